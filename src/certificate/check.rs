//! The check that a sceptic should read.
//!
//! Suppose that potentials π differ between neighbours by no more than their distance. Then the
//! same holds for any two points. Call π a point's *price* in S, and −π in T: a pair is at least as
//! long as the sum of its two prices, so any matching costs at least Σ price × degree. That is
//! least when a positive price meets the point's demand and a negative one its capacity. A valid
//! matching that costs exactly this bound is optimal.

use super::Certificate;
use super::tally::Tally;
use crate::total::Total;
use crate::{Error, Position, Problem, Side};

impl Certificate {
    /// Confirms that `pairs` are a valid matching and that no matching is cheaper.
    ///
    /// # Errors
    /// [`NoSuchPoint`](Error::NoSuchPoint), [`RepeatedPair`](Error::RepeatedPair) or
    /// [`BoundBroken`](Error::BoundBroken) for invalid pairs, or [`NotProved`](Error::NotProved).
    pub fn check<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<(), Error> {
        let cost = Tally::of(problem, pairs)?.cost;
        let bound = self.lower_bound(problem)?;
        if cost + bound.negative == bound.positive {
            Ok(())
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    fn lower_bound<P: Position>(&self, problem: &Problem<'_, P>) -> Result<Terms, Error> {
        if self.potentials().len() != problem.len() {
            return Err(Error::NotProved { point: None });
        }
        let mut unseen = Side::BOTH.map(|side| vec![true; problem.side(side).len()]);
        let (mut bound, mut previous) = (Terms::default(), None);
        for potential in self.potentials() {
            let (point, potential) = (potential.point, potential.value);
            let unsound = || Err(Error::NotProved { point: Some(point) });

            // Every point comes once, from left to right, and π changes no faster than position.
            if !unseen[point.side as usize].get_mut(point.index).is_some_and(std::mem::take) {
                return unsound();
            }
            let points = problem.side(point.side);
            let here = points.positions[point.index].on_grid(problem.grid);
            if let Some((there, its_potential)) = previous.replace((here, potential))
                && (here < there || potential.abs_diff(its_potential) > here.abs_diff(there))
            {
                return unsound();
            }

            let bounds = points.bounds(point.index);
            let price_is_negative = (potential < 0) == (point.side == Side::S);
            let (demand, capacity) =
                if price_is_negative { (0, bounds.capacity) } else { (bounds.demand, 0) };
            bound.positive.add_times(potential.unsigned_abs(), demand);
            bound.negative.add_times(potential.unsigned_abs(), capacity);
        }
        Ok(bound)
    }
}

/// A sum, as the magnitudes of its positive and its negative terms.
#[derive(Default)]
struct Terms {
    positive: Total,
    negative: Total,
}
