//! Makes instances, judges answers against references, and shrinks and saves what fails.
//!
//! To test a solver of your own, give it to [`check`]:
//!
//! ```
//! use linematch::Side;
//! use linematch::harness::{Answer, Instance, Options, Verdict, check};
//!
//! // Pairs the two sides off in the order given, which is seldom right.
//! let naive = |instance: &Instance| {
//!     let [s, t] = [Side::S, Side::T].map(|side| instance.positions(side).len());
//!     Answer::Pairs((0..s.max(t)).map(|k| (k % s, k % t)).collect())
//! };
//! let failure = check(&Options::new(), naive).unwrap_err();
//! assert!(failure.instance().unwrap().len() <= 4);
//! assert_ne!(failure.verdict(), Verdict::Crash);
//! ```
//!
//! linematch's own properties are the [`Target`]s, which libFuzzer and proptest both drive.

mod answer;
pub(crate) mod case;
mod check;
mod engine;
mod failure;
mod fault;
mod generate;
mod instance;
mod judge;
#[cfg(test)]
mod lemmas;
mod mix;
mod oracle;
mod panics;
mod properties;
pub(crate) mod record;
pub(crate) mod replay;
mod shrink;
mod target;

pub use self::answer::Answer;
pub(crate) use self::check::check_fallible;
pub use self::check::{Options, check, fuzz, replay};
pub use self::engine::fuzz_parse;
pub use self::failure::Failure;
pub(crate) use self::fault::Fault;
pub use self::fault::Verdict;
pub use self::generate::{Family, Input, every_instance};
pub use self::instance::Instance;
pub(crate) use self::judge::Solver;
pub use self::mix::Mix;
pub use self::target::Target;
