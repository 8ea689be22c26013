//! Tiny random shifts of the points, by which a sweep chooses fairly among equally good degrees.
//!
//! Each step of the grid is cut into *fine* steps, and each point moves right by a few of those. All
//! the shifts along a chain of pairs come to less than half a step. So degrees that are best after the
//! shifts are best without them, and reach is always judged on the true positions.

use std::borrow::Cow;
use std::ops::Range;

use super::scale::{Jitter, SHIFT_BITS, Scale};
use super::sorted::crowds;
use super::word::Word;
use crate::Position;
use crate::model::Tuning;
use crate::model::random::Lots;

/// A line's points in their order after the shifts, which differs only within a place.
pub(crate) struct Jittered<'a, P, W: Word> {
    original: Scale<'a, P, W>,
    words: Cow<'a, [W]>,
    jitter: Jitter,
    tuning: Tuning,
}

impl<'a, P: Position, W: Word> Jittered<'a, P, W> {
    /// Without `lots` nothing moves. Nor does it on a grid that rounds, where distinct positions may
    /// share a coordinate, and must keep their order.
    pub fn new(original: Scale<'a, P, W>, lots: Option<Lots>, tuning: Tuning) -> Self {
        let mut jittered =
            Jittered { original, words: original.words.into(), jitter: Jitter::default(), tuning };
        if lots.is_none() || original.grid.rounds {
            return jittered;
        }
        let (scale, points) =
            (Scale { jitter: Jitter { lots, bits: 0 }, ..original }, original.words.len());
        let mut places = points;
        if scale.places().next().is_some() {
            let [left, right] = scale.halves();
            let mut words = vec![W::default(); points];
            let (of_left, of_right) = words.split_at_mut(left.len());
            let crowded =
                tuning.on_both(points, [(left, of_left), (right, of_right)], |(half, words)| {
                    words.copy_from_slice(half);
                    let arrange = |place: Range<usize>| {
                        scale.sort_by_shift(
                            &half[place.clone()],
                            &mut words[place.clone()],
                            tuning,
                        );
                        place.len() - 1
                    };
                    scale.only(half).places().map(arrange).sum::<usize>()
                });
            (jittered.words, places) = (words.into(), points - crowded[0] - crowded[1]);
        }
        // A chain gains at most one shift at a place and one between places, and there may be two chains.
        jittered.jitter =
            Jitter { lots, bits: SHIFT_BITS + (8 * places.max(1)).next_power_of_two().ilog2() };
        jittered
    }

    pub fn scale(&self) -> Scale<'_, P, W> {
        Scale { jitter: self.jitter, ..self.original.only(&self.words) }
    }

    /// Gives each class of identical points its members' degrees, in the original order of the line.
    pub fn restore(self, degrees: &mut [u32]) {
        let (Cow::Owned(words), scale) = (&self.words, self.original) else { return };
        let [left, right] = scale.halves();
        let ((in_left, in_right), (of_left, of_right)) =
            (words.split_at(left.len()), degrees.split_at_mut(left.len()));
        let halves = [(left, in_left, of_left), (right, in_right, of_right)];
        self.tuning.on_both(words.len(), halves, |(half, words, degrees)| {
            let mut held = Vec::new();
            for place in scale.only(half).places() {
                if !scale.are_identical(half[place.start], half[place.end - 1]) {
                    let kinds =
                        words[place.clone()].iter().map(|&it| scale.packing.kind(it) as u32);
                    held.extend(kinds.zip(degrees[place.clone()].iter().copied()));
                    held.sort_unstable_by_key(|&(kind, _)| kind);
                    degrees[place].iter_mut().zip(held.drain(..)).for_each(|(own, it)| *own = it.1);
                }
            }
        });
    }
}

impl<'a, P: Position, W: Word> Scale<'a, P, W> {
    /// `sorted` starts as a copy of the `words`.
    fn sort_by_shift(self, words: &[W], sorted: &mut [W], tuning: Tuning) {
        if words.len() <= tuning.compared_up_to {
            return sorted.sort_by_key(|&word| self.shift(word));
        }
        let (mut starts, mut next) = ([0_u32; 1 << SHIFT_BITS], 0);
        words.iter().for_each(|&word| starts[self.shift(word) as usize] += 1);
        for start in &mut starts {
            (*start, next) = (next, next + *start);
        }
        for &word in words {
            let start = &mut starts[self.shift(word) as usize];
            sorted[*start as usize] = word;
            *start += 1;
        }
    }

    /// The ranks of each set of two or more points at one position.
    fn places(self) -> impl Iterator<Item = Range<usize>> {
        crowds(self.words, move |a: W, b| a.has_offset_of(b, self.packing.tag_bits))
    }
}
