//! Columns in memory, as Python and R have them, to a study and back.
//!
//! - `column` is one borrowed column, and `input` all those of a call.
//! - `positions`, `labels`, `variables` and `covariates` each read columns for that purpose.
//! - `call` is an input with its options, ready to be solved, on its own `threads`.
//! - `matched` is the solution, in the caller's rows.
//! - `refusal` says why there is none.

// - `column` is one borrowed column, in which cells may be missing.
// - `input` finds the `rows` that hold each side's points.
// - `positions` brings both sides' positions to one type and scale.
// - `variables` does the same for each further column.
// - `labels` reads any column as text, for the rules on sides and strata.
// - `covariates` reads the columns whose balance is wanted.
// - `call` puts those together, and solves.
// - `matched` maps the results back to rows, and `refusal` does the same for errors.
// - `threads` keeps all of that safe in a process that forks.
mod call;
mod column;
mod covariates;
mod input;
mod labels;
mod matched;
mod positions;
mod refusal;
mod threads;
mod variables;

pub use self::call::Call;
pub use self::column::{Cells, Column, Mask};
pub use self::covariates::balance_of;
pub use self::input::{Frame, Frames};
pub use self::matched::{Cost, Distances, Matched};
pub use self::refusal::{Facts, Refusal, RefusalKind};
