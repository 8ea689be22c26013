//! A signed integer of 256 bits, for rewards that must outweigh any total distance.

use std::ops::{Add, Neg, Shl, Shr, Sub};

/// The number `high` × 2^128 + `low`. The order of the fields makes the derived order the right
/// one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Int256 {
    high: i128,
    low: u128,
}

impl Int256 {
    pub(crate) const ZERO: Int256 = Int256 { high: 0, low: 0 };
    pub(crate) const MAX: Int256 = Int256 { high: i128::MAX, low: u128::MAX };

    /// `value` × 2^`shift`, which must be below 2^255.
    pub(crate) const fn shifted(value: u128, shift: u32) -> Int256 {
        let high = match shift {
            ..128 => value.unbounded_shr(128 - shift),
            _ => value << (shift - 128),
        };
        Int256 { high: high.cast_signed(), low: value.unbounded_shl(shift) }
    }

    /// `high` × 2^128 + `value`.
    #[inline]
    pub(crate) fn from_parts(high: i64, value: i128) -> Int256 {
        Int256 { high: high.into(), low: 0 } + value.into()
    }

    /// The inverse of [`from_parts`](Self::from_parts). The high part is 0 if an `i128` holds it
    /// all.
    #[inline]
    pub(crate) fn parts(self) -> (i64, i128) {
        let value = self.low.cast_signed();
        ((self - value.into()).high as i64, value)
    }

    /// The digits in base 2^64 of a number that is not negative, the highest first.
    #[inline]
    pub(super) fn words(self) -> [u64; 4] {
        let (high, low) = (self.high.cast_unsigned(), self.low);
        [high >> 64, high, low >> 64, low].map(|word| word as u64)
    }

    #[inline]
    pub(crate) fn times(self, factor: u32) -> Int256 {
        let [upper, lower] =
            [self.low >> 64, self.low % (1 << 64)].map(|half| half * u128::from(factor));
        Int256 { high: self.high * i128::from(factor), low: lower } + Int256::shifted(upper, 64)
    }

    /// The quotient, rounded down.
    pub(crate) fn divided_by(self, divisor: u32) -> Int256 {
        let (mut low, mut rest) = (0, self.high.rem_euclid(divisor.into()).cast_unsigned());
        // Long division, in digits of 64 bits.
        for digit in [self.low >> 64, self.low % (1 << 64)] {
            let dividend = (rest << 64) + digit;
            low = (low << 64) + dividend / u128::from(divisor);
            rest = dividend % u128::from(divisor);
        }
        Int256 { high: self.high.div_euclid(divisor.into()), low }
    }
}

impl From<i128> for Int256 {
    #[inline]
    fn from(value: i128) -> Int256 {
        Int256 { high: value >> 127, low: value.cast_unsigned() }
    }
}

impl Add for Int256 {
    type Output = Int256;

    #[inline]
    fn add(self, other: Int256) -> Int256 {
        let (low, carry) = self.low.overflowing_add(other.low);
        Int256 { high: self.high + other.high + i128::from(carry), low }
    }
}

impl Sub for Int256 {
    type Output = Int256;

    #[inline]
    fn sub(self, other: Int256) -> Int256 {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Int256 { high: self.high - other.high - i128::from(borrow), low }
    }
}

/// By fewer than 128 bits.
impl Shl<u32> for Int256 {
    type Output = Int256;

    #[inline]
    fn shl(self, bits: u32) -> Int256 {
        let carried = self.low.unbounded_shr(128 - bits).cast_signed();
        Int256 { high: self.high << bits | carried, low: self.low << bits }
    }
}

/// By fewer than 128 bits, rounding down.
impl Shr<u32> for Int256 {
    type Output = Int256;

    #[inline]
    fn shr(self, bits: u32) -> Int256 {
        let carried = self.high.cast_unsigned().unbounded_shl(128 - bits);
        Int256 { high: self.high >> bits, low: self.low >> bits | carried }
    }
}

impl Neg for Int256 {
    type Output = Int256;

    #[inline]
    fn neg(self) -> Int256 {
        Int256::ZERO - self
    }
}

#[cfg(all(test, feature = "harness"))]
mod tests {
    use bnum::types::I256;

    use super::*;

    fn judged(number: Int256) -> I256 {
        (I256::from(number.high) << 128) + I256::from(number.low)
    }

    #[test]
    fn arithmetic_agrees_with_bnum_at_every_carry() {
        let mut numbers = vec![Int256::ZERO];
        for value in [1, 3, u64::MAX.into(), u128::MAX >> 68] {
            for shift in [0, 1, 63, 64, 65, 68, 126] {
                let number = Int256::shifted(value, shift);
                assert_eq!(judged(number), I256::from(value) << shift);
                numbers.extend([number, -number]);
            }
        }
        for shift in [127, 128, 129, 187] {
            assert_eq!(judged(Int256::shifted(5, shift)), I256::from(5) << shift);
            numbers.push(Int256::shifted(5, shift));
        }
        for &a in &numbers {
            let (high, value) = a.parts();
            assert_eq!(Int256::from_parts(high, value), a);
            assert_eq!(high == 0, i128::try_from(judged(a)).is_ok());
            for small in [1, 7, u32::MAX] {
                assert_eq!(judged(a.times(small)), judged(a) * I256::from(small));
                assert_eq!(judged(a.divided_by(small)), judged(a).div_euclid(small.into()));
            }
            for bits in [0, 1, 60] {
                assert_eq!(judged(a << bits), judged(a) << bits);
                assert_eq!(judged(a >> bits), judged(a) >> bits);
            }
            for &b in &numbers {
                assert_eq!(judged(a + b), judged(a) + judged(b));
                assert_eq!(judged(a - b), judged(a) - judged(b));
                assert_eq!(a.cmp(&b), judged(a).cmp(&judged(b)));
            }
        }
    }
}
