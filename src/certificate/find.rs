//! Makes a certificate for anybody's pairs.
//!
//! Optimal pairs are valid, and no two of them cross a gap in opposite directions. Past those two
//! tests only the degrees matter, and [`potentials`] decides, or for a problem with options
//! [`window::prices`].

use super::tally::Listed;
use super::{Certificate, PackedId, potentials, window};
use crate::line::{AnyLine, Kind, Line, Scale, Word};
use crate::model::{Demands, Terms};
use crate::solve::pair;
use crate::{Error, Position, Problem, Side};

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
                degrees_in_step(scale, self.terms, pairs)
                    .map_or_else(|| self.degrees_in_any_order(line, pairs), Ok)
            },
            || line.words.iter().map(|&word| PackedId::new(line.id(word))).collect::<Vec<_>>(),
        );
        let parts = if self.terms.is_plain() {
            potentials::greatest(scale, &degrees?).map(|values| (Vec::new(), values))
        } else {
            window::prices::greatest(self, scale, &degrees?)
        };
        match parts {
            Ok(parts) => Ok(Certificate::of(order, parts, self.grid.exponent)),
            // Pairs that are in step may still be out of reach.
            Err(rank) => {
                pairs.tally(self).and(Err(Error::NotOptimal { point: Some(order[rank].unpack()) }))
            }
        }
    }

    /// The degrees by rank, if the pairs are valid and none cross in opposite directions, which
    /// is so exactly when no other pairs with these degrees are shorter.
    fn degrees_in_any_order<W: Word>(
        &self,
        line: &Line<W>,
        pairs: &Listed,
    ) -> Result<Vec<u32>, Error> {
        let (by_index, cost) = pairs.tally(self)?;
        let ids = line.words.iter().map(|&word| line.id(word));
        let degrees: Vec<u32> = ids.map(|id| by_index[id.side][id.index]).collect();
        let least_cost = pair::length(Scale::<P, W>::new(line, self.grid), &degrees);
        if cost == least_cost { Ok(degrees) } else { Err(Error::NotOptimal { point: None }) }
    }
}

/// The degrees by rank, if the pairs are valid but for their reach, and both their ends run along
/// the line, as the solver's do. Then none cross in opposite directions, and no point is looked up
/// by its index.
fn degrees_in_step<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    terms: Terms,
    Listed(pairs): &Listed,
) -> Option<Vec<u32>> {
    let (mut read, mut is_within_bounds) = ([0; 2], true);
    let degree = |&word: &W| {
        let (Kind { side, bounds }, index) = (scale.kind(word), scale.packing.index(word) as u32);
        let degree = leading(&pairs[read[side]..], side, index);
        read[side] += degree as usize;
        let least = if terms.demands == Demands::Hard { bounds.demand } else { 0 };
        is_within_bounds &= (least <= degree) & (degree <= bounds.capacity);
        degree
    };
    let degrees = scale.words.iter().map(degree).collect();
    let is_valid = is_within_bounds
        && read == [pairs.len(); 2]
        && terms.pair_count.is_none_or(|wanted| wanted == pairs.len())
        && pairs.windows(2).all(|two| two[0] != two[1]);
    is_valid.then_some(degrees)
}

/// How many of the first pairs have this point as their end.
#[inline]
fn leading(pairs: &[[u32; 2]], side: Side, index: u32) -> u32 {
    // Most degrees are small but unpredictable, and comparing a few pairs at once takes no branch.
    if let Some(few) = pairs.first_chunk::<4>() {
        let others =
            (0..4).fold(0_u32, |bits, nth| bits | u32::from(few[nth][side] != index) << nth);
        if others != 0 {
            return others.trailing_zeros();
        }
    }
    pairs.iter().take_while(|pair| pair[side] == index).count() as u32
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
        assert_eq!(degrees_in_step(scale, Terms::PLAIN, &pairs), Some(vec![2, 1, 1, 1, 1, 1, 1]));
    }
}
