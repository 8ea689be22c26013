//! Makes a certificate for anybody's pairs.
//!
//! Optimal pairs are valid, and no two of them cross a gap in opposite directions. Past those two
//! tests only the degrees matter, and [`potentials`] decides, or for a problem with options
//! [`window::prices`].

use super::tally::{Ends, broken_bound, ends_of, require_count, tally};
use super::{Certificate, PackedId, in_step, potentials, window};
use crate::line::{AnyLine, Line, Scale, Word};
use crate::model::Progress;
use crate::solve::pair;
use crate::{Error, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Proves that `pairs`, each an index into S and an index into T, are an optimal matching.
    ///
    /// Where floats are rounded (see [`Matching::error_bound`](crate::Matching::error_bound)), the
    /// verdict is about the rounded positions.
    ///
    /// ```
    /// # use linematch::{Error, Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64, 9]), Points::new(&[1, 8]))?;
    /// assert!(problem.certify([(1, 1), (0, 0)]).is_ok());
    /// assert!(matches!(problem.certify([(0, 1), (1, 0)]), Err(Error::NotOptimal { .. })));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NoSuchPoint`](Error::NoSuchPoint), [`RepeatedPair`](Error::RepeatedPair),
    /// [`OutOfReach`](Error::OutOfReach), [`BoundBroken`](Error::BoundBroken) or
    /// [`WrongPairCount`](Error::WrongPairCount) for invalid pairs, or else
    /// [`NotOptimal`](Error::NotOptimal).
    pub fn certify(
        &self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Certificate, Error> {
        self.certify_ends(&ends_of(self.sizes(), pairs)?)
    }

    /// As [`certify`](Self::certify), for pairs that name real points.
    pub(crate) fn certify_ends(&self, ends: &Ends) -> Result<Certificate, Error> {
        if self.needs_network() {
            let (network, progress) = (self.lowered(), Progress::unwatched());
            // With replacement the prices need no solver, unless it is to say what is wrong.
            let quick = self.is_with_replacement().then(|| Certificate::of_nearest(&network, ends));
            let quick =
                quick.filter(|proof| proof.check_network(&network, ends, &progress).is_ok());
            return quick.map_or_else(|| Certificate::for_pairs(&network, ends), Ok);
        }
        match self.line() {
            AnyLine::Narrow(line) => self.certify_on(line, ends),
            AnyLine::Wide(line) => self.certify_on(line, ends),
        }
    }

    fn certify_on<W: Word>(&self, line: &Line<W>, ends: &Ends) -> Result<Certificate, Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (degrees, order) = self.tuning.join(
            self.len(),
            || {
                self.degrees_in_step(line, ends)
                    .map_or_else(|| self.degrees_in_any_order(line, ends), Ok)
            },
            || line.words.iter().map(|&word| PackedId::new(line.id(word))).collect::<Vec<_>>(),
        );
        let parts = if self.terms.is_plain() {
            potentials::greatest(scale, &degrees?, self.tuning).map(|values| (Vec::new(), values))
        } else {
            window::prices::greatest(self, scale, &degrees?)
        };
        match parts {
            Ok(parts) => Ok(Certificate::of(order, parts, self.grid.exponent)),
            // Pairs that are in step may still be out of reach.
            Err(rank) => tally(self, ends).and(Err(Error::NotOptimal {
                point: Some(order[rank].unpack()),
                keeps_its_number: false,
            })),
        }
    }

    /// The degrees by rank, if the pairs are valid and none cross in opposite directions, which
    /// is so exactly when no other pairs with these degrees are shorter.
    fn degrees_in_any_order<W: Word>(
        &self,
        line: &Line<W>,
        ends: &Ends,
    ) -> Result<Vec<u32>, Error> {
        let (by_index, cost) = tally(self, ends)?;
        let ids = line.words.iter().map(|&word| line.id(word));
        let degrees: Vec<u32> = ids.map(|id| by_index[id.side][id.index]).collect();
        let least_cost = pair::length(Scale::<P, W>::new(line, self.grid), &degrees);
        if cost == least_cost {
            Ok(degrees)
        } else {
            Err(Error::NotOptimal { point: None, keeps_its_number: false })
        }
    }

    /// The degrees by rank, if the pairs are valid but for their reach, and both their ends run
    /// along the line, as the solver's do. Then none cross in opposite directions.
    fn degrees_in_step<W: Word>(&self, line: &Line<W>, ends: &Ends) -> Option<Vec<u32>> {
        require_count(self.terms.pair_count, ends).ok()?;
        let degrees = in_step::degrees(line.words.iter().map(|&word| line.id(word)), ends)?;
        let is_within_bounds = |(&word, &degree): (&W, &u32)| {
            let bounds = line.kinds[line.packing.kind(word)].bounds;
            broken_bound(self.terms.demands, bounds, degree).is_none()
        };
        line.words.iter().zip(&degrees).all(is_within_bounds).then_some(degrees)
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
        let degrees = problem.degrees_in_step(line, &problem.solve().unwrap().ends);
        assert_eq!(degrees, Some(vec![2, 1, 1, 1, 1, 1, 1]));
    }
}
