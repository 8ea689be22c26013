//! Bytes to rows of cells, and back.
//!
//! 1. [`source`] turns bytes into text.
//! 2. [`header`] finds its [`layout`] among the lines of the [`preamble`], or takes it for a
//!    [`list`].
//! 3. The two make a [`sheet`], whose [`records`] are rows, each a list of [`cell`]s.
//!
//! [`write`](mod@write) goes the other way.

mod cell;
mod header;
mod layout;
mod list;
mod preamble;
mod records;
mod sheet;
mod source;
mod write;

pub(crate) use self::cell::same_name;
pub(super) use self::cell::{composed, is_missing, tidy};
pub(super) use self::header::List;
pub(super) use self::layout::Layout;
pub(super) use self::records::Row;
pub(crate) use self::sheet::Sheet;
pub use self::source::Source;
pub(crate) use self::write::{CsvWriter, Guard};
