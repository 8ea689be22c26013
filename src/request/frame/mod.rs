//! Columns in memory, as Python and R have them, to a study and back.
//!
//! - `column` is one borrowed column, and `input` all those of a call.
//! - `positions`, `labels`, `variables` and `covariates` each read columns for that purpose.
//! - `call` is an input with its options, ready to be solved, on its own `threads`.
//! - `matched` is the solution, in the caller's rows.
//! - `refusal` says why there is none.

mod call;
#[path = "../../table/column.rs"]
mod column;
#[path = "../columns/covariates.rs"]
mod covariates;
#[path = "../columns/input.rs"]
mod input;
#[path = "../columns/labels.rs"]
mod labels;
mod matched;
#[path = "../columns/positions.rs"]
mod positions;
mod refusal;
mod threads;
#[path = "../columns/variables.rs"]
mod variables;

pub use self::call::Call;
pub use self::column::{Cells, Column, Mask};
pub use self::covariates::balance_of;
pub use self::input::{Frame, Frames};
pub use self::matched::{Cost, Distances, Matched};
pub use self::refusal::{Facts, Refusal, RefusalKind};
