//! Cells to numbers, and back.

pub(super) mod cells;
mod decimal;
mod measure;
mod numerals;

pub(super) use self::cells::{Refusal, Values};
pub(crate) use self::decimal::is_same_number;
pub(crate) use self::measure::{Measure, Unit, float_text};
pub(super) use self::numerals::Ruling;
pub(crate) use self::numerals::{Mark, Numerals};
