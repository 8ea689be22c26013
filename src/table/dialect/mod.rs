//! Finds the table in a file's text, and how its lines split. docs/files.md has all the rules.
//!
//! - `needs` is what the caller is looking for.
//! - `preamble` holds the lines at the top.
//! - `header` finds the header among them, or else the file is a `list` or `headless`.
//! - `layout` is the result, with its `headings`.
//! - `quotes` tries the other ways to write a quote.
//! - `margins` finds the rows that hold no data, such as units, `totals` and a footer among the
//!   `last_lines`.

mod header;
mod headings;
mod headless;
mod last_lines;
mod layout;
mod list;
mod margins;
mod needs;
mod preamble;
mod quotes;
mod totals;

pub(super) use self::headless::of_own_csv;
pub(super) use self::layout::Layout;
pub(super) use self::margins::pass_over_margins;
pub(crate) use self::needs::{List, Needs};
pub(super) use self::quotes::{of_cells, of_pairs, of_points};
