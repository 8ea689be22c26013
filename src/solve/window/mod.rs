//! Finds every point's degree under a window, soft demands or a pair count.
//!
//! - `rewards` turns the aims into one number. Hard demands are solved as if soft.
//! - `sweep` sets up the passes that minimise it, and `pass` is one of them.
//! - `steps` is a pass's list of slopes, and `queue` stores such a list.
//! - `count` repeats the sweep until it has a given number of pairs.
//! - `unmet` reports who went short.

mod count;
mod pass;
mod queue;
mod rewards;
mod steps;
mod sweep;
mod unmet;

use self::sweep::Sweep;
use super::ties;
#[cfg(feature = "harness")]
use crate::exact::Int256;
use crate::line::{Jittered, Scale, Word};
use crate::model::Demands;
use crate::{Error, Position, Problem, Shortfall};

/// The degree of each point by rank, with ties shared evenly, and the points that go short.
pub(super) fn degrees<P: Position, W: Word>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    lists_unmet: bool,
) -> Result<(Vec<u32>, Vec<Shortfall>), Error> {
    let (terms, tuning) = (problem.terms, problem.tuning);
    let jittered = Jittered::new(scale, problem.lots, tuning);
    let sweep = Sweep::of(problem, jittered.scale());
    let is_hard = terms.demands == Demands::Hard;

    let mut degrees = match terms.pair_count {
        // Half a step outweighs the shifts, so they never add a needless pair.
        None => sweep.degrees(-(sweep.scale.in_fine_steps(1) >> 1)),
        Some(pairs) => {
            // Hard demands need some least number of pairs. Soft ones allow any number from 0.
            let (few, many) = tuning.join(
                problem.len(),
                || if is_hard { sweep.fewest() } else { sweep.empty() },
                || sweep.most(),
            );
            if is_hard {
                unmet::require_none(sweep.scale, terms, &few.degrees)?;
            }
            let (least, most) = (few.pairs as usize, many.pairs as usize);
            if !(least..=most).contains(&pairs) {
                return Err(Error::PairCountOutOfRange { pairs, least, most });
            }
            sweep.between(few, many, pairs as u32)
        }
    };
    jittered.restore(&mut degrees);
    // Identical points never straddle the halves, so each half can share its ties alone.
    let [left, right] = scale.halves();
    let (of_left, of_right) = degrees.split_at_mut(left.len());
    let halves = [(scale.only(left), of_left), (scale.only(right), of_right)];
    let [mut unmet, in_right] = tuning.on_both(problem.len(), halves, |(half, degrees)| {
        ties::share_among_identical(half, degrees);
        match lists_unmet || is_hard {
            true => {
                Vec::from_iter(unmet::shortfalls(half, degrees).map(|(_, shortfall)| shortfall))
            }
            false => Vec::new(),
        }
    });
    unmet.extend(in_right);
    // The sweep has met as much demand as can be met, so anything left shows infeasibility.
    if is_hard && !unmet.is_empty() {
        unmet::require_none(scale, terms, &degrees)?;
    }
    Ok((degrees, unmet))
}

#[cfg(feature = "harness")]
impl<P: Position> Problem<'_, P> {
    /// The turns that one [`pass`] takes over the whole line.
    pub(crate) fn turns(&self) -> u64 {
        fn on<P: Position, W: Word>(problem: &Problem<'_, P>, line: &crate::line::Line<W>) -> u64 {
            let sweep = Sweep::of(problem, Scale::new(line, problem.grid));
            let mut turns = 0;
            sweep.in_order_of_pass(|sweep| {
                let degrees;
                (degrees, turns) = sweep.in_one_pass::<Int256>(Int256::ZERO);
                degrees
            });
            turns
        }
        match self.line() {
            crate::line::AnyLine::Narrow(line) => on(self, line),
            crate::line::AnyLine::Wide(line) => on(self, line),
        }
    }
}
