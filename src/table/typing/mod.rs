//! Columns of text to typed columns.
//!
//! - `reading` reads one cell, which gives its value and some `clues`.
//! - `collector` takes in a column's cells, as `values` or in a `dictionary`.
//! - `decide` gives the column its type from the clues, and `notation` its decimal mark and the like.
//! - `finish` makes the typed column.
//! - `columns` repeats those steps until nothing changes.

mod clues;
mod collector;
mod columns;
mod decide;
mod dictionary;
mod finish;
mod notation;
mod reading;
mod values;

pub(super) use self::collector::Collector;
pub(super) use self::columns::Texts;
pub(crate) use self::columns::{Typed, typed_columns};
pub(crate) use self::decide::{Use, Wanted};
pub use self::reading::ColumnType;
