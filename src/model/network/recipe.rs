//! What a lowered problem remembers of how its costs were made.

use super::floats::FloatCosts;
use crate::exact::{Grid, Int256};
use crate::model::Demands;
use crate::{Metric, Position};

/// What it takes, beside a network's keys, to work out its costs again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe {
    pub are_floats: bool,
    pub costs: FloatCosts,
    pub demands: Demands,
    pub are_penalties_floats: bool,
}

impl Recipe {
    pub fn of<P: Position>(costs: FloatCosts, demands: Demands) -> Recipe {
        Recipe { are_floats: P::IS_FLOAT, costs, demands, are_penalties_floats: P::IS_FLOAT }
    }

    pub fn penalties(self, grid: Grid) -> Option<[Int256; 2]> {
        match self.are_penalties_floats {
            true => self.demands.penalties::<f64>(grid),
            false => self.demands.penalties::<u64>(grid),
        }
    }

    /// The most that a missing partner costs, in the caller's units.
    pub fn penalty(self) -> f64 {
        match (self.demands, self.are_penalties_floats) {
            (Demands::Hard | Demands::Soft, _) => 0.0,
            (Demands::Penalty(code), true) => f64::from_bits(code as u64),
            (Demands::Penalty(code), false) => code as f64,
            // A radius of 0 lets in squares that underflow, and such a pair must still be worth making.
            (Demands::Graded(0), true) if self.costs.metric == Metric::Squared => 0_f64.next_up(),
            (Demands::Graded(code), true) => 2.0 * f64::from_bits(code as u64),
            (Demands::Graded(twelfths), false) => twelfths as f64 / 6.0,
        }
    }
}
