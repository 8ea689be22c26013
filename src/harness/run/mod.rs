//! What feeds instances to the properties, or to somebody's solver.
//!
//! - [`engine`] runs a target for libFuzzer, and [`twin`] for proptest.
//! - [`check`](mod@check) and a [`search`] pose the [`cases`] of some [`options`] to a [`solver`],
//!   once they [`fit`] those.
//!   [`strategy`] and [`reference`](mod@reference) serve those who drive their tests themselves.
//! - A [`guest`] is a solver in another language.
//! - [`replay`](mod@replay) runs [`stored`] inputs again.
//! - The [`watchdog`], a [`child`] process and the [`unfinished`] file survive hangs and aborts.
//! - [`mix`] counts what a run was made of, and [`skips`] what the solver passed over.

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
