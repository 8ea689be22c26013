//! The order of aims as one number: the least distance less rewards.
//!
//! A point's capacity is split into *units*, one for each partner that it may have, and a unit in
//! use earns a reward: 3M for a first demanded partner, M for a further one, and 0 for a spare one.
//!
//! Why that is enough: a matching that is not best by the aims is improved along one simple cycle
//! of the flow network. The cycle meets each point at most once, so it changes the distance by less
//! than M. It changes at most two units on each side. If it serves one more point, it gains at least
//! 3M − M on one side and loses at most M on the other. If it only meets more demand, it gains M.

use crate::exact::Int256;
use crate::model::points::Bounds;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rewards {
    /// M, which is more than any exchange of partners can save.
    pub decisive: Int256,
    first: Int256,
    further: Int256,
}

impl Rewards {
    /// Hard demands count as soft: pairs that meet them all are optimal either way, or neither.
    pub(super) fn new(points: usize, longest: i128, penalties: Option<[Int256; 2]>) -> Rewards {
        let decisive = Int256::from(longest + 1).times(points as u32);
        match penalties {
            // All penalties from M up make the same choices, and so do all such differences.
            Some([first, further]) => {
                let [more, further] = [first - further, further].map(|it| it.min(decisive));
                Rewards { decisive, first: further + more, further }
            }
            None => Rewards { decisive, first: decisive.times(3), further: decisive },
        }
    }

    /// What the `nth` partner of a point earns, counting from 1.
    #[inline]
    pub fn of_partner(&self, bounds: Bounds, nth: u32) -> Int256 {
        match nth {
            _ if nth > bounds.demand => Int256::ZERO,
            1 => self.first,
            _ => self.further,
        }
    }

    /// A point's units in the order of their use, as each reward with how many earn it.
    #[inline]
    pub fn of_units(&self, bounds: Bounds) -> impl Iterator<Item = (Int256, u32)> + use<> {
        let Bounds { demand, capacity } = bounds;
        let first = demand.min(1);
        [(self.first, first), (self.further, demand - first), (Int256::ZERO, capacity - demand)]
            .into_iter()
            .filter(|&(_, count)| count > 0)
    }
}
