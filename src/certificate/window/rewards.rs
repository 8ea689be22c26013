//! The aims of a problem as one number: the least distance less rewards.
//!
//! Each partner of a point earns a reward. They are not the solver's, which are as small as an
//! argument about exchanges allows. These are so large that they need no argument.

use crate::exact::{Int256, Signed};
use crate::model::Bounds;
use crate::{Position, Problem};

/// An `i128` holds a sum of four numbers that are no larger than this.
pub(super) const NARROW: u128 = 1 << 124;

#[derive(Clone, Copy)]
pub(super) struct ProofRewards<V> {
    /// For a spare partner, which is nothing, for a further demanded one, and for a point's first.
    by_need: [V; 3],
    /// More than the distance of any matching that has no more than two pairs for each point.
    pub beyond_total: V,
}

impl ProofRewards<Int256> {
    /// For points that spread over `diameter` steps of the grid.
    ///
    /// Hard demands count as soft: pairs that meet them all are optimal either way, or neither.
    pub fn of<P: Position>(problem: &Problem<'_, P>, diameter: u128) -> Self {
        let points = problem.len() as u32;
        let beyond_total = Int256::shifted(diameter + 1, 0).times(2 * points);
        // A matching has fewer further partners than points, and none unless one is demanded.
        let further = if problem.surveys.iter().any(|it| it.demand.most > 1) { points } else { 0 };
        let by_need = match problem.penalties() {
            Some([first, further]) => [Int256::ZERO, further, first],
            // A first partner outweighs them all.
            None => [Int256::ZERO, beyond_total, beyond_total.times(further + 1)],
        };
        ProofRewards { by_need, beyond_total }
    }

    /// The same in fewer bits, if those hold a sum of four.
    pub fn narrowed<V: Signed>(self) -> Option<ProofRewards<V>> {
        (self.first().max(self.beyond_total).times(4) <= V::FAR.widened()).then(|| ProofRewards {
            by_need: self.by_need.map(V::truncate),
            beyond_total: V::truncate(self.beyond_total),
        })
    }
}

impl<V: Signed> ProofRewards<V> {
    /// What the `nth` partner of a point earns, counting from 1.
    #[inline]
    pub fn of_partner(&self, bounds: Bounds, nth: u32) -> V {
        // The index is 0 past the demand, and within it 2 for the first partner and 1 for the
        // others.
        self.by_need[usize::from(nth <= bounds.demand) << usize::from(nth <= 1)]
    }

    /// The highest reward.
    pub fn first(&self) -> V {
        self.by_need[2]
    }
}
