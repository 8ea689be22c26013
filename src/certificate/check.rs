//! The check that a sceptic should read.
//!
//! Suppose that potentials π differ between neighbours by no more than their distance. Then the
//! same holds for any two points. Call π a point's *price* in S, and −π in T: a pair is at least as
//! long as the sum of its two prices, so any matching costs at least Σ price × degree. That is
//! least when a positive price meets the point's demand and a negative one its capacity. A valid
//! matching that costs exactly this bound is optimal.
//!
//! A problem with options needs a different argument, which is in [`window`](super::window).

use std::hint::select_unpredictable;

use super::tally::Listed;
use super::window::check::require_proof;
use super::{Certificate, Potential};
use crate::exact::Total;
use crate::{Error, Position, Problem, Side};

impl Certificate {
    /// Confirms that `pairs` are a valid matching and that no matching is cheaper.
    ///
    /// Each potential must be a whole number of the unit that [`Problem::certify`] would use: 1 for
    /// integers, and for floats the lowest bit that is set in any position or the penalty.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64, 9]), Points::new(&[1, 8]))?;
    /// let proof = problem.certify([(0, 0), (1, 1)])?;
    /// assert!(proof.check(&problem, [(0, 0), (1, 1)]).is_ok());
    /// assert!(proof.check(&problem, [(0, 1), (1, 0)]).is_err());
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// What [`Problem::certify`] gives for invalid pairs, or [`NotProved`](Error::NotProved).
    pub fn check<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<(), Error> {
        let pairs = Listed::of(problem, pairs)?;
        if !problem.terms.is_plain() {
            return match self.in_units_of(problem.grid.exponent) {
                Ok(proof) => require_proof(&proof, problem, &pairs),
                Err(error) => pairs.tally(problem).and(Err(error)),
            };
        }
        let valid_cost = || {
            let (_, cost) = pairs.tally(problem)?;
            self.require_each_point_once(problem).map(|()| cost)
        };
        let lower_bound = || self.in_units_of(problem.grid.exponent)?.lower_bound(problem);
        let (cost, bound) = problem.tuning.join(problem.len(), valid_cost, lower_bound);
        if cost? == bound? { Ok(()) } else { Err(Error::NotProved { point: None }) }
    }

    pub(super) fn require_each_point_once<P: Position>(
        &self,
        problem: &Problem<'_, P>,
    ) -> Result<(), Error> {
        let mut unseen = Side::BOTH.map(|side| vec![true; problem.side(side).len()]);
        for point in self.order.iter().map(|id| id.unpack()) {
            if !unseen[point.side].get_mut(point.index).is_some_and(std::mem::take) {
                return Err(Error::NotProved { point: Some(point) });
            }
        }
        if self.potentials().len() == problem.len() {
            Ok(())
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    fn lower_bound<P: Position>(&self, problem: &Problem<'_, P>) -> Result<Total, Error> {
        let (mut bound, mut previous) = (Total::default(), None);
        self.require_of_each(problem, problem.positions(), |potential, position, bounds| {
            let (Potential { point, value, high }, here) =
                (potential, position.on_grid(problem.grid));
            let is_price_positive = (value > 0) == (point.side == Side::S);
            let [demand, capacity] = [bounds.demand, bounds.capacity].map(i64::from);
            let times = select_unpredictable(is_price_positive, demand, -capacity);
            bound = bound + Total::of(value.unsigned_abs()) * times;

            // Points go from left to right, and π changes no faster than position.
            high == 0
                && previous.replace((here, value)).is_none_or(|(there, its_value)| {
                    there <= here && value.abs_diff(its_value) <= here.abs_diff(there)
                })
        })?;
        Ok(bound)
    }
}
