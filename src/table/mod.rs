//! Reads points from files as people save them. It needs the feature `table`.
//!
//! ```
//! use linematch::table::{Field, Schema, Source, Table};
//!
//! let file = "id;treat;score\na;1;0,35\nb;0;0,4\n";
//! let schema = Schema::default().column(Field::Side, "treat").column(Field::Position, "score");
//! let table = Table::read(Source::read("study.csv", file.as_bytes())?, &schema)?;
//! for remark in table.remarks() {
//!     eprintln!("note: {remark}");
//! }
//! assert_eq!(table.study().solve()?.cost().to_string(), "0.05");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! docs/files.md says what is accepted.

// This folder turns bytes into named, typed columns, and knows nothing of what they are for.
//
// - `opening` makes any input a `source` of text, with `workbook` and `parquet` for those.
// - `records` splits the text into rows, at their `stops` if they are plain, and `cell` says what any cell's text means.
// - `hints` is what the user has settled, and `dialect` finds the rest of the layout.
// - `sheet` is a file with its layout, and `scan` goes through its rows. `ids` keeps their names.
// - `typing` decides each column's type, and reads its cells as a `number` or a `time`.
// - `column` is the result, with each cell's `state` and its own `origin`.
// - `write` writes CSV.
// - `error` says what is wrong or was passed over, from the parts in `message`.
//
// `Table` and `Schema` are the front of `request/file`, which makes points of the columns.
pub(crate) mod cell;
pub(crate) mod column;
#[cfg(feature = "table")]
mod dialect;
mod error;
pub(crate) mod hints;
#[cfg(feature = "table")]
pub(crate) mod ids;
mod message;
pub(crate) mod number;
#[cfg(feature = "table")]
pub(crate) mod opening;
pub(crate) mod origin;
#[cfg(feature = "parquet")]
mod parquet;
#[cfg(feature = "table")]
pub(crate) mod records;
#[cfg(feature = "table")]
pub(crate) mod scan;
#[cfg(feature = "table")]
pub(crate) mod sheet;
#[cfg(feature = "table")]
pub(crate) mod source;
pub(crate) mod state;
#[cfg(feature = "table")]
mod stops;
pub(crate) mod time;
pub(crate) mod typing;
#[cfg(feature = "workbook")]
mod workbook;
#[cfg(feature = "harness")]
pub(crate) mod write;

#[cfg(feature = "table")]
pub(crate) use self::dialect::{List, Needs};
pub use self::error::{Field, Remark, TableError, TableErrorKind};
pub(crate) use self::message::{Cause, GIVE_MARK, Location, listed, quoted};
pub use self::number::Mark;
pub use self::typing::ColumnType;
#[cfg(feature = "table")]
pub use {
    self::source::Source,
    crate::request::file::{Schema, Table},
};
