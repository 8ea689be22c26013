//! What the command and the bindings tell their users, each in its own [`voice`]: the [`summary`]
//! of a solution, [`advice`] on options, and the [`facts`] of an infeasible stratum.

mod advice;
mod facts;
mod solution;
mod summary;
mod voice;

pub use self::facts::Fact;
pub use self::summary::window_text;
pub use self::voice::Syntax;
pub(crate) use self::voice::Voice;
