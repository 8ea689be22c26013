//! What the command and the bindings tell their users.
//!
//! - `reporter` holds how a front end spells options and names points.
//! - `summary` writes the lines that say what was found.
//! - `advice` words errors and hints, with the options that would help.
//! - `mismatch` finds the likely cause when few points match.
//! - `facts` gives the cause of an infeasible stratum to a program.
//! - `solution` reads what those need from a solution.

mod advice;
mod facts;
mod mismatch;
mod reporter;
mod solution;
mod summary;

pub use self::facts::Fact;
pub(crate) use self::reporter::Reporter;
