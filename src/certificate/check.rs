//! The check that a sceptic should read.
//!
//! Suppose that potentials π differ between neighbours by no more than their distance. Then the
//! same holds for any two points. Call π a point's *price* in S, and −π in T: a pair is at least as
//! long as the sum of its two prices, so any matching costs at least Σ price × degree. That is
//! least when a positive price meets the point's demand and a negative one its capacity. A valid
//! matching that costs exactly this bound is optimal.
//!
//! A problem with options needs a different argument, which is in [`window`](super::window), and
//! one for the network solver a third, which is in [`network`](super::network).

use std::hint::select_unpredictable;

use super::lookup::CheckedPoint;
use super::tally::{Ends, distance_in_reach, ends_of, require_count, tally};
use super::window::check::require_proof;
use super::{Certificate, Potential, in_step};
use crate::exact::{Grid, Total};
use crate::model::Progress;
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
        self.check_ends(problem, &ends_of(problem.sizes(), pairs)?).map(drop)
    }

    /// As [`check`](Self::check), for pairs that name real points. Returns the distance that it has
    /// proved least, and the grid that this is on.
    pub(crate) fn check_ends<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        ends: &Ends,
    ) -> Result<(Total, Grid), Error> {
        if problem.needs_network() {
            return self.check_network(&problem.lowered(), ends, &Progress::unwatched());
        }
        // If the pairs are invalid, that is the fault to report.
        let distance = self
            .require_optimal(problem, ends)
            .or_else(|fault| tally(problem, ends).and(Err(fault)))?;
        Ok((distance, problem.grid))
    }

    fn require_optimal<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        ends: &Ends,
    ) -> Result<Total, Error> {
        require_count(problem.terms.pair_count, ends)?;
        let order = || self.order.iter().map(|id| id.unpack());
        let (in_step, is_each_once) = problem.tuning.join(
            problem.len(),
            || in_step::degrees(order(), ends),
            || self.require_each_point_once(problem.sizes()),
        );
        is_each_once?;
        let (degrees, distance) = match in_step {
            Some(degrees) => (degrees, None),
            None => {
                let (by_index, distance) = tally(problem, ends)?;
                (order().map(|point| by_index[point.side][point.index]).collect(), Some(distance))
            }
        };
        let proof = self.in_units_of(problem.grid.exponent)?;
        if !problem.terms.is_plain() {
            let distance = distance.map_or_else(|| distance_in_reach(problem, ends), Ok)?;
            return require_proof(&proof, problem, &degrees, distance).map(|()| distance);
        }
        let (bound, distance_in_step) = proof.totals(problem, &degrees)?;
        let distance = distance.unwrap_or(distance_in_step);
        if bound == distance { Ok(distance) } else { Err(Error::NotProved { point: None }) }
    }

    pub(super) fn require_each_point_once(&self, sizes: [usize; 2]) -> Result<(), Error> {
        let mut unseen = sizes.map(|size| vec![true; size]);
        for point in self.order.iter().map(|id| id.unpack()) {
            if !unseen[point.side].get_mut(point.index).is_some_and(std::mem::take) {
                return Err(Error::NotProved { point: Some(point) });
            }
        }
        if self.potentials().len() == sizes[Side::S] + sizes[Side::T] {
            Ok(())
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    /// The lower bound, and the distance of pairs that are [`in_step`] and have these degrees.
    fn totals<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        degrees: &[u32],
    ) -> Result<(Total, Total), Error> {
        let mut walk = Walk::default();
        self.for_each_piece(problem, degrees, |piece| {
            // A copy can stay in registers.
            let mut copy = walk;
            piece.require_of_each(|entry| {
                copy.passes(entry, entry.position.on_grid(problem.grid))
            })?;
            walk = copy;
            Ok(())
        })?;
        Ok((walk.bound, walk.distance))
    }
}

/// What the points so far come to.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// The last one's coordinate and potential.
    last: Option<(i128, i128)>,
    bound: Total,
    /// Their S degrees less their T degrees. So many pairs in step cross the next gap.
    flow: i64,
    distance: Total,
}

impl Walk {
    /// Whether the points still go from left to right, with π changing no faster than position.
    #[inline]
    fn passes<P>(
        &mut self,
        CheckedPoint { potential, bounds, degree, .. }: CheckedPoint<P>,
        here: i128,
    ) -> bool {
        let Potential { point, value, high } = potential;
        let is_price_positive = (value > 0) == (point.side == Side::S);
        let [demand, capacity] = [bounds.demand, bounds.capacity].map(i64::from);
        let times = select_unpredictable(is_price_positive, demand, -capacity);
        self.bound = self.bound + Total::of(value.unsigned_abs()) * times;

        let (there, its_value) = self.last.replace((here, value)).unwrap_or((here, value));
        let gap = here.abs_diff(there);
        self.distance = self.distance + Total::of(gap) * self.flow.abs();
        self.flow += point.side.sign() * i64::from(degree);
        high == 0 && there <= here && value.abs_diff(its_value) <= gap
    }
}
