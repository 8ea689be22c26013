//! What feeds instances to the properties, or to somebody's solver.
//!
//! - [`engine`] takes them from libFuzzer and proptest.
//! - [`check`](mod@check) generates them for a solver.
//! - [`replay`](mod@replay) reads them from files.
//! - [`mix`] counts what a run was made of.

mod check;
mod engine;
mod mix;
mod replay;

pub(crate) use self::check::check_fallible;
pub use self::check::{Options, check, fuzz, replay};
pub use self::engine::fuzz_parse;
pub use self::mix::Mix;
pub(crate) use self::replay::{Judge, Replayable};
