//! The signed integers in which the solvers reckon.

use std::fmt::Debug;
use std::ops::{Add, Neg, Sub};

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
