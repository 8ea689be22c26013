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

// - `text` makes rows of cells, of a `workbook` too. The `dialect` says how, and makes a `sheet`.
// - `fields` finds in it the columns that the `schema` names.
// - `read` has each part of the rows parsed by `scan`, on any thread, and the parts joined in order
//   by `gather`. They make points with the help of `sides`, `ids`, `names`, `strata` and
//   `positions`, each a `number` or a `time`, and look out for `oddities`. A second pass reads any
//   `covariates`.
// - That leaves the `contents`, with any `terms` that the notes give, and `copy` repeats their rows.
// - `pairs` reads a matching instead.
// - An `error` or a remark is made of the parts in `message`.
mod contents;
mod copy;
mod covariates;
mod dialect;
mod error;
mod fields;
mod gather;
mod ids;
mod message;
mod names;
mod number;
mod oddities;
mod pairs;
mod positions;
mod read;
mod scan;
mod schema;
mod sheet;
mod sides;
mod strata;
mod terms;
mod text;
mod time;
#[cfg(feature = "workbook")]
mod workbook;

pub use self::contents::Table;
pub(crate) use self::contents::points_by_row;
pub(crate) use self::copy::Copier;
pub(crate) use self::dialect::Hints;
pub use self::error::{Remark, TableError, TableErrorKind};
pub use self::message::Field;
pub(crate) use self::message::{Location, Remedy, quoted};
pub use self::number::Mark;
pub(crate) use self::number::{Positions, float_text, is_same_number, push_distance};
pub(crate) use self::pairs::read_pairs;
pub use self::schema::Schema;
pub(crate) use self::terms::{FORMAT_WITH_TERMS, PLAIN_FORMAT};
pub use self::text::Source;
pub(crate) use self::text::{CsvWriter, Delimiter, Guard, Missing, Opening, folded};
