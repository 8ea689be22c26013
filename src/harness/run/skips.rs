//! How much of a run a solver has skipped, and whether that is too much.

use std::fmt;

use crate::harness::properties::{Fault, Verdict};

/// A solver that answers under one case in a hundred has hardly been tested.
pub(crate) const MOST_SKIPPED: f64 = 0.99;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Skips {
    pub skipped: u64,
    /// Those that were skipped included.
    pub posed: u64,
}

impl Skips {
    /// Fails if the share is above `most`, and whatever that is if nothing was answered.
    pub fn require_at_most(self, most: f64) -> Result<(), Fault> {
        if self.skipped == 0 {
            Ok(())
        } else if self.skipped == self.posed {
            Err(Fault::new(Verdict::AllSkipped, "no case was answered").facts(self))
        } else if self.skipped as f64 / self.posed as f64 > most {
            let limit = format!("--max-skipped allows {}%", (1e8 * most).round() / 1e6);
            let fault = Fault::new(Verdict::TooManySkipped, "too few cases were answered");
            Err(fault.facts(format_args!("{self}, and {limit}")))
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for Skips {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = 100.0 * self.skipped as f64 / self.posed.max(1) as f64;
        write!(f, "{share:.1}% of the {} posed were skipped", self.posed)
    }
}
