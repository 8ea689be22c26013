//! Signed integers of three widths, so that code with rewards can use the narrowest that serves.

use std::ops::{Add, Neg, Sub};

use super::int256::Int256;

/// A reward, a distance, or a sum of a few.
pub(crate) trait Signed:
    Copy + Default + Send + Sync + Ord + Add<Output = Self> + Sub<Output = Self> + Neg<Output = Self>
{
    /// Above every value that occurs.
    const MAX: Self;
    /// The same, with room to add or take such a value.
    const FAR: Self;

    /// Keeps the low bits of a number that is known to fit.
    fn truncate(number: impl Into<Int256>) -> Self;
    fn widened(self) -> Int256;

    /// A float that is off by less than 2^-50 of the number.
    #[inline]
    fn roughly(self) -> f64 {
        let (is_negative, size) = (self < Self::default(), self.max(-self).widened());
        // Words of 64 bits convert much more quickly than wider ones.
        let size = size.words().iter().fold(0.0, |high, &word| high * 2_f64.powi(64) + word as f64);
        if is_negative { -size } else { size }
    }
}

impl Signed for i64 {
    const MAX: i64 = i64::MAX;
    const FAR: i64 = 1 << 62;

    #[inline]
    fn truncate(number: impl Into<Int256>) -> i64 {
        number.into().parts().1 as i64
    }

    #[inline]
    fn widened(self) -> Int256 {
        i128::from(self).into()
    }
}

impl Signed for i128 {
    const MAX: i128 = i128::MAX;
    const FAR: i128 = 1 << 126;

    #[inline]
    fn truncate(number: impl Into<Int256>) -> i128 {
        number.into().parts().1
    }

    #[inline]
    fn widened(self) -> Int256 {
        self.into()
    }
}

impl Signed for Int256 {
    const MAX: Int256 = Int256::MAX;
    const FAR: Int256 = Int256::shifted(1, 254);

    #[inline]
    fn truncate(number: impl Into<Int256>) -> Int256 {
        number.into()
    }

    #[inline]
    fn widened(self) -> Int256 {
        self
    }
}
