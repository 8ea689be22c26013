//! Makes a certificate for anybody's pairs.
//!
//! Optimal pairs are valid, and no two of them cross a gap in opposite directions. Past those two
//! tests only the degrees matter, and [`potentials`] decides, or for a problem with options
//! [`window::prices`].

use super::network::require_sharp;
use super::tally::{Ends, broken_bound, ends_of, require_count, tally};
use super::values::Potentials;
use super::{Certificate, PackedId, in_step, potentials, window};
use crate::exact::Signed;
use crate::line::{AnyLine, Line, Scale, Word};
use crate::model::Progress;
use crate::solve::pair;
use crate::{Algorithm, Error, PointId, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Proves that `pairs`, each an index into S and an index into T, are an optimal matching.
    ///
    /// Where floats are rounded (see [`Matching::error_bound`](crate::Matching::error_bound)), the
    /// verdict is about the rounded positions, and the problem is solved to find their grid.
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
        let ends = &ends_of(self.sizes(), pairs)?;
        if !self.grid.rounds {
            return self.certify_ends(ends);
        }
        tally(self, ends)?;
        // The paper's algorithms refuse some problems.
        let by_sweep = |_| self.clone().algorithm(Algorithm::Sweep).solve_unchecked();
        let (finer, _) = self.solve_unchecked().or_else(by_sweep)?;
        let problem = finer.as_ref().unwrap_or(self);
        let proof = problem.certify_ends(ends)?;
        require_sharp(&problem.lowered(), ends).map(|()| proof)
    }

    /// The same on the present grid, for pairs that name real points.
    pub(crate) fn certify_ends(&self, ends: &Ends) -> Result<Certificate, Error> {
        if !self.needs().suit_degrees() {
            let (network, progress) = (self.lowered(), Progress::unwatched());
            // With replacement the prices need no solver, unless it is to say what is wrong.
            let quick =
                self.needs().choosers.map(|side| Certificate::of_nearest(&network, side, ends));
            let quick =
                quick.filter(|proof| proof.check_network(&network, ends, &progress).is_ok());
            return quick.map_or_else(|| Certificate::for_pairs(&network, ends), Ok);
        }
        match self.line() {
            AnyLine::Narrow(line) => self.certify_on(line, ends),
            AnyLine::Wide(line) => self.certify_on(line, ends),
        }
    }

    /// The same for the solver's own degrees, by rank.
    pub(crate) fn certify_degrees(&self, degrees: &[u32]) -> Result<Certificate, Error> {
        match self.line() {
            AnyLine::Narrow(line) => self.proof_of(line, self.order_of(line), degrees),
            AnyLine::Wide(line) => self.proof_of(line, self.order_of(line), degrees),
        }
    }

    fn certify_on<W: Word<Coordinate: Signed>>(
        &self,
        line: &Line<W>,
        ends: &Ends,
    ) -> Result<Certificate, Error>
    where
        Potentials: From<Vec<W::Coordinate>>,
    {
        let order = self.order_of(line);
        let degrees = (self.degrees_in_step(line, &order, ends))
            .map_or_else(|| self.degrees_in_any_order(line, ends), Ok)?;
        // Pairs that are in step may still be out of reach.
        self.proof_of(line, order, &degrees).or_else(|fault| tally(self, ends).and(Err(fault)))
    }

    fn order_of<W: Word>(&self, line: &Line<W>) -> Vec<PackedId> {
        let mut order = vec![0; line.words.len()];
        self.tuning.on_halves(&line.words, &mut order, |words, order| {
            order
                .iter_mut()
                .zip(words)
                .for_each(|(id, &word)| *id = PackedId::new(line.id(word)).0);
        });
        // Only plain integers come zeroed for nothing. Collecting reuses the memory.
        order.into_iter().map(PackedId).collect()
    }

    fn proof_of<W: Word<Coordinate: Signed>>(
        &self,
        line: &Line<W>,
        order: Vec<PackedId>,
        degrees: &[u32],
    ) -> Result<Certificate, Error>
    where
        Potentials: From<Vec<W::Coordinate>>,
    {
        let scale = Scale::<P, W>::new(line, self.grid);
        let values = match self.terms.is_plain() {
            true => potentials::greatest(scale, degrees, self.tuning).map(Potentials::from),
            false => window::prices::greatest(self, scale, degrees),
        };
        match values {
            Ok(values) => Ok(Certificate { order, values, exponent: self.grid.exponent }),
            Err(rank) => Err(Error::NotOptimal { point: Some(order[rank].unpack()) }),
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
        if cost == least_cost { Ok(degrees) } else { Err(Error::NotOptimal { point: None }) }
    }

    /// The degrees by rank, if the pairs are valid but for their reach, and both their ends run
    /// along the line, as the solver's do. Then none cross in opposite directions.
    fn degrees_in_step<W: Word>(
        &self,
        line: &Line<W>,
        order: &[PackedId],
        ends: &Ends,
    ) -> Option<Vec<u32>> {
        require_count(self.terms.pair_count, ends).ok()?;
        let mut degrees = in_step::degrees(order, ends, self.tuning)?;
        let is_within_bounds = |(&word, &degree): (&W, &u32)| {
            let bounds = line.kinds[line.packing.kind(word)].bounds;
            broken_bound(self.terms.demands, bounds, degree).is_none()
        };
        let are_valid = self.tuning.on_halves(&line.words, &mut degrees, |words, degrees| {
            words.iter().zip(&*degrees).all(is_within_bounds)
        });
        (are_valid == [true; 2]).then_some(degrees)
    }
}

impl Certificate {
    /// The same proof after identical points have changed parts. `successor` takes over a point's.
    pub(crate) fn renamed(mut self, successor: impl Fn(PointId) -> PointId) -> Certificate {
        self.order.iter_mut().for_each(|id| *id = PackedId::new(successor(id.unpack())));
        self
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
        let degrees =
            problem.degrees_in_step(line, &problem.order_of(line), &problem.solve().unwrap().ends);
        assert_eq!(degrees, Some(vec![2, 1, 1, 1, 1, 1, 1]));
    }
}
