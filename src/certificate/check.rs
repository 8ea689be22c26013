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
use super::pairs::{OnPairs, OpenPairs};
use super::tally::{Ends, ends_of, require_count, tally};
use super::values::Potentials;
use super::window::check::totals_with_options;
use super::{Certificate, in_step};
use crate::exact::{Grid, Int256, Signed, Total};
use crate::model::Progress;
use crate::{Error, PointId, Position, Problem, Side};

impl Certificate {
    /// Confirms that `pairs` are a valid matching and that no matching is cheaper.
    ///
    /// Each potential must be a whole number of the unit that [`Problem::certify`] would use: 1 for
    /// integers, and for floats the lowest bit that is set in any position or the penalty. Where floats
    /// are rounded, the unit must be fine enough for these pairs.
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
        let ends = &ends_of(problem.sizes(), pairs)?;
        if !problem.grid.rounds {
            return self.check_ends(problem, ends, None).map(drop);
        }
        self.check_sharply(&problem.lowered(), ends, |network| {
            self.check_ends(&problem.on_grid(network.grid()), ends, None)
        })
    }

    /// The same on the problem's present grid, for pairs that name real points. Returns the distance that it has
    /// proved least, and the grid that this is on.
    pub(crate) fn check_ends<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        ends: &Ends,
        on_pairs: Option<OnPairs<'_, P>>,
    ) -> Result<(Total, Grid), Error> {
        if !problem.needs().suit_degrees() {
            return self.check_network(&problem.lowered(), ends, &Progress::unwatched());
        }
        // If the pairs are invalid, that is the fault to report.
        let distance = self
            .require_optimal(problem, ends, on_pairs)
            .or_else(|fault| tally(problem, ends).and(Err(fault)))?;
        Ok((distance, problem.grid))
    }

    fn require_optimal<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        ends: &Ends,
        on_pairs: Option<OnPairs<'_, P>>,
    ) -> Result<Total, Error> {
        require_count(problem.terms.pair_count, ends)?;
        let (in_step, is_each_once) = problem.tuning.join(
            problem.len(),
            || in_step::degrees(&self.order, ends, problem.tuning),
            || self.require_each_point_once(problem.sizes()),
        );
        is_each_once?;
        let (degrees, tallied) = match in_step {
            Some(degrees) => (degrees, None),
            None => {
                let (by_index, distance) = tally(problem, ends)?;
                let points = self.order.iter().map(|id| id.unpack());
                (points.map(|point| by_index[point.side][point.index]).collect(), Some(distance))
            }
        };
        let proof = self.in_units_of(problem.grid.exponent)?;
        let on_pairs = on_pairs.filter(|_| tallied.is_none());
        let (bound, distance) = match proof.values {
            _ if !problem.terms.is_plain() => {
                totals_with_options(&proof, problem, &degrees, on_pairs)?
            }
            Potentials::Narrow(_) => proof.totals::<P, i64>(problem, &degrees, on_pairs)?,
            _ => proof.totals::<P, i128>(problem, &degrees, on_pairs)?,
        };
        // Pairs that are not in step may be longer than others with the same degrees.
        let distance = tallied.unwrap_or(distance);
        if bound == distance.widened() {
            Ok(distance)
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    pub(super) fn require_each_point_once(&self, sizes: [usize; 2]) -> Result<(), Error> {
        // At a bit a point, these stay in the cache.
        let mut seen = sizes.map(|size| vec![0_u64; size.div_ceil(64)]);
        let seen = &mut seen.each_mut().map(Vec::as_mut_slice);
        for point @ PointId { side, index } in self.order.iter().map(|id| id.unpack()) {
            let bit = 1 << (index % 64);
            if index >= sizes[side] || seen[side][index / 64] & bit != 0 {
                return Err(Error::NotProved { point: Some(point) });
            }
            seen[side][index / 64] |= bit;
        }
        if self.order.len() == sizes[Side::S] + sizes[Side::T] {
            Ok(())
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    /// The lower bound, and the distance of pairs that are [`in_step`] and have these degrees.
    fn totals<P: Position, V: Signed + Into<i128>>(
        &self,
        problem: &Problem<'_, P>,
        degrees: &[u32],
        mut on_pairs: Option<OnPairs<'_, P>>,
    ) -> Result<(Int256, Total), Error> {
        if let Some(nth) = self.values.first_beyond(u128::MAX) {
            return Err(self.fault_at(nth));
        }
        let (zero, mut open) = (Total::default(), OpenPairs::new());
        let mut walk = Walk::<P, V> { last: None, bound: zero, flow: 0, distance: zero };
        self.for_each_piece(problem, degrees, |piece| {
            // A copy can stay in registers.
            let mut copy = walk;
            piece.require_of_each(|point| copy.passes(point, problem.grid))?;
            walk = copy;
            on_pairs.iter_mut().for_each(|on_pairs| on_pairs(open.close(piece)));
            Ok(())
        })?;
        Ok((walk.bound.widened(), walk.distance))
    }
}

/// What the points so far come to.
#[derive(Clone, Copy)]
struct Walk<P, V> {
    /// The last one's position and potential.
    last: Option<(P, V)>,
    bound: Total,
    /// Their S degrees less their T degrees. So many pairs in step cross the next gap.
    flow: i64,
    distance: Total,
}

impl<P: Position, V: Copy + Into<i128>> Walk<P, V> {
    /// Whether the points still go from left to right, with π changing no faster than position.
    #[inline(always)]
    fn passes(&mut self, point: CheckedPoint<P, V>, grid: Grid) -> bool {
        let CheckedPoint { side, position, bounds, degree, .. } = point;
        let potential: i128 = point.potential.into();
        let is_price_positive = (potential > 0) == (side == Side::S);
        let [demand, capacity] = [bounds.demand, bounds.capacity].map(i64::from);
        let times = select_unpredictable(is_price_positive, demand, -capacity);
        self.bound.add_times(potential.unsigned_abs(), times);

        let here = (position, point.potential);
        let (there, its_potential) = self.last.replace(here).unwrap_or(here);
        let gap = there.steps_to(position, grid);
        self.distance.add_times(gap, self.flow.abs());
        self.flow += side.sign() * i64::from(degree);
        // Positions that the grid has rounded to one may come in any order.
        (there <= position || gap == 0) && potential.abs_diff(its_potential.into()) <= gap
    }
}
