//! Proofs for a problem with a window, soft demands or a pair count.
//!
//! - `prices` finds a proof.
//! - `stretch` does that for one part of the line that no pair leaves.
//! - `check` holds pairs to a proof.
//! - `rewards` states what the check takes each partner to be worth.
//!
//! Only the last two need to be trusted.

pub(super) mod check;
pub(super) mod prices;
mod rewards;
mod stretch;
