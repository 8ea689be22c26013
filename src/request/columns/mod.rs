//! Typed columns to points, whether they come from a file or from a frame.
//!
//! - `input` is all the columns of a call, and finds the `rows` that have a point.
//! - `labels` reads sides and categories, `positions` numbers and times, and `counts` bounds.
//! - `variables` and `covariates` read the further columns.
//! - `doubts` refuses values that have two readings.
//! - `points` puts it all together.

mod counts;
mod covariates;
mod doubts;
mod input;
mod labels;
mod points;
mod positions;
mod rows;
mod variables;

pub(super) use self::covariates::covariate;
pub use self::input::{Frame, Frames};
pub(crate) use self::rows::{Rows, Sample};
