//! Reads a line's words as integer coordinates, sides and bounds.

use std::marker::PhantomData;

use super::sorted::Line;
use super::word::{Coordinate, Kind, Packing, Word};
use crate::Position;
use crate::exact::{Grid, Int256, Signed};
use crate::model::random::Lots;

/// A line whose coordinates run from 0 to `diameter`, in steps of the problem's grid.
#[derive(Clone, Copy)]
pub(crate) struct Scale<'a, P, W: Word> {
    pub words: &'a [W],
    pub diameter: W::Coordinate,
    pub packing: Packing,
    pub jitter: Jitter,
    pub(super) kinds: &'a [Kind],
    pub(super) grid: Grid,
    pub(super) origin: i128,
    pub(super) position: PhantomData<P>,
}

impl<'a, P: Position, W: Word> Scale<'a, P, W> {
    pub fn new(Line { words, packing, kinds }: &'a Line<W>, grid: Grid) -> Self {
        let [origin, end] = [words.first(), words.last()]
            .map(|word| word.map_or(0, |&word| P::from_key(packing.key(word)).on_grid(grid)));
        let diameter = Coordinate::truncate(end - origin);
        Scale {
            words,
            diameter,
            packing: *packing,
            jitter: Jitter::default(),
            kinds,
            grid,
            origin,
            position: PhantomData,
        }
    }

    #[inline]
    pub fn at(&self, word: W) -> W::Coordinate {
        Coordinate::truncate(self.position(word).on_grid(self.grid) - self.origin)
    }

    /// The distance between two of its positions.
    #[inline(always)]
    pub fn distance(&self, a: P, b: P) -> i128 {
        a.steps_to(b, self.grid).cast_signed()
    }

    /// The position as the caller gave it, which no grid has rounded.
    #[inline]
    pub fn position(&self, word: W) -> P {
        P::from_key(self.packing.key(word))
    }

    #[inline]
    pub fn kind(&self, word: W) -> Kind {
        self.kinds[self.packing.kind(word)]
    }

    /// Whether two points share a coordinate, as distinct positions can once they are rounded.
    #[inline]
    pub fn coincide(&self, a: W, b: W) -> bool {
        a.has_offset_of(b, self.packing.tag_bits) || self.grid.rounds && self.at(a) == self.at(b)
    }

    /// The words of identical points differ only in index, so sorting has made them neighbours.
    #[inline]
    pub fn are_identical(&self, a: W, b: W) -> bool {
        a >> self.packing.index_bits == b >> self.packing.index_bits
    }

    /// The same scale for some of its points, in order.
    pub fn only<'b>(self, words: &'b [W]) -> Scale<'b, P, W>
    where
        'a: 'b,
    {
        Scale { words, ..self }
    }

    /// The line in two halves, cut between places. Each phase works on both at once if it can.
    /// The cut is the same on any number of threads, and so is the result.
    pub fn halves(&self) -> [&'a [W]; 2] {
        let is_left = |&word: &W| self.at(word) < self.at(self.words[self.words.len() / 2]);
        self.words.split_at(self.words.partition_point(is_left)).into()
    }
}

/// A shift has this many bits. So about one tie in a thousand is left to the sweep's own order.
pub(super) const SHIFT_BITS: u32 = 10;

/// How far [`Jittered`](super::jitter::Jittered) has moved the points.
#[derive(Clone, Copy, Default)]
pub(crate) struct Jitter {
    pub(super) lots: Option<Lots>,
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
