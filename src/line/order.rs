//! Sorts both sides into one [`Line`].

use super::buckets::{Sorter, sort_dealt};
use super::deal::deal;
use super::merge::merged;
use super::rows::UnsortedPoints;
use super::sorted::{AnyLine, Line};
use super::word::{NARROW_DIAMETER, Packing, Word};
use crate::{Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// The points in order, sorted the first time that they are asked for.
    pub(crate) fn line(&self) -> &AnyLine {
        self.line.get_or_make(|| self.sort())
    }

    fn sort(&self) -> AnyLine {
        let rows = UnsortedPoints::of(self);
        let (Packing { lowest_key, tag_bits, .. }, highest_key) = (rows.packing, rows.highest_key);
        let [low, high] = [lowest_key, highest_key].map(|key| P::from_key(key).on_grid(self.grid));
        let fits =
            (highest_key - lowest_key).leading_zeros() >= tag_bits && high - low <= NARROW_DIAMETER;
        if fits && self.tuning.narrow {
            AnyLine::Narrow(rows.into_line())
        } else {
            AnyLine::Wide(rows.into_line())
        }
    }
}

impl<P: Position> UnsortedPoints<'_, P> {
    fn into_line<W: Word>(self) -> Line<W> {
        let (points, tuning) = (self.problem.len(), self.problem.tuning);
        let words =
            if tuning.on_both(points, self.problem.positions(), <[P]>::is_sorted) == [true; 2] {
                merged(&self)
            } else if points <= tuning.cached_up_to {
                let mut words = Vec::with_capacity(points);
                self.for_each_word(0..points, |word| words.push(word));
                Sorter::new(self.packing, tuning).sort(&mut words);
                words
            } else {
                let mut dealt = deal(&self);
                sort_dealt(&mut dealt.words, &dealt.sizes, self.packing, tuning);
                dealt.words
            };
        Line { words, packing: self.packing, kinds: self.kinds.list }
    }
}
