//! Solving a study, and judging other pairs for it.
//!
//! - [`strata`] cuts the points into one problem for each stratum.
//! - [`solve`] solves those problems, one [`stratum`] at a time, and [`watch`] follows its progress.
//! - [`lonely`] counts the points that each condition leaves with nobody in reach.
//! - [`ties`] uses a seed to choose among identical points.
//! - [`solution`] joins the strata's matchings into one.
//! - [`unmet`] counts the demand that some pairs leave unmet.
//! - [`verify`] says whether anybody's pairs are optimal too.

mod lonely;
pub(crate) mod solution;
mod solve;
pub(crate) mod strata;
mod stratum;
mod ties;
pub(crate) mod unmet;
pub(crate) mod verify;
mod watch;
