//! Bytes to rows of cells, and back.
//!
//! A [`source`] takes in bytes up to its [`limits`], and finds their [`encoding`]. Its text splits
//! into [`records`], each a list of [`cell`]s whose ends a [`search`] finds. Many make a [`batch`].
//! [`write`](mod@write) goes the other way.

mod batch;
#[path = "../cell.rs"]
pub(super) mod cell;
mod encoding;
mod limits;
#[path = "../records.rs"]
mod records;
mod search;
#[path = "../source.rs"]
pub(super) mod source;
#[cfg(feature = "harness")]
#[path = "../write.rs"]
pub(super) mod write;

pub(super) use self::batch::Batch;
pub(crate) use self::cell::Missing;
pub(super) use self::cell::{folded, is_note, same_name, tidy};
pub(super) use self::records::{BadQuote, Punctuation, Records};
pub(crate) use self::records::{Delimiter, Row};
pub(super) use self::search::first_and_last;
pub use self::source::Source;
