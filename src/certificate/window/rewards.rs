//! The aims of a problem as one number: the least distance less rewards.
//!
//! Each partner of a point earns a reward. They are not the solver's, which are as small as an
//! argument about exchanges allows. These are so large that they need no argument.

use std::hint::select_unpredictable;

use crate::exact::{Int256, LengthCode, Signed};
use crate::model::Bounds;
use crate::{Position, Problem};

/// An `i128` holds a sum of four numbers that are no larger than this.
pub(super) const NARROW: u128 = 1 << 124;

#[derive(Clone, Copy)]
pub(super) struct Rewards<V> {
    /// For a point's first demanded partner.
    pub first: V,
    /// For each further demanded one. Spare partners earn nothing.
    further: V,
    /// More than the distance of any matching that has no more than two pairs for each point.
    pub beyond_total: V,
}

impl Rewards<Int256> {
    /// For points that spread over `span` steps of the grid.
    ///
    /// Hard demands count as soft: pairs that meet them all are optimal either way, or neither.
    pub fn of<P: Position>(problem: &Problem<'_, P>, span: u128) -> Self {
        let points = problem.len() as u32;
        let beyond_total = Int256::shifted(span + 1, 0).times(2 * points);
        match problem.terms.penalty().map(|code| P::Length::on_grid(code, problem.grid)) {
            Some(penalty) => Rewards { first: penalty, further: penalty, beyond_total },
            // There are fewer further partners than points, so a first outweighs them all.
            None => Rewards {
                first: beyond_total.times(points + 1),
                further: beyond_total,
                beyond_total,
            },
        }
    }

    /// The same in 128 bits, if they are [`NARROW`].
    pub fn narrowed(self) -> Option<Rewards<i128>> {
        let [first, further, beyond_total] =
            [self.first, self.further, self.beyond_total].map(i128::truncate);
        (self.first.max(self.beyond_total) <= Int256::shifted(NARROW, 0)).then_some(Rewards {
            first,
            further,
            beyond_total,
        })
    }
}

impl<V: Signed> Rewards<V> {
    /// What the `nth` partner of a point earns, counting from 1.
    #[inline]
    pub fn of_partner(&self, bounds: Bounds, nth: u32) -> V {
        let if_demanded = select_unpredictable(nth <= 1, self.first, self.further);
        select_unpredictable(nth <= bounds.demand, if_demanded, V::default())
    }
}
