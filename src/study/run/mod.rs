//! Solving a study, and judging other pairs for it.
//!
//! - [`strata`] cuts the points into one problem for each stratum.
//! - [`solve`] solves and certifies those problems, and [`watch`] follows its progress.
//! - [`ties`] uses a seed to choose among identical points.
//! - [`solution`] joins the strata's matchings into one.
//! - [`unmet`] counts the demand that some pairs leave unmet.
//! - [`verify`] says whether anybody's pairs are optimal too.

pub(crate) mod solution;
mod solve;
pub(crate) mod strata;
mod ties;
pub(crate) mod unmet;
pub(crate) mod verify;
mod watch;
