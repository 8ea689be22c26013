//! What `solve` writes, a file a form.

mod destination;
pub(super) mod groups;
pub(super) mod json;
pub(super) mod pairs;
#[path = "../../study/plot.rs"]
pub(super) mod plot;
pub(super) mod summary;
#[path = "../../study/weights.rs"]
mod weights;

pub(super) use self::destination::Destination;
pub(super) use self::weights::{Estimand, Weights};

/// Enough to be worth two threads, and little memory.
const PAIRS_AT_ONCE: usize = 1 << 16;
