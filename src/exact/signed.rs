//! The signed integers in which the windowed sweep reckons.

use std::ops::{Add, Neg, Sub};

use crate::exact::Int256;

/// A reward less a distance, in half steps of the grid.
pub(super) trait Value:
    Copy + Sync + Ord + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self>
{
    /// Above every value that occurs.
    const MAX: Self;
    /// The widest line that the type serves. Values stay within 64 spans of zero.
    const MOST_SPAN: i128;

    /// Keeps the low bits of a number that is known to fit.
    fn truncate(number: Int256) -> Self;
}

impl Value for i64 {
    const MAX: i64 = i64::MAX;
    const MOST_SPAN: i128 = 1 << 56;

    #[inline]
    fn truncate(number: Int256) -> i64 {
        number.parts().1 as i64
    }
}

impl Value for i128 {
    const MAX: i128 = i128::MAX;
    const MOST_SPAN: i128 = 1 << 120;

    #[inline]
    fn truncate(number: Int256) -> i128 {
        number.parts().1
    }
}

impl Value for Int256 {
    const MAX: Int256 = Int256::MAX;
    const MOST_SPAN: i128 = i128::MAX;

    #[inline]
    fn truncate(number: Int256) -> Int256 {
        number
    }
}
