//! Cells to numbers, and back.

mod bound;
mod decimal;
mod numerals;
mod positions;
mod print;

pub(super) use self::bound::bound;
pub(crate) use self::decimal::is_same_number;
pub(super) use self::numerals::Ruling;
pub(crate) use self::numerals::{Mark, Numerals};
pub(crate) use self::positions::Positions;
pub(super) use self::positions::{Refusal, Values};
pub(crate) use self::print::{float_text, push_distance};
