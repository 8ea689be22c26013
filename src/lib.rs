//! Matching on a line.

mod algorithm;
mod batched;
mod certificate;
mod classic;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
#[cfg(feature = "harness")]
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the command uses these")
)]
pub mod harness;
mod line;
mod matching;
mod points;
mod position;
mod problem;
mod solve;
mod survey;
#[cfg(feature = "harness")]
#[cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the command uses these")
)]
mod table;
mod total;
mod tuning;

pub use algorithm::{Algorithm, Obstacle};
pub use certificate::{Certificate, Potential};
pub use error::{Bound, Error};
pub use matching::{Group, Matching};
pub use points::{PointId, Points, Side};
pub use position::Position;
pub use problem::Problem;
