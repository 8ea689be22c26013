//! An exact sum of floats that share no grid.

use super::grid::{LEAST_EXPONENT, Magnitude, times_power_of_two};

/// Enough for the 2,098 binary places that floats have, for a factor of 64 bits, and for the carries.
const WORDS: usize = 36;

/// Word k counts 2^(64k) of the least float. Each has room for 2^63 terms before it must carry.
pub(crate) struct FloatSum([i128; WORDS]);

impl FloatSum {
    pub fn new() -> FloatSum {
        FloatSum([0; WORDS])
    }

    /// `value` is finite.
    #[inline]
    pub fn add(&mut self, value: f64) {
        let Magnitude { mantissa, exponent } = Magnitude::of(value);
        let place = (exponent - LEAST_EXPONENT) as usize;
        let (bits, sign) = (i128::from(mantissa) << (place % 64), if value < 0.0 { -1 } else { 1 });
        self.0[place / 64] += sign * i128::from(bits as u64);
        self.0[place / 64 + 1] += sign * (bits >> 64);
    }

    /// Adds `value` × `factor`, for a finite value.
    pub fn add_times(&mut self, value: f64, factor: u64) {
        let Magnitude { mantissa, exponent } = Magnitude::of(value);
        let (place, sign) =
            ((exponent - LEAST_EXPONENT) as usize, if value < 0.0 { -1 } else { 1 });
        let product = u128::from(mantissa) * u128::from(factor);
        for (word, half) in (place / 64..).zip([product % (1 << 64), product >> 64]) {
            let bits = half << (place % 64);
            self.0[word] += sign * i128::from(bits as u64);
            self.0[word + 1] += sign * (bits >> 64).cast_signed();
        }
    }

    pub fn is_negative(&self) -> bool {
        self.0.iter().fold(0, |carry, word| (word + carry) >> 64) < 0
    }

    pub fn rounded_with_sign(self) -> f64 {
        if self.is_negative() { -FloatSum(self.0.map(|it| -it)).rounded() } else { self.rounded() }
    }

    /// The nearest float, or 0 if the sum is negative.
    pub fn rounded(self) -> f64 {
        let mut carry = 0;
        let words = self.0.map(|word| {
            let whole = word + carry;
            carry = whole >> 64;
            whole as u64
        });
        let low = words.iter().rposition(|&word| word != 0).unwrap_or(0).saturating_sub(1);
        // The last bit stands for all below it, so that rounding these rounds the whole.
        let is_inexact = words[..low].iter().any(|&word| word != 0);
        let bits =
            u128::from(words[low + 1]) << 64 | u128::from(words[low]) | u128::from(is_inexact);
        if carry < 0 {
            0.0
        } else {
            times_power_of_two(bits as f64, LEAST_EXPONENT + 64 * low as i32)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_is_rounded_once() {
        let (big, least) = (2_f64.powi(53), f64::from_bits(1));
        for (terms, rounded) in [
            (&[][..], 0.0),
            (&[big, 1.0], big),
            (&[big, 1.0, 1.0], big + 2.0),
            (&[big, 1.0, least], big + 2.0),
            (&[big, 3.0, -least], big + 2.0),
            (&[f64::MAX, least, least, -f64::MAX], 2.0 * least),
            (&[f64::MAX, f64::MAX, -f64::MAX], f64::MAX),
            (&[f64::MAX, f64::MAX], f64::INFINITY),
            (&[1.0, -1.5], 0.0),
        ] {
            let mut sum = FloatSum::new();
            terms.iter().for_each(|&term| sum.add(term));
            assert_eq!(sum.rounded(), rounded, "{terms:?}");
        }
    }
}
