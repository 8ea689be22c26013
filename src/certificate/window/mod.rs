//! Proofs for a problem with a window, soft demands or a pair count.
//!
//! [`prices`] finds one, a [`stretch`] at a time. Only [`check`] and the [`rewards`] that it reads
//! need to be trusted.

pub(super) mod check;
pub(super) mod prices;
mod rewards;
mod stretch;
