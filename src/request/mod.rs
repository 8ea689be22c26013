//! Columns in memory and keywords, as the Python and R packages have them, to a study and back.
//! It is what `table` is for files, and no part of the library's API.
//!
//! A binding lends its [`Column`]s as an [`Input`], which with some [`Keywords`] makes a [`Call`].
//! Solving that gives what was [`Matched`], in the caller's own rows, or else a [`Refusal`].

// - A `column` has cells, some of them missing. `input` picks the `rows` that have a point.
// - From those the `call` takes `positions`, `bounds` and `strata`, the last by their `labels`.
// - `matched` maps results back to rows, and `joined` lays them out side by side.
// - `threads` keeps all of that safe in a process that forks.
mod bounds;
mod call;
mod column;
mod free_name;
mod input;
mod keywords;
mod labels;
mod matched;
mod positions;
mod refusal;
pub mod report;
mod rows;
mod strata;
mod threads;
pub(crate) mod usual_labels;

pub use self::call::Call;
pub use self::column::{Cells, Column, Mask};
pub use self::free_name::free_name;
pub use self::input::{Frame, Input};
pub use self::keywords::Keywords;
pub use self::matched::{Distances, Matched, Total};
pub use self::refusal::{Cause, Facts, Refusal};
pub use crate::request::report::{Fact, Syntax};
