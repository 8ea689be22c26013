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

// In the order of the work:
//
// - `text` and `workbook` turn bytes into rows of cells.
// - `dialect` decides how the file is written. With that, the file is a `sheet`.
// - `schema` names the wanted columns, and `fields` finds them in the header.
// - `read` drives the rest. `scan` reads a part of the rows into `columns` on any thread, under the
//   rules of `request` for sides and bounds and up to any `row_fault`. `gather` joins the parts in order.
// - `positions` reads each position as a `number` or a `time`. `amounts` keeps money to one
//   currency, and `stamps` finds numbers that may be times.
// - `typing` holds the types of a workbook's cells, and `typed` reads cells by them.
// - `variables` does the same for the further columns that are matched on.
// - `ids` checks that ids are distinct, and `names` stores them.
// - `spellings` collects a column's distinct texts, which `labels` (by their `label_values`) and
//   `covariates` then type.
// - `oddities` looks out for rows of totals and stray quotes.
// - `terms` reads the window and the like from the notes of a case file, and `further` its
//   further columns.
// - `contents` is the finished table, and `copy` repeats its rows in an `output`.
// - `pairs` reads a matching instead of points, and `joined` one that repeats their rows.
// - `error` says what is wrong or was assumed, from the parts in `message`.
mod amounts;
mod columns;
#[path = "../request/file/contents.rs"]
mod contents;
#[cfg(feature = "harness")]
#[path = "../request/file/copy.rs"]
mod copy;
mod covariates;
mod dialect;
mod error;
#[path = "../request/file/fields.rs"]
mod fields;
#[cfg(feature = "harness")]
#[path = "../request/file/further.rs"]
mod further;
mod gather;
mod ids;
#[cfg(feature = "harness")]
#[path = "../request/file/joined.rs"]
mod joined;
mod label_values;
mod labels;
mod message;
mod names;
mod number;
mod oddities;
#[cfg(feature = "harness")]
#[path = "../request/file/output/mod.rs"]
pub(crate) mod output;
#[cfg(feature = "harness")]
#[path = "../request/file/pairs.rs"]
mod pairs;
mod positions;
#[path = "../request/file/read.rs"]
mod read;
mod row_fault;
mod scan;
#[path = "../request/file/schema.rs"]
mod schema;
mod sheet;
mod spellings;
mod stamps;
#[path = "../request/file/terms.rs"]
mod terms;
mod text;
mod time;
mod typed;
mod typing;
mod variables;
#[cfg(feature = "workbook")]
mod workbook;

pub use self::contents::Table;
pub use self::error::{Remark, TableError, TableErrorKind};
pub use self::message::Field;
pub use self::number::Mark;
pub use self::schema::Schema;
pub use self::text::Source;
#[cfg(feature = "harness")]
pub(crate) use self::{contents::points_by_row, copy::Copier, text::cell::folded};
#[cfg(feature = "cli")]
pub(crate) use self::{
    dialect::Hints,
    message::Remedy,
    text::{Delimiter, Missing, source::Opening},
    time::Pattern,
};
#[cfg(feature = "harness")]
pub(crate) use self::{
    message::{Location, quoted},
    number::decimal::is_same_number,
    pairs::read_pairs,
    terms::{FORMAT_WITH_COLUMNS, FORMAT_WITH_TERMS, PLAIN_FORMAT},
    text::write::{CsvWriter, Guard},
};
