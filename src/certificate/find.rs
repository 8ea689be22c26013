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

use super::tally::Listed;
use super::{Certificate, PackedId};
use crate::line::{AnyLine, Coordinate, Kind, Line, Scale, Word};
use crate::solve::pair;
use crate::{Error, Position, Problem};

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
        let pairs = Listed::of(self, pairs)?;
        match self.line() {
            AnyLine::Narrow(line) => self.certify_on(line, &pairs),
            AnyLine::Wide(line) => self.certify_on(line, &pairs),
        }
    }

    fn certify_on<W: Word>(&self, line: &Line<W>, pairs: &Listed) -> Result<Certificate, Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (degrees, order) = self.tuning.join(
            self.len(),
            || {
                degrees_in_step(scale, pairs)
                    .map_or_else(|| self.degrees_in_any_order(line, pairs), Ok)
            },
            || line.words.iter().map(|&word| PackedId::new(line.id(word))).collect::<Vec<_>>(),
        );
        let potentials = greatest_potentials(scale, &degrees?)
            .map_err(|rank| Error::NotOptimal { point: Some(order[rank].unpack()) })?;
        Ok(Certificate { order, potentials, exponent: self.grid.exponent })
    }

    /// The degrees by rank, if the pairs are valid and meet condition 1.
    fn degrees_in_any_order<W: Word>(
        &self,
        line: &Line<W>,
        pairs: &Listed,
    ) -> Result<Vec<u32>, Error> {
        let by_index = pairs.degrees(self)?;
        let ids = line.words.iter().map(|&word| line.id(word));
        let degrees: Vec<u32> = ids.map(|id| by_index[id.side][id.index]).collect();
        let least_cost = pair::length(Scale::<P, W>::new(line, self.grid), &degrees);
        if pairs.cost(self) == least_cost {
            Ok(degrees)
        } else {
            Err(Error::NotOptimal { point: None })
        }
    }
}

/// The degrees by rank, if the pairs are valid and both their ends run along the line, as the
/// solver's do. That meets condition 1, and needs no look-up of a point by its index.
fn degrees_in_step<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    Listed(pairs): &Listed,
) -> Option<Vec<u32>> {
    let (mut read, mut is_within_bounds) = ([0; 2], true);
    let degree = |&word: &W| {
        let (Kind { side, bounds }, index) = (scale.kind(word), scale.packing.index(word) as u32);
        let unread = &pairs[read[side]..];
        let degree = unread.iter().take_while(|pair| pair[side] == index).count();
        read[side] += degree;
        is_within_bounds &= (bounds.demand as usize..=bounds.capacity as usize).contains(&degree);
        degree as u32
    };
    let degrees = scale.words.iter().map(degree).collect();
    let is_distinct = || pairs.windows(2).all(|two| two[0] != two[1]);
    (is_within_bounds && read == [pairs.len(); 2] && is_distinct()).then_some(degrees)
}

/// Potentials stay between −span and twice the span. An error is the rank of a point at fault.
fn greatest_potentials<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &[u32],
) -> Result<Vec<i128>, usize> {
    let (points, zero) = (scale.words.iter().zip(degrees), W::Coordinate::default());

    // Starting at the span is as good as no cap: no fall from there goes below zero.
    let (mut cap, mut flow, mut previous) = (scale.span, 0_i64, zero);
    let forward = points.clone().map(|(&word, &degree)| {
        let (here, kind) = (scale.at(word), scale.kind(word));
        cap = cap + select_unpredictable(flow > 0, previous - here, here - previous);
        cap = select_unpredictable(Signs::of(kind, degree).at_most_zero, cap.min(zero), cap);
        flow += kind.side.sign() * i64::from(degree);
        previous = here;
        cap.into()
    });
    let mut potentials: Vec<i128> = forward.collect();

    let mut at_fault = None;
    for (rank, ((&word, &degree), potential)) in points.zip(&mut potentials).enumerate().rev() {
        let (here, kind) = (scale.at(word), scale.kind(word));
        cap = cap + select_unpredictable(flow < 0, here - previous, previous - here);
        cap = cap.min(Coordinate::truncate(*potential));
        let is_at_fault = Signs::of(kind, degree).at_least_zero & (cap < zero);
        at_fault = select_unpredictable(is_at_fault, Some(rank), at_fault);
        *potential = cap.into();
        flow -= kind.side.sign() * i64::from(degree);
        previous = here;
    }
    at_fault.map_or(Ok(potentials), Err)
}

/// What a point's degree asks of its potential.
struct Signs {
    at_most_zero: bool,
    at_least_zero: bool,
}

impl Signs {
    #[inline]
    fn of(Kind { side, bounds }: Kind, degree: u32) -> Signs {
        let (can_lose, can_gain) = (degree > bounds.demand, degree < bounds.capacity);
        // These are conditions on the price, which is π in S and −π in T.
        Signs {
            at_most_zero: [can_lose, can_gain][side],
            at_least_zero: [can_gain, can_lose][side],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Points;

    /// The slower paths give the same results, so no other test would notice these being missed.
    #[test]
    fn a_typical_problem_takes_the_quick_paths() {
        let problem =
            Problem::new(Points::new(&[9_i64, 0, 4]), Points::new(&[6, 2, 5, 1])).unwrap();
        let AnyLine::Narrow(line) = problem.line() else { panic!("it fits 64-bit words") };
        let scale = Scale::<i64, _>::new(line, problem.grid);
        assert_eq!(scale.halves().map(<[u64]>::len), [3, 4]);
        let pairs = Listed::of(&problem, problem.solve().unwrap().pairs()).unwrap();
        assert_eq!(degrees_in_step(scale, &pairs), Some(vec![2, 1, 1, 1, 1, 1, 1]));
    }
}
