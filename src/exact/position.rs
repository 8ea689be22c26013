//! The two types of position, and how each becomes an integer.

use std::fmt::{Debug, Display};

use super::grid::{FRACTION_BITS, Grid, Magnitude, NO_BIT, times_power_of_two};
use super::length::{ENDLESS, LengthCode};
use super::total::Total;

/// A type that positions can have: `i64` or `f64`.
///
/// No other type can implement it. The methods that it inherits are hidden from these pages and are
/// **not API**: generic code can reach them, but must not.
///
/// ```
/// use linematch::{Error, Points, Position, Problem};
///
/// fn cost<P: Position>(s: &[P], t: &[P]) -> Result<P::Cost, Error> {
///     Ok(Problem::new(Points::new(s), Points::new(t))?.solve()?.cost())
/// }
/// assert_eq!(cost(&[i64::MIN], &[i64::MAX])?, u128::from(u64::MAX));
/// assert_eq!(cost(&[0.5], &[2.0])?, 1.5);
/// # Ok::<(), linematch::Error>(())
/// ```
pub trait Position: Copy + Debug + PartialOrd + Send + Sync + Sealed {
    /// A total distance: `u128` for `i64` positions, `f64` for `f64` positions.
    type Cost: Copy + Debug + Display + PartialOrd + Send + Sync + FromTotal;
    /// One distance, such as the end of a window: `u64` for `i64` positions, `f64` for `f64`.
    type Length: Copy + Debug + Display + PartialOrd + Send + Sync + LengthCode;
}

impl Position for i64 {
    type Cost = u128;
    type Length = u64;
}

impl Position for f64 {
    type Cost = f64;
    type Length = f64;
}

const SIGN_BIT: u64 = 1 << 63;
/// The key of zero, for integers and floats alike.
pub(crate) const ZERO_KEY: u64 = SIGN_BIT;

/// What the crate needs of a position. No other crate can name this trait, and it is not API.
#[doc(hidden)]
pub trait Sealed: Sized {
    /// Whether this is `f64`.
    #[doc(hidden)]
    const IS_FLOAT: bool;
    /// The nearest float.
    #[doc(hidden)]
    fn nearest_float(self) -> f64;
    /// Whether this is neither NaN nor infinite.
    #[doc(hidden)]
    fn is_finite(&self) -> bool;
    /// The exponent of the lowest bit that is set in a float, or [`NO_BIT`].
    #[doc(hidden)]
    fn lowest_bit(self) -> i32;
    /// This position in steps of the grid.
    #[doc(hidden)]
    fn on_grid(self, grid: Grid) -> i128;
    /// How many steps of the grid lie between this position and another.
    #[doc(hidden)]
    fn steps_to(self, other: Self, grid: Grid) -> u128;
    /// An integer that sorts as the position does, and is equal for equal positions. NaN sorts
    /// beyond the infinity of its sign.
    #[doc(hidden)]
    fn key(self) -> u64;
    /// The position that has this key.
    #[doc(hidden)]
    fn from_key(key: u64) -> Self;
    /// Whether `other` lies at most the length with this code to the right, in exact arithmetic.
    #[doc(hidden)]
    fn reaches(self, other: Self, code: u64) -> bool;
}

/// Turns a count of grid steps into a cost. No other crate can name this trait, and it is not API.
#[doc(hidden)]
pub trait FromTotal {
    /// The cost nearest to `total` steps.
    #[doc(hidden)]
    fn from_total(total: Total, grid: Grid) -> Self;
}

impl Sealed for i64 {
    const IS_FLOAT: bool = false;

    #[inline]
    fn nearest_float(self) -> f64 {
        self as f64
    }

    fn is_finite(&self) -> bool {
        true
    }

    #[inline]
    fn lowest_bit(self) -> i32 {
        NO_BIT
    }

    #[inline]
    fn on_grid(self, grid: Grid) -> i128 {
        i128::from(self) << grid.places()
    }

    #[inline]
    fn steps_to(self, other: i64, grid: Grid) -> u128 {
        u128::from(self.abs_diff(other)) << grid.places()
    }

    #[inline]
    fn key(self) -> u64 {
        self.cast_unsigned() ^ SIGN_BIT
    }

    #[inline]
    fn from_key(key: u64) -> i64 {
        (key ^ SIGN_BIT).cast_signed()
    }

    #[inline]
    fn reaches(self, other: i64, code: u64) -> bool {
        other.key().saturating_sub(self.key()) <= code
    }
}

impl FromTotal for u128 {
    fn from_total(total: Total, grid: Grid) -> u128 {
        // Fewer than 2^60 pairs, each shorter than 2^68 steps: no bit is dropped.
        total.leading().bits >> grid.places()
    }
}

impl Sealed for f64 {
    const IS_FLOAT: bool = true;

    #[inline]
    fn nearest_float(self) -> f64 {
        self
    }

    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    #[inline]
    fn lowest_bit(self) -> i32 {
        Magnitude::of(self).lowest_bit()
    }

    #[inline]
    fn on_grid(self, grid: Grid) -> i128 {
        let Magnitude { mantissa, exponent } = Magnitude::of(self);
        let shift = grid.shift_for(exponent);
        // Each doubling that a narrowed grid leaves out still has its floats to count.
        let mantissa = mantissa + (((exponent - grid.exponent - shift) as u64) << FRACTION_BITS);
        // At most one of the two shifts is above zero. Doing both saves a branch.
        let whole_steps = mantissa >> (-shift).clamp(0, 63);
        let steps = i128::from(whole_steps) << shift.max(0);
        if self < 0.0 { -steps } else { steps }
    }

    #[inline(always)]
    fn steps_to(self, other: f64, grid: Grid) -> u128 {
        // Neighbours mostly share their sign and exponent. Then they lie as far apart as their bits
        // do, in units of their last place.
        let (bits, shift) =
            ([self, other].map(f64::to_bits), grid.shift_for(Magnitude::of(self).exponent));
        match u32::try_from(shift) {
            Ok(shift) if (bits[0] ^ bits[1]) >> FRACTION_BITS == 0 => {
                u128::from(bits[0].abs_diff(bits[1])) << shift
            }
            _ => self.on_grid(grid).abs_diff(other.on_grid(grid)),
        }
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

    #[inline]
    fn reaches(self, other: f64, code: u64) -> bool {
        let (rounded, length) = (other - self, f64::from_bits(code));
        // Rounding keeps order, so it can hide the answer only by landing on the length itself.
        if rounded != length {
            return rounded < length || code == ENDLESS;
        }
        // Taking the larger term from the rounded sum is exact, and leaves what the smaller added.
        let [larger, smaller] =
            if other.abs() >= self.abs() { [other, -self] } else { [-self, other] };
        smaller <= rounded - larger
    }
}

impl FromTotal for f64 {
    fn from_total(total: Total, grid: Grid) -> f64 {
        // The cast is the only rounding: a subnormal total has fewer than 53 bits to begin with.
        let leading = total.leading();
        times_power_of_two(leading.bits as f64, grid.exponent + leading.dropped as i32)
    }
}
