//! Tiny random shifts of the points, by which a sweep chooses fairly among equally good degrees.
//!
//! Each step of the grid is cut into *fine* steps, and each point moves right by a few of those. All
//! the shifts along a chain of pairs come to less than half a step. So degrees that are best after the
//! shifts are best without them, and reach is always judged on the true positions.

use std::borrow::Cow;
use std::ops::Range;

use super::scale::Scale;
use super::sorted::crowds;
use super::word::Word;
use crate::Position;
use crate::exact::{Int256, Signed};
use crate::model::Tuning;
use crate::model::random::Lots;

/// A shift has this many bits. So about one tie in a thousand is left to the sweep's own order.
const SHIFT_BITS: u32 = 10;

#[derive(Clone, Copy, Default)]
pub(crate) struct Jitter {
    lots: Option<Lots>,
    /// A step of the grid is two to this power of fine steps.
    pub bits: u32,
}

impl<P: Position, W: Word> Scale<'_, P, W> {
    /// How many fine steps a point has moved.
    #[inline(always)]
    pub fn shift(&self, word: W) -> i128 {
        // Neither the position nor the bounds play a part, so a change of unit draws the same.
        let point = || 2 * self.packing.index(word) as u64 + self.kind(word).side as u64;
        self.jitter.lots.map_or(0, |lots| lots.of(point(), SHIFT_BITS).into())
    }

    /// A point's coordinate in fine steps, for a type that holds it.
    #[inline(always)]
    pub fn fine<V: Signed>(&self, word: W) -> V {
        V::truncate(self.in_fine_steps(self.at(word).into()) + self.shift(word).into())
    }

    #[inline(always)]
    pub fn in_fine_steps(&self, steps: impl Into<Int256>) -> Int256 {
        steps.into() << (self.jitter.bits % 64)
    }

    /// No fine coordinate is above this.
    pub fn fine_diameter(&self) -> Int256 {
        self.in_fine_steps(self.diameter.into() + 1) - 1.into()
    }
}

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
                        words[place.clone()].sort_unstable_by_key(|&word| scale.shift(word) as u16);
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
    /// The ranks of each set of two or more points at one position.
    fn places(self) -> impl Iterator<Item = Range<usize>> {
        crowds(self.words, move |a: W, b| a.has_offset_of(b, self.packing.tag_bits))
    }
}
