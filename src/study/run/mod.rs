//! Solving a study, and judging other pairs for it.
//!
//! - `strata` cuts the points into strata, and `batch` makes a problem of each.
//! - `solve` solves them all, `stratum` solves one, and `watch` follows the progress.
//! - `isolated` counts the points that each condition leaves with nobody in reach.
//! - `ties` chooses among identical points.
//! - `solved` joins the strata's matchings, and `solution` presents them as one.
//! - `verify` says whether anybody's pairs are optimal too.

mod batch;
mod isolated;
pub(crate) mod solution;
mod solve;
mod solved;
pub(crate) mod strata;
mod stratum;
mod ties;
pub(crate) mod verify;
mod watch;
