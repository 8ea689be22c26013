//! What must hold of the network solver.
//!
//! It is in [`agreement`] with the references and the sweeps, keeps its [`promises`], and has the
//! known [`symmetries`](mod@symmetries). Its certificate stands up to damaged
//! [`prices`](mod@prices) and pairs, as judged by the [`bound`] that they give.

mod agreement;
#[path = "../network_bound.rs"]
mod bound;
mod prices;
mod promises;
mod symmetries;

pub(super) use self::agreement::{against_flow, against_problem, against_search, against_sweeps};
pub(super) use self::prices::prices;
pub(super) use self::symmetries::symmetries;
