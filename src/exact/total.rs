//! An exact sum of distances that may outgrow 128 bits.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use super::int256::Int256;

/// The number `high` × 2^64 + `low`. Carrying between the words is put off until it matters.
///
/// A term moves each word by less than 2^64 × its multiplier, so neither overflows while all
/// multipliers sum to less than 2^63. A problem's capacities sum to less than 2^62.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    high: i128,
    low: i128,
}

/// The top 128 bits of a total, with the last one set if any dropped bit was, so that rounding
/// them gives the same float as rounding the whole.
pub(crate) struct Leading {
    pub bits: u128,
    pub dropped: u32,
}

impl Total {
    #[inline]
    pub(crate) fn of(value: u128) -> Total {
        Total { high: (value >> 64).cast_signed(), low: (value as u64).into() }
    }

    #[inline(always)]
    pub(crate) fn add_times(&mut self, value: u128, times: i64) {
        let Total { high, low } = Total::of(value);
        self.low += low * i128::from(times);
        // Most terms have no high word, which saves half of the work.
        if high != 0 {
            self.high += high * i128::from(times);
        }
    }

    /// The words with the lower one below 2^64, which makes them unique.
    #[inline]
    fn carried(self) -> (i128, u64) {
        (self.high + (self.low >> 64), self.low as u64)
    }

    pub(crate) fn widened(self) -> Int256 {
        let (high, low) = self.carried();
        let top = Int256::shifted(high.unsigned_abs(), 64);
        (if high < 0 { -top } else { top }) + i128::from(low).into()
    }

    /// For a total that is not negative.
    pub(crate) fn leading(self) -> Leading {
        let (high, low) = self.carried();
        let dropped = 64_u32.saturating_sub(high.leading_zeros());
        let kept = (high.cast_unsigned() << (64 - dropped)) + (u128::from(low) >> dropped);
        Leading { bits: kept | u128::from(low.trailing_zeros() < dropped), dropped }
    }
}

impl Add for Total {
    type Output = Total;

    #[inline]
    fn add(self, other: Total) -> Total {
        Total { high: self.high + other.high, low: self.low + other.low }
    }
}

impl Sub for Total {
    type Output = Total;

    #[inline]
    fn sub(self, other: Total) -> Total {
        Total { high: self.high - other.high, low: self.low - other.low }
    }
}

impl Mul<i64> for Total {
    type Output = Total;

    #[inline]
    fn mul(self, times: i64) -> Total {
        Total { high: self.high * i128::from(times), low: self.low * i128::from(times) }
    }
}

impl Ord for Total {
    #[inline]
    fn cmp(&self, other: &Total) -> Ordering {
        self.carried().cmp(&other.carried())
    }
}

impl PartialOrd for Total {
    #[inline]
    fn partial_cmp(&self, other: &Total) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Total {
    fn eq(&self, other: &Total) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Total {}
