//! Turns the order of aims into one number: the least distance less rewards.
//!
//! A point's capacity is split into *units*, one for each partner that it may have. A unit earns
//! the reward of its *grade* when it is used.

use crate::exact::Int256;
use crate::model::Bounds;

/// The first demanded partner, the further demanded ones, and the spare ones.
pub(super) const GRADES: usize = 3;

/// The grade of a point's next unit, once `used` are in use.
#[inline]
pub(super) fn grade(Bounds { demand, .. }: Bounds, used: u32) -> usize {
    usize::from(used >= demand.min(1)) + usize::from(used >= demand)
}

/// How many units of each grade are left then.
#[inline]
pub(super) fn units_left(Bounds { demand, capacity }: Bounds, used: u32) -> [u32; GRADES] {
    let [first, demanded, all] = [demand.min(1), demand, capacity].map(|end| end.max(used));
    [first - used, demanded - first, all - demanded]
}

/// What a unit of each grade earns, in steps of the grid. They never rise from one to the next.
#[derive(Clone, Copy)]
pub(super) struct Rewards(pub [Int256; GRADES]);

impl Rewards {
    pub fn new(diameter: Int256, penalties: Option<[Int256; 2]>) -> Rewards {
        // A matching that is not optimal is improved by shifting partners along one chain, or along
        // two if the number of pairs is fixed. A chain's length changes by at most the diameter.
        let decisive = (diameter + 1.into()).times(2);
        // Without penalties, a first partner beats a further one by as much as that beats any distance.
        let [first, further] = penalties.unwrap_or([decisive.times(2), decisive]);
        // From there up, all penalties make the same choices, and so do all differences between them.
        let [more, further] = [first - further, further].map(|it| it.min(decisive));
        Rewards([further + more, further, Int256::ZERO])
    }

    /// The total for points with these bounds and degrees.
    pub fn earned(self, points: impl Iterator<Item = (Bounds, u32)>) -> Int256 {
        let (mut first, mut met) = (0, 0);
        for (bounds, degree) in points {
            first += degree.min(bounds.demand).min(1);
            met += degree.min(bounds.demand);
        }
        self.0[0].times(first) + self.0[1].times(met - first)
    }
}
