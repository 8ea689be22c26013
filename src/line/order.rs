//! Sorts both sides into one [`Line`].

use super::buckets::{Sorter, sort_dealt};
use super::coordinate::NARROW_SPAN;
use super::deal::deal;
use super::rows::UnsortedPoints;
use super::sorted::{AnyLine, Line};
use super::word::{Packing, Word};
use crate::{Position, Problem, Side};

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
            (highest_key - lowest_key).leading_zeros() >= tag_bits && high - low <= NARROW_SPAN;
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
        let mut sorter = Sorter::new(self.packing, tuning);
        let words = if Side::BOTH.iter().all(|&side| self.problem.side(side).positions.is_sorted())
        {
            let mut words = self.merged();
            self.order_ties(&mut words, &mut sorter);
            words
        } else if points <= tuning.cached_up_to {
            let mut words = Vec::with_capacity(points);
            self.for_each_word(0..points, |word| words.push(word));
            sorter.sort(&mut words);
            words
        } else {
            let mut dealt = deal(&self);
            sort_dealt(&mut dealt.words, &dealt.sizes, self.packing, tuning);
            dealt.words
        };
        Line { words, packing: self.packing, kinds: self.kinds.list }
    }

    /// Merges two sides that are each in order of position already.
    fn merged<W: Word>(&self) -> Vec<W> {
        // Words are made a batch at a time, which keeps that work out of the merge's critical path.
        let batch = self.problem.tuning.compared_up_to.pow(2);
        let mut unread =
            Side::BOTH.map(|side| (0..self.problem.side(side).len()).map(self.words_of::<W>(side)));
        let (mut s, mut t) = (Vec::new(), Vec::new());
        let mut words = vec![W::default(); self.problem.len()];
        let mut free = words.as_mut_slice();
        loop {
            for (made, unread) in [&mut s, &mut t].into_iter().zip(&mut unread) {
                made.extend(unread.take(batch - made.len()));
            }
            if s.is_empty() || t.is_empty() {
                let rest = s.into_iter().chain(t).chain(unread.into_iter().flatten());
                rest.enumerate().for_each(|(at, word)| free[at] = word);
                return words;
            }
            let (mut from_s, mut from_t) = (0, 0);
            while let (Some(&next_s), Some(&next_t)) = (s.get(from_s), t.get(from_t)) {
                free[from_s + from_t] = next_s.min(next_t);
                from_s += usize::from(next_s < next_t);
                from_t += usize::from(next_s > next_t);
            }
            free = &mut free[from_s + from_t..];
            s.drain(..from_s);
            t.drain(..from_t);
        }
    }

    /// After a merge, only coincident points with different bounds can be out of order.
    fn order_ties<W: Word>(&self, mut words: &mut [W], sorter: &mut Sorter<W>) {
        while let Some(descent) = words.windows(2).position(|two| two[0] > two[1]) {
            let key = self.packing.key(words[descent]);
            let is_tied = |&&word: &&W| self.packing.key(word) == key;
            let start = descent - words[..descent].iter().rev().take_while(is_tied).count();
            let end = descent + words[descent..].iter().take_while(is_tied).count();
            sorter.sort(&mut words[start..end]);
            words = &mut words[end..];
        }
    }
}
