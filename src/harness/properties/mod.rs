//! What must hold. Each property is a function of the instance alone, so that it can be shrunk.
//!
//! - [`target`] names the sets of properties. They are in [`agreement`], [`promises`], [`refusal`],
//!   [`metamorphic`], [`certificate`], [`floats`], [`classic`], [`windows`], [`twists`], [`work`] and
//!   [`parse`]. Those of the [`network`] solver have a folder of their own, and so have those of
//!   the [`layers`] above the solvers.
//! - [`certificate`] tries every [`damage`], and works out each [`bound`] for itself.
//! - [`judge`] holds an answer to the reference's, and [`outsider`] makes allowances for other
//!   people's solvers.
//! - A broken property is a [`fault`], and [`panics`] makes one of a panic.
//! - `lemmas` tests the paper's lemmas.

mod agreement;
mod bound;
mod certificate;
mod classic;
mod damage;
mod fault;
mod floats;
mod judge;
#[cfg(test)]
mod lemmas;
mod metamorphic;
mod network;
mod outsider;
pub(super) mod panics;
mod promises;
mod refusal;
mod target;
mod twists;
mod windows;
mod work;

pub use self::fault::{Fault, Verdict};
pub(super) use self::judge::{MOST_POINTS_FOR_FLOW, reference};
pub(super) use self::outsider::judge_answer;
pub(crate) use self::outsider::require_total;
pub use self::target::Target;
pub(crate) use self::target::TwinInputs;
pub use self::work::{MOST_TURNS_A_POINT, turns};
