//! Whether one side has places enough for the other's demands.

use crate::{Error, Side};

#[derive(Clone, Copy)]
pub(crate) struct Supply {
    /// The side's points, and their total capacity.
    pub points: usize,
    pub capacity: u64,
    /// The other side's total demand.
    pub demand: u64,
    /// The greatest demand of one of its points, and of one of the other side's.
    pub most_demands: [u32; 2],
}

impl Supply {
    /// The capacity that the error names would do if every pair is in reach.
    pub fn require_enough(self, side: Side) -> Result<(), Error> {
        let (Supply { capacity, demand, most_demands: [own, theirs], .. }, points) =
            (self, self.points as u64);
        if capacity >= demand {
            return Ok(());
        }
        // No pair is used twice, so no capacity makes up for too few points.
        let sufficient_capacity = (points >= theirs.into())
            .then(|| demand.div_ceil(points).max(own.into()))
            .and_then(|enough| u32::try_from(enough).ok());
        Err(Error::Infeasible {
            side,
            capacity,
            demand,
            shortfall: demand - capacity,
            sufficient_capacity,
        })
    }
}
