//! Columns in memory, as Python and R have them, to a study and back.
//!
//! - `call` is an input with its options, ready to be solved, on its own `threads`.
//! - `lent_costs` takes a matrix of costs for it.
//! - `matched` is the solution, in the caller's rows.
//! - `apart` answers what R asks of columns without a call.
//! - `refusal` says why there is no result.

mod apart;
mod call;
mod lent_costs;
mod matched;
mod refusal;
mod threads;

pub use self::apart::{balance_of, sides_of};
pub use self::call::Call;
pub use self::lent_costs::{CellOrder, CostCells};
pub use self::matched::{Cost, Distances, Matched};
pub use self::refusal::{Facts, Refusal, RefusalKind};
pub use super::columns::{Frame, Frames};
pub use super::costs::UntiedCosts;
pub use crate::table::column::{Cells, Codes, Column, Mask};
pub use crate::table::origin::Origin;
