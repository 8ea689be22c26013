//! The caller's points as words, not yet in order.

use std::ops::Range;

use super::kinds::Kinds;
use super::word::{Packing, Word};
use crate::model::extreme_keys;
use crate::{Position, Problem, Side};

/// The caller's points, S first and then T, as words.
pub(super) struct UnsortedPoints<'a, P> {
    pub problem: &'a Problem<'a, P>,
    pub packing: Packing,
    pub highest_key: u64,
    pub kinds: Kinds,
}

impl<'a, P: Position> UnsortedPoints<'a, P> {
    pub fn of(problem: &'a Problem<'a, P>) -> Self {
        let kinds = Kinds::of(problem);
        let bits_to_count = |count: usize| count.next_power_of_two().ilog2();
        let index_bits =
            bits_to_count(problem.side(Side::S).len().max(problem.side(Side::T).len()));
        let tag_bits = index_bits + bits_to_count(kinds.list.len());
        let [lowest_key, highest_key] = extreme_keys(&problem.surveys);
        UnsortedPoints {
            problem,
            kinds,
            packing: Packing { lowest_key, index_bits, tag_bits },
            highest_key,
        }
    }

    /// The function from an index to its point's word.
    #[inline]
    pub fn words_of<W: Word>(&self, side: Side) -> impl Fn(usize) -> W {
        let (points, kind, packing) =
            (*self.problem.side(side), self.kinds.numbering(side), self.packing);
        #[inline(always)]
        move |index| packing.word(points.positions[index].key(), kind(points.bounds(index)), index)
    }

    /// Each side's indices among some rows.
    pub fn indices(&self, rows: Range<usize>) -> [Range<usize>; 2] {
        let in_s = self.problem.side(Side::S).len();
        [
            rows.start.min(in_s)..rows.end.min(in_s),
            rows.start.saturating_sub(in_s)..rows.end.saturating_sub(in_s),
        ]
    }

    #[inline]
    pub fn for_each_word<W: Word>(&self, rows: Range<usize>, mut visit: impl FnMut(W)) {
        for (side, indices) in Side::BOTH.into_iter().zip(self.indices(rows)) {
            indices.map(self.words_of(side)).for_each(&mut visit);
        }
    }
}
