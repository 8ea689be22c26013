//! What is to be matched, and how.
//!
//! - [`study`] holds a study's columns and choices.
//! - [`codes`] gives each point its stratum.
//! - [`rules`] are the caliper, the ratio and the like, as the user states them.
//! - [`amount`] parses the distances in those rules, such as `0.2sd` or `15min`.
//! - [`timeline`] says which kind of times the positions are, if they are times.
//! - [`estimand`] says whose effect the weights estimate.
//! - [`sides`] hides whether the positions are decimals or floats.
//! - [`plan`] applies the rules to the positions, which gives each problem its exact terms.
//! - [`window`] does that for the window.
//! - [`moved`] holds the positions that a logit or an offset has changed.
//! - [`spread`] works out the standard deviation that `sd` stands for.
//! - `fit` makes positions from other columns, as a propensity score.
//!
//! A study that is off the line has more:
//!
//! - [`further`] holds its [`variable`]s, its [`metric`] and its conditions.
//! - [`coordinates`] maps the variables so that the solver can measure them, and [`whiten`] does
//!   that for the scaled metrics.
//! - [`conditions`] turns the conditions into spans.
//! - [`network_plan`] puts those together as the solver's problem.

pub(crate) mod amount;
pub(crate) mod codes;
pub(crate) mod conditions;
pub(crate) mod coordinates;
pub(crate) mod estimand;
#[cfg(feature = "_request")]
pub(crate) mod fit;
pub(crate) mod further;
pub(crate) mod metric;
mod moved;
pub(crate) mod network_plan;
pub(crate) mod plan;
pub(crate) mod rules;
pub(crate) mod sides;
pub(crate) mod spread;
pub(crate) mod study;
pub(crate) mod timeline;
pub(crate) mod variable;
mod whiten;
pub(crate) mod window;
