//! Arithmetic that loses nothing.
//!
//! - `grid` is the scale at which all positions of a problem are integers.
//! - `position` puts `i64` and `f64` on that grid, and takes a cost off it.
//! - `length` does the same for a window's ends and a penalty.
//! - `total` sums distances beyond 128 bits, and `int256` holds rewards that outweigh them.
//! - `signed` lets narrower integers stand in for it.
//! - `sum` adds the floats of several problems, which have no grid in common.

mod grid;
mod int256;
mod length;
mod position;
mod signed;
mod sum;
mod total;

pub(crate) use self::grid::Grid;
pub(crate) use self::grid::{
    LEAST_EXPONENT, NARROWED_BITS, NO_BIT, exponent_of, times_power_of_two,
};
pub(crate) use self::int256::Int256;
pub(crate) use self::length::{ENDLESS, LengthCode};
pub use self::position::Position;
pub(crate) use self::position::{FromTotal, Sealed, ZERO_KEY};
pub(crate) use self::signed::Signed;
pub(crate) use self::sum::FloatSum;
pub(crate) use self::total::Total;
