//! Columns in memory, as Python and R have them, to a study and back.
//!
//! - `column` is one borrowed column, and `input` all those of a call.
//! - `positions`, `labels`, `variables` and `covariates` each read columns for that purpose.
//! - `call` is an input with its options, ready to be solved, on its own `threads`.
//! - `matched` is the solution, in the caller's rows.
//! - `refusal` says why there is none.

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
