//! What must hold. Each property is a function of the instance alone, so that it can be shrunk.
//!
//! - `target` is the table of targets, each of which names its property.
//! - `agreement` compares each solver with the references, and `auction` does so for the way through the auction.
//! - `promises` checks a result beyond its cost, and `refusal` checks the facts in an error.
//! - `metamorphic` changes an instance in ways whose effect is known.
//! - `certificate` tries every `damage` to pairs and certificates.
//! - `bound` and `network_bound` work out what a certificate proves, from the definitions.
//! - `floats`, `classic`, `windows` and `default_aim` have the properties of those parts.
//! - `costs` judges linematch on a matrix with any bounds.
//! - `judge` holds an answer to the reference's.
//! - `outsider` makes allowances for other people's solvers, and `assignment` judges their answers to a matrix.
//! - `fault` is a broken property, and `errors` reads a process's report of one.
//! - `lemmas` tests the paper's lemmas.

mod agreement;
mod assignment;
mod auction;
mod bound;
mod certificate;
mod classic;
#[cfg(feature = "_internals")]
mod costs;
mod damage;
mod default_aim;
mod errors;
mod fault;
mod floats;
mod judge;
#[cfg(test)]
mod lemmas;
mod metamorphic;
mod network_bound;
mod outsider;
mod promises;
mod refusal;
mod target;
mod windows;

pub use self::agreement::{MOST_TURNS_A_POINT, turns};
pub(crate) use self::assignment::{best_assignment, judge_assignment, require_assignment_total};
#[cfg(feature = "_internals")]
pub(crate) use self::costs::given_costs;
pub(crate) use self::errors::{has_crash_report, has_sanitizer_report, last_words};
pub use self::fault::{Fault, Verdict};
pub(crate) use self::fault::{catching, install_hook};
pub(super) use self::judge::{MOST_POINTS_FOR_FLOW, reference};
pub(super) use self::outsider::judge_answer;
pub(crate) use self::outsider::require_total;
pub use self::target::Target;
pub(crate) use self::target::TwinInputs;
