//! Floats as integers times powers of two.

pub(super) const FRACTION_BITS: i32 = 52;
/// The least `f64` above zero is 2^-1074.
pub(super) const LEAST_EXPONENT: i32 = -1074;

/// The lowest bit of a position that needs no grid: zero, or any integer.
pub(crate) const NO_BIT: i32 = i32::MAX;

/// The magnitude of a finite float, as `mantissa` × 2^`exponent`.
pub(super) struct Magnitude {
    pub mantissa: u64,
    pub exponent: i32,
}

impl Magnitude {
    #[inline]
    pub fn of(value: f64) -> Magnitude {
        let bits = value.abs().to_bits();
        // Subnormals share the exponent of the least normal floats, and lack their leading 1.
        let above_least = (bits >> FRACTION_BITS).saturating_sub(1);
        Magnitude {
            mantissa: bits - (above_least << FRACTION_BITS),
            exponent: LEAST_EXPONENT + above_least as i32,
        }
    }

    /// The exponent of the lowest bit that is set, or [`NO_BIT`].
    #[inline]
    pub fn lowest_bit(self) -> i32 {
        let Magnitude { mantissa, exponent } = self;
        if mantissa == 0 { NO_BIT } else { exponent + mantissa.trailing_zeros() as i32 }
    }
}

/// The exponent of the highest bit that is set in a finite float other than zero.
pub(crate) fn exponent_of(value: f64) -> i32 {
    let Magnitude { mantissa, exponent } = Magnitude::of(value);
    exponent + mantissa.max(1).ilog2() as i32
}

/// Multiplies in two halves, because 2^`exponent` may itself be no normal float.
#[inline]
pub(crate) fn times_power_of_two(value: f64, exponent: i32) -> f64 {
    // Below this, every value that the crate scales underflows to zero anyway.
    let exponent = exponent.max(-2044);
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << FRACTION_BITS);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}
