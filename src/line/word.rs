//! The integers of a line: a point as one word, so that sorting words sorts points, and a coordinate.

use std::fmt::Debug;
use std::ops::{Add, Neg, Shr, Sub};

use crate::Side;
use crate::model::Bounds;

/// What points have in common if only their positions tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Kind {
    pub side: Side,
    pub bounds: Bounds,
}

/// A point as one integer. From the top, it holds:
///
/// 1. its *offset*: the key of its position, less the lowest key;
/// 2. the number of its [`Kind`];
/// 3. its index.
///
/// So sorting words sorts by position, side, bounds and index. Only identical points are told apart
/// by index, and nothing else depends on the order of the rows. The last two fields are the *tag*.
pub(crate) trait Word:
    Copy + Debug + Default + Ord + Send + Sync + Sub<Output = Self> + Shr<u32, Output = Self>
{
    /// Wide enough for the sweep, on any line that fits this word.
    type Coordinate: Coordinate;

    fn pack(offset: u64, tag: u64, tag_bits: u32) -> Self;
    fn offset(self, tag_bits: u32) -> u64;
    fn has_offset_of(self, other: Self, tag_bits: u32) -> bool;
    fn low_bits(self) -> u64;
    fn significant_bits(self) -> u32;
}

impl Word for u64 {
    type Coordinate = i64;

    #[inline]
    fn pack(offset: u64, tag: u64, tag_bits: u32) -> u64 {
        (offset << tag_bits) + tag
    }

    #[inline]
    fn offset(self, tag_bits: u32) -> u64 {
        self >> tag_bits
    }

    #[inline]
    fn has_offset_of(self, other: u64, tag_bits: u32) -> bool {
        self ^ other < 1 << tag_bits
    }

    #[inline]
    fn low_bits(self) -> u64 {
        self
    }

    fn significant_bits(self) -> u32 {
        u64::BITS - self.leading_zeros()
    }
}

/// The offset and the tag have a half each, which needs no shifting.
impl Word for u128 {
    type Coordinate = i128;

    #[inline]
    fn pack(offset: u64, tag: u64, _: u32) -> u128 {
        (u128::from(offset) << 64) + u128::from(tag)
    }

    #[inline]
    fn offset(self, _: u32) -> u64 {
        (self >> 64) as u64
    }

    #[inline]
    fn has_offset_of(self, other: u128, _: u32) -> bool {
        self >> 64 == other >> 64
    }

    #[inline]
    fn low_bits(self) -> u64 {
        self as u64
    }

    fn significant_bits(self) -> u32 {
        u128::BITS - self.leading_zeros()
    }
}

/// Where the fields of a [`Word`] lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packing {
    pub lowest_key: u64,
    pub index_bits: u32,
    /// At most 62: a problem has under 2^30 points, and hardly more kinds.
    pub tag_bits: u32,
}

impl Packing {
    #[inline]
    pub fn word<W: Word>(self, key: u64, kind: usize, index: usize) -> W {
        W::pack(
            key - self.lowest_key,
            ((kind as u64) << self.index_bits) + index as u64,
            self.tag_bits,
        )
    }

    #[inline]
    pub fn key(self, word: impl Word) -> u64 {
        word.offset(self.tag_bits) + self.lowest_key
    }

    #[inline]
    pub fn kind(self, word: impl Word) -> usize {
        ((word.low_bits() % (1 << self.tag_bits)) >> self.index_bits) as usize
    }

    #[inline]
    pub fn index(self, word: impl Word) -> usize {
        (word.low_bits() % (1 << self.index_bits)) as usize
    }
}

/// The sweep's values stay within three diameters and 1 of zero, which an `i64` holds up to here.
pub(crate) const NARROW_DIAMETER: i128 = 1 << 61;

/// A signed distance in steps of the grid.
pub(crate) trait Coordinate:
    Copy
    + Debug
    + Default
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
