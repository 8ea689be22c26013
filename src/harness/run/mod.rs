//! Runs: what feeds instances to the properties or to a solver.

mod check;
mod engine;
mod mix;
mod replay;

pub(crate) use self::check::check_fallible;
pub use self::check::{Options, check, fuzz, replay};
pub use self::engine::fuzz_parse;
pub use self::mix::Mix;
pub(crate) use self::replay::{Judge, Stored};
