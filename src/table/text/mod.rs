//! Bytes to rows of cells, and back.
//!
//! A [`source`] takes in bytes up to its [`limits`], and finds their [`encoding`]. Its text splits
//! into [`records`], each a list of [`cell`]s whose ends a [`search`] finds. [`write`](mod@write)
//! goes the other way.

pub(super) mod cell;
mod encoding;
mod limits;
mod records;
mod search;
pub(super) mod source;
#[cfg(feature = "harness")]
pub(super) mod write;

pub(crate) use self::cell::Missing;
pub(super) use self::cell::{folded, is_note, same_name, tidy};
pub(crate) use self::records::{Delimiter, Row};
pub(super) use self::records::{Punctuation, Records};
pub use self::source::Source;
