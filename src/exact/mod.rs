//! Arithmetic that loses nothing.

mod position;
mod total;

pub use self::position::Position;
pub(crate) use self::position::{FromTotal, Grid, NO_BIT, Sealed, ZERO_KEY};
pub(crate) use self::total::Total;
