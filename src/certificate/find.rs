//! Finds potentials for anybody's pairs.
//!
//! The bound of [`check`](super::check) equals the cost exactly when:
//!
//! 1. no two pairs cross a gap in opposite directions;
//! 2. π falls by a gap's length where the flow is positive, and rises by it where negative;
//! 3. a point above its demand has price ≤ 0, and a point below its capacity has price ≥ 0.
//!
//! Each condition on π caps it, or asks for π ≥ 0. One pass in each direction finds the greatest π
//! under all caps. If even that is negative where it must not be, the pairs are not optimal.

use std::hint::select_unpredictable;

use super::Certificate;
use super::tally::Tally;
use crate::solve::scale::{Coordinate, Scale};
use crate::total::Total;
use crate::{Error, Position, Problem, Side};

impl<P: Position> Problem<'_, P> {
    /// Proves that `pairs`, each an index into S and an index into T, are an optimal matching.
    ///
    /// Where floats are rounded (see [`Matching::error_bound`](crate::Matching::error_bound)), the
    /// verdict is about the rounded positions.
    ///
    /// # Errors
    /// [`NoSuchPoint`](Error::NoSuchPoint), [`RepeatedPair`](Error::RepeatedPair) or
    /// [`BoundBroken`](Error::BoundBroken) for invalid pairs, or [`NotOptimal`](Error::NotOptimal).
    pub fn certify(
        &self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Certificate, Error> {
        let tally = Tally::of(self, pairs)?;
        let potentials = match self.scale().narrowed(self.tuning) {
            Some(narrow) => greatest_potentials(narrow, &tally),
            None => greatest_potentials(self.scale(), &tally),
        }?;
        let order = self.line().entries.iter().map(|entry| entry.id).collect();
        Ok(Certificate { order, potentials, exponent: self.grid.exponent })
    }
}

/// Potentials stay between −span and twice the span.
fn greatest_potentials<P: Position, C: Coordinate>(
    scale: Scale<'_, P, C>,
    tally: &Tally,
) -> Result<Vec<i128>, Error> {
    let (line, zero) = (scale.line, C::from(0));
    let degree_of =
        |entry: &crate::line::Entry| tally.degrees[entry.id.side() as usize][entry.id.index()];
    let degrees: Vec<u32> = line.entries.iter().map(degree_of).collect();
    let slack = |rank: usize| {
        let bounds = line.bounds(rank);
        let (can_lose, can_gain) = (degrees[rank] > bounds.demand, degrees[rank] < bounds.capacity);
        let in_s = line.side(rank) == Side::S;
        Signs {
            at_most_zero: select_unpredictable(in_s, can_lose, can_gain),
            at_least_zero: select_unpredictable(in_s, can_gain, can_lose),
        }
    };

    // Starting at the span is as good as no cap: no fall from there goes below zero.
    let mut potentials = Vec::with_capacity(line.len());
    let (mut cap, mut flow, mut previous) = (scale.span, 0_i64, zero);
    let mut flow_cost = Total::default();
    for (rank, &degree) in degrees.iter().enumerate() {
        let here = scale.at(rank);
        let gap = here - previous;
        flow_cost.add_times(gap.length(), flow.unsigned_abs() as u32);
        cap = cap + select_unpredictable(flow > 0, -gap, gap);
        cap = select_unpredictable(slack(rank).at_most_zero, cap.min(zero), cap);
        potentials.push(cap.into());
        flow += line.side(rank).sign() * i64::from(degree);
        previous = here;
    }
    if flow_cost != tally.cost {
        return Err(Error::NotOptimal { point: None });
    }

    for (rank, potential) in potentials.iter_mut().enumerate().rev() {
        let here = scale.at(rank);
        let gap = previous - here;
        cap = C::truncate(*potential).min(cap + select_unpredictable(flow < 0, -gap, gap));
        if slack(rank).at_least_zero & (cap < zero) {
            return Err(Error::NotOptimal { point: Some(line.entries[rank].id.unpack()) });
        }
        *potential = cap.into();
        flow -= line.side(rank).sign() * i64::from(degrees[rank]);
        previous = here;
    }
    Ok(potentials)
}

/// What a point's degree asks of its potential.
struct Signs {
    at_most_zero: bool,
    at_least_zero: bool,
}
