//! The aims of a problem as one number: the least distance less rewards.
//!
//! Each partner of a point earns a reward. They are not the solver's, which are as small as an
//! argument about exchanges allows. These are so large that they need no argument.

use crate::exact::{BEYOND_ANY_TOTAL, Int256, LengthCode};
use crate::model::Bounds;
use crate::{Position, Problem};

/// More than the rewards of all further partners together, of whom there are under 2^30.
const NOT_ALONE: Int256 = Int256::shifted(1, 187);

#[derive(Clone, Copy)]
pub(super) struct Rewards {
    /// For a point's first demanded partner.
    first: Int256,
    /// For each further demanded one. Spare partners earn nothing.
    further: Int256,
}

impl Rewards {
    /// Hard demands count as soft: pairs that meet them all are optimal either way, or neither.
    pub fn of<P: Position>(problem: &Problem<'_, P>) -> Rewards {
        match problem.terms.penalty().map(|code| P::Length::on_grid(code, problem.grid)) {
            Some(penalty) => Rewards { first: penalty, further: penalty },
            None => Rewards { first: NOT_ALONE + BEYOND_ANY_TOTAL, further: BEYOND_ANY_TOTAL },
        }
    }

    /// What one more partner would earn, if the point may have one.
    #[inline]
    pub fn of_next(&self, bounds: Bounds, degree: u32) -> Option<Int256> {
        (degree < bounds.capacity).then_some(match degree {
            _ if degree >= bounds.demand => Int256::ZERO,
            0 => self.first,
            _ => self.further,
        })
    }

    /// What the last partner earned, if the point has one.
    #[inline]
    pub fn of_last(&self, bounds: Bounds, degree: u32) -> Option<Int256> {
        self.of_next(bounds, degree.checked_sub(1)?)
    }
}
