//! The two kinds of position, and the grid on which both are exact integers.

use std::fmt::{Debug, Display};

use crate::exact::Total;

/// A type that positions can have: `i64` or `f64`.
pub trait Position: Copy + Debug + PartialOrd + Send + Sync + Sealed {
    /// A total distance: `u128` for `i64` positions, `f64` for `f64` positions.
    type Cost: Copy + Debug + Display + PartialOrd + Send + Sync + FromTotal;
}

impl Position for i64 {
    type Cost = u128;
}

impl Position for f64 {
    type Cost = f64;
}

/// Grid coordinates are below 2^124 in magnitude, so a span is below 2^125 and the three spans
/// that the sweep needs fit an `i128`.
const GRID_BITS: i32 = 124;
const SIGN_BIT: u64 = 1 << 63;
/// The key of zero, for integers and floats alike.
pub(crate) const ZERO_KEY: u64 = SIGN_BIT;
const FRACTION_BITS: i32 = 52;
/// The least `f64` above zero is 2^-1074.
const LEAST_EXPONENT: i32 = -1074;

/// The lowest bit of a position that needs no grid: zero, or any integer.
pub(crate) const NO_BIT: i32 = i32::MAX;

/// The multiples of 2^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub(crate) exponent: i32,
    /// Whether some position lies between grid points, and so is rounded toward zero.
    pub(crate) rounds: bool,
}

impl Grid {
    /// The coarsest grid that holds the positions, or else the finest that fits.
    pub(crate) fn holding(lowest_bit: i32, extreme_keys: [u64; 2]) -> Grid {
        if lowest_bit == NO_BIT {
            return Grid { exponent: 0, rounds: false };
        }
        let largest = extreme_keys[0].abs_diff(ZERO_KEY).max(extreme_keys[1].abs_diff(ZERO_KEY));
        let Magnitude { mantissa, exponent } = Magnitude::of(f64::from_bits(largest));
        let finest_that_fits = exponent + mantissa.ilog2() as i32 + 1 - GRID_BITS;
        Grid { exponent: lowest_bit.max(finest_that_fits), rounds: lowest_bit < finest_that_fits }
    }

    /// How much dearer than the true optimum a matching that is optimal on the grid can be.
    pub(crate) fn error_bound(self, points: usize) -> Option<f64> {
        // Rounding moves both ends of a pair by less than a step, in our matching and in the
        // true optimum, and neither has more pairs than there are points.
        self.rounds.then(|| times_power_of_two(4.0 * points as f64, self.exponent))
    }
}

/// What the crate needs of a position. No other crate can name this trait.
pub trait Sealed: Sized {
    /// Whether this is neither NaN nor infinite.
    fn is_finite(&self) -> bool;
    /// The exponent of the lowest bit that is set in a float, or [`NO_BIT`].
    fn lowest_bit(self) -> i32;
    /// This position in steps of the grid.
    fn on_grid(self, grid: Grid) -> i128;
    /// An integer that sorts as the position does, and is equal for equal positions. NaN sorts
    /// beyond the infinity of its sign.
    fn key(self) -> u64;
    /// The position that has this key.
    fn from_key(key: u64) -> Self;
}

/// Turns a count of grid steps into a cost. No other crate can name this trait.
pub trait FromTotal {
    /// The cost nearest to `total` steps.
    fn from_total(total: Total, grid: Grid) -> Self;
}

impl Sealed for i64 {
    fn is_finite(&self) -> bool {
        true
    }

    #[inline]
    fn lowest_bit(self) -> i32 {
        NO_BIT
    }

    #[inline]
    fn on_grid(self, _: Grid) -> i128 {
        self.into()
    }

    #[inline]
    fn key(self) -> u64 {
        self.cast_unsigned() ^ SIGN_BIT
    }

    #[inline]
    fn from_key(key: u64) -> i64 {
        (key ^ SIGN_BIT).cast_signed()
    }
}

impl FromTotal for u128 {
    fn from_total(total: Total, _: Grid) -> u128 {
        // Fewer than 2^60 pairs, each shorter than 2^64: no bit is dropped.
        total.leading().bits
    }
}

/// The magnitude of a finite float, as `mantissa` × 2^`exponent`.
struct Magnitude {
    mantissa: u64,
    exponent: i32,
}

impl Magnitude {
    #[inline]
    fn of(value: f64) -> Magnitude {
        let bits = value.abs().to_bits();
        // Subnormals share the exponent of the least normal floats, and lack their leading 1.
        let above_least = (bits >> FRACTION_BITS).saturating_sub(1);
        Magnitude {
            mantissa: bits - (above_least << FRACTION_BITS),
            exponent: LEAST_EXPONENT + above_least as i32,
        }
    }
}

impl Sealed for f64 {
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    #[inline]
    fn lowest_bit(self) -> i32 {
        let Magnitude { mantissa, exponent } = Magnitude::of(self);
        if mantissa == 0 { NO_BIT } else { exponent + mantissa.trailing_zeros() as i32 }
    }

    #[inline]
    fn on_grid(self, grid: Grid) -> i128 {
        let Magnitude { mantissa, exponent } = Magnitude::of(self);
        // At most one of the two shifts is above zero. Doing both saves a branch.
        let shift = exponent - grid.exponent;
        let whole_steps = mantissa >> (-shift).clamp(0, 63);
        let steps = i128::from(whole_steps) << shift.max(0);
        if self < 0.0 { -steps } else { steps }
    }

    #[inline]
    fn key(self) -> u64 {
        let magnitude = self.abs().to_bits();
        if self.is_sign_negative() { SIGN_BIT - magnitude } else { SIGN_BIT + magnitude }
    }

    #[inline]
    fn from_key(key: u64) -> f64 {
        f64::from_bits(key.abs_diff(SIGN_BIT) | (!key & SIGN_BIT))
    }
}

impl FromTotal for f64 {
    fn from_total(total: Total, grid: Grid) -> f64 {
        // The cast is the only rounding: a subnormal total has fewer than 53 bits to begin with.
        let leading = total.leading();
        times_power_of_two(leading.bits as f64, grid.exponent + leading.dropped as i32)
    }
}

/// Multiplies in two halves, because 2^`exponent` may itself be no normal float.
fn times_power_of_two(value: f64, exponent: i32) -> f64 {
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << FRACTION_BITS);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}
