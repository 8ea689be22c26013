//! An exact sum of distances that may outgrow 128 bits.

use std::ops::Add;

/// The number `high` × 2^64 + `low`.
///
/// A term adds less than 2^64 × `times` to each word, so neither overflows while the `times` of
/// all terms sum to less than 2^64. A problem's capacities sum to less than 2^62.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    high: u128,
    low: u128,
}

/// The top 128 bits of a total, with the last one set if any dropped bit was, so that rounding
/// them gives the same float as rounding the whole.
pub(crate) struct Leading {
    pub bits: u128,
    pub dropped: u32,
}

impl Total {
    #[inline]
    pub(crate) fn add_times(&mut self, value: u128, times: u32) {
        self.high += (value >> 64) * u128::from(times);
        self.low += u128::from(value as u64) * u128::from(times);
    }

    /// The same number with `low` below 2^64, which makes the form unique.
    fn carried(self) -> Total {
        Total { high: self.high + (self.low >> 64), low: u128::from(self.low as u64) }
    }

    pub(crate) fn leading(self) -> Leading {
        let Total { high, low } = self.carried();
        let dropped = 64_u32.saturating_sub(high.leading_zeros());
        let inexact = low.trailing_zeros() < dropped;
        Leading { bits: ((high << (64 - dropped)) + (low >> dropped)) | u128::from(inexact), dropped }
    }
}

impl Add for Total {
    type Output = Total;

    fn add(self, other: Total) -> Total {
        Total { high: self.high + other.high, low: self.low + other.low }
    }
}

impl PartialEq for Total {
    fn eq(&self, other: &Total) -> bool {
        let (left, right) = (self.carried(), other.carried());
        left.high == right.high && left.low == right.low
    }
}
