//! The distances that a caller gives: the ends of a window, and a penalty.
//!
//! A problem keeps each as a *code*, so that its terms have one type whatever its positions are. An
//! integer is its own code, and a float's is its bits.

use super::grid::{Grid, Magnitude, NO_BIT};
use super::int256::Int256;

/// The code of a length that no two positions lie apart by more than.
pub(crate) const ENDLESS: u64 = u64::MAX;

const BEYOND_ANY_TOTAL_BITS: u32 = 156;
/// More steps of the grid than 2^31 pairs can total, each shorter than 2^125.
const BEYOND_ANY_TOTAL: Int256 = Int256::shifted(1, BEYOND_ANY_TOTAL_BITS);

/// What the crate needs of a length. No other crate can name this trait, and it is not API.
#[doc(hidden)]
pub trait LengthCode {
    /// `None` if this is negative or NaN.
    #[doc(hidden)]
    fn code(self) -> Option<u64>;
    /// Whether this is neither NaN nor infinite.
    #[doc(hidden)]
    fn is_finite(&self) -> bool;
    /// The exponent of the lowest bit that is set in a finite float, or [`NO_BIT`].
    #[doc(hidden)]
    fn lowest_bit(code: u128) -> i32;
    /// A finite length in whole steps of the grid, or [`BEYOND_ANY_TOTAL`] if that is less.
    #[doc(hidden)]
    fn on_grid(code: u128, grid: Grid) -> Int256;
    /// A length that is a little more than L, on a grid of sixteenths or finer. Up to four times it
    /// is above every total distance that as many times L reaches, and below every other. For
    /// integers the code is the number of whole twelfths in L.
    #[doc(hidden)]
    fn just_above(code: u128, grid: Grid) -> Int256;
}

impl LengthCode for u64 {
    fn code(self) -> Option<u64> {
        Some(self)
    }

    fn is_finite(&self) -> bool {
        true
    }

    fn lowest_bit(_: u128) -> i32 {
        NO_BIT
    }

    fn on_grid(code: u128, grid: Grid) -> Int256 {
        // Integers never have a coarser grid.
        Int256::shifted(code, grid.exponent.unsigned_abs()).min(BEYOND_ANY_TOTAL)
    }

    fn just_above(twelfths: u128, grid: Grid) -> Int256 {
        // Only a quarter, a third or a half has a multiple up to 4 that is whole. So each stretch
        // between those has one odd number of sixteenths that stands for it.
        let sixteenths = [1, 1, 1, 5, 7, 7, 9, 9, 11, 13, 13, 13][(twelfths % 12) as usize];
        Self::on_grid(twelfths / 12, grid) + (Self::on_grid(sixteenths, grid) >> 4)
    }
}

impl LengthCode for f64 {
    fn code(self) -> Option<u64> {
        // `abs` gives −0.0 the code of zero.
        (self >= 0.0).then(|| if self.is_finite() { self.abs().to_bits() } else { ENDLESS })
    }

    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    fn lowest_bit(code: u128) -> i32 {
        Magnitude::of(f64::from_bits(code as u64)).lowest_bit()
    }

    fn on_grid(code: u128, grid: Grid) -> Int256 {
        let Magnitude { mantissa, exponent } = Magnitude::of(f64::from_bits(code as u64));
        let shift = exponent - grid.exponent;
        let whole_steps = u128::from(mantissa).unbounded_shr((-shift).max(0).cast_unsigned());
        let shift = shift.max(0).cast_unsigned().min(BEYOND_ANY_TOTAL_BITS);
        Int256::shifted(whole_steps, shift).min(BEYOND_ANY_TOTAL)
    }

    fn just_above(code: u128, grid: Grid) -> Int256 {
        Self::on_grid(code, grid) + 1.into()
    }
}
