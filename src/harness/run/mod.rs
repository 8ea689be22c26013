//! What feeds instances to the properties, or to somebody's solver.
//!
//! - `engine` runs a target for libFuzzer, and `twin` for proptest. `bytes` does both for a self-test.
//! - `check` tests somebody's solver, `assignment` one that takes a matrix, and `search` is one run of that.
//! - `options` says what to pose, and `flags` reads that from text.
//! - `cases` makes those instances, and `fit` brings each within the options. `matrices` makes matrices.
//! - `strategy` serves those who drive proptest themselves.
//! - `solver` asks a process or a closure, and `guest` a function in another language.
//! - `stored` reads saved inputs, and `replay` runs them again.
//! - `watchdog`, `child` and `unfinished` survive hangs and aborts.
//! - `mix` counts what a run posed, and what the solver skipped.

mod assignment;
#[cfg(feature = "_internals")]
pub(crate) mod bytes;
mod cases;
mod check;
mod child;
mod engine;
mod fit;
#[doc(hidden)]
pub mod flags;
#[doc(hidden)]
pub mod guest;
mod matrices;
mod mix;
mod options;
mod replay;
mod search;
mod solver;
mod stored;
mod strategy;
mod twin;
mod unfinished;
mod watchdog;

pub use self::assignment::{
    check_assignment, fuzz_assignment, judge_assignment, replay_assignment, solve_assignment,
};
pub use self::check::{check, fuzz, replay};
pub use self::check::{judge, solve_by_flow, solve_by_search};
pub use self::mix::Mix;
pub use self::options::Options;
#[cfg(feature = "_internals")]
pub use self::stored::owner_of;
pub(crate) use self::{
    child::{serve_target, start_children_with},
    mix::{MOST_SKIPPED, Skips},
    replay::Judge,
    search::Search,
    solver::Passed,
    stored::{Stored, files_in},
};
