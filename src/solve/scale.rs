//! Integer coordinates for the points of a line, in the narrowest type that is safe.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Add, Neg, Sub};

use crate::line::Line;
use crate::position::Grid;
use crate::tuning::Tuning;
use crate::{Position, Problem};

/// The sweep's values stay within three spans and 1 of zero, which an `i64` holds up to here.
const NARROW_SPAN: i128 = 1 << 61;

/// `i64` or `i128`.
pub(crate) trait Coordinate:
    Copy
    + Debug
    + Ord
    + Send
    + Sync
    + From<i64>
    + Into<i128>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
{
    /// Keeps the low bits of a value that is known to fit.
    fn truncate(value: i128) -> Self;
    /// Widens a value that is known not to be negative.
    fn length(self) -> u128;
}

impl Coordinate for i64 {
    #[inline]
    fn truncate(value: i128) -> i64 {
        value as i64
    }

    #[inline]
    fn length(self) -> u128 {
        self.cast_unsigned().into()
    }
}

impl Coordinate for i128 {
    #[inline]
    fn truncate(value: i128) -> i128 {
        value
    }

    #[inline]
    fn length(self) -> u128 {
        self.cast_unsigned()
    }
}

/// A line whose coordinates run from 0 to `span`, in steps of the problem's grid.
#[derive(Clone, Copy)]
pub(crate) struct Scale<'a, P, C> {
    pub line: &'a Line,
    pub span: C,
    grid: Grid,
    origin: i128,
    position: PhantomData<P>,
}

impl<P: Position> Problem<'_, P> {
    pub(crate) fn scale(&self) -> Scale<'_, P, i128> {
        let (line, grid) = (self.line(), self.grid);
        let [origin, end] = [line.entries.first(), line.entries.last()]
            .map(|entry| entry.map_or(0, |entry| P::from_key(entry.key).on_grid(grid)));
        Scale { line, span: end - origin, grid, origin, position: PhantomData }
    }
}

impl<'a, P> Scale<'a, P, i128> {
    pub fn narrowed(self, tuning: Tuning) -> Option<Scale<'a, P, i64>> {
        let Scale { line, span, grid, origin, position } = self;
        let narrow = Scale { line, span: span as i64, grid, origin, position };
        (tuning.narrow && span <= NARROW_SPAN).then_some(narrow)
    }
}

impl<P: Position, C: Coordinate> Scale<'_, P, C> {
    #[inline]
    pub fn at(&self, rank: usize) -> C {
        C::truncate(P::from_key(self.line.entries[rank].key).on_grid(self.grid) - self.origin)
    }

    /// Whether two points share a coordinate, as distinct positions can once they are rounded.
    #[inline]
    pub fn coincide(&self, first: usize, second: usize) -> bool {
        let entries = &self.line.entries;
        entries[first].key == entries[second].key
            || self.grid.rounds && self.at(first) == self.at(second)
    }
}
