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
//! A solver that takes a cost matrix goes to [`check_assignment`].
//!
//! linematch's own properties are the [`Target`]s, which libFuzzer and proptest both drive.

// From the bottom up: an `instance` is a problem, `generate` makes them and `oracle` solves them.
// `properties` says what must hold, a `failure` is a breach shrunk and saved, and `run` drives it
// all.
mod failure;
mod generate;
mod instance;
mod oracle;
mod properties;
mod run;

pub use self::failure::Failure;
pub use self::generate::{Family, Input, every_instance};
pub use self::instance::{Answer, Feature, Instance, Judged, Matrix, MatrixFeature};
#[cfg(feature = "_internals")]
pub(crate) use self::properties::given_costs;
#[doc(hidden)]
pub use self::properties::{Fault, MOST_TURNS_A_POINT, turns};
pub use self::properties::{Target, Verdict};
pub use self::run::{Mix, Options, check, fuzz, judge, replay, solve_by_flow, solve_by_search};
#[cfg(feature = "_internals")]
#[doc(hidden)]
pub use self::run::{bytes::ByteTarget, owner_of};
pub use self::run::{
    check_assignment, fuzz_assignment, judge_assignment, replay_assignment, solve_assignment,
};
#[doc(hidden)]
pub use self::run::{flags, guest};
pub(crate) use self::{
    failure::{Origin, Pace, Patience, Record, Setup, Subject, Tested, shell_word},
    instance::{Promise, case, seconds, share},
    properties::{
        has_crash_report, has_sanitizer_report, install_hook, last_words, require_assignment_total,
        require_total,
    },
    run::{
        Judge, MOST_SKIPPED, Passed, Search, Skips, Stored, files_in, serve_target,
        start_children_with,
    },
};
