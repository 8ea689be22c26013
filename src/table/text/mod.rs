//! Bytes to rows of cells, and back.
//!
//! A [`source`] is text, which splits into [`records`], each a list of [`cell`]s.
//!
//! [`write`](mod@write) goes the other way.

pub(super) mod cell;
pub(super) mod records;
pub(super) mod source;
mod write;

pub(crate) use self::cell::same_name;
pub(super) use self::cell::{composed, is_missing, tidy};
pub(super) use self::records::Row;
pub use self::source::Source;
pub(crate) use self::write::{CsvWriter, Guard};
pub(super) use super::dialect::Layout;
pub(super) use super::dialect::List;
pub(crate) use super::sheet::Sheet;
