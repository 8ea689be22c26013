//! The one reader and writer of case files and users' files.
//!
//! Bytes become text ([`source`]), text becomes a header and rows ([`layout`], [`sheet`]), and
//! rows become points ([`read`]). docs/files.md says what is accepted.

mod contents;
mod error;
mod fields;
mod names;
mod number;
mod pairs;
mod read;
mod schema;
mod sides;
mod strata;
mod text;

pub(crate) use self::contents::Table;
pub(crate) use self::error::{TableError, quoted};
pub(crate) use self::number::{
    Mark, Numerals, Positions, float_text, is_same_number, push_distance,
};
pub(crate) use self::pairs::{PairsError, read_pairs};
pub(crate) use self::schema::{FORMAT, Schema};
pub(crate) use self::text::{CsvWriter, Guard, Sheet, Source, same_name};
