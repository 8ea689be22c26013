//! Arithmetic that loses nothing.
//!
//! - [`float`] takes an `f64` apart, and scales one by a power of two.
//! - [`grid`] is the scale at which all positions of a problem are integers.
//! - [`position`] puts `i64` and `f64` on that grid, and takes a cost off it.
//! - [`total`] sums distances beyond 128 bits.

mod float;
mod grid;
mod position;
mod total;

pub(crate) use self::grid::{Grid, NO_BIT};
pub use self::position::Position;
pub(crate) use self::position::{FromTotal, ZERO_KEY};
pub(crate) use self::total::Total;
