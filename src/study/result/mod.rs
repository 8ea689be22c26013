//! What can be read from a solution.
//!
//! - [`weights`] gives each point its regression weight.
//! - [`sets`] lists the members of each matched set.
//! - [`joined`] lays the pairs out as rows, beside the rows that have no partner.
//! - [`summary`] gathers the counts, distances and effective sample sizes.
//! - [`balance`] compares the two sides in covariates, before and after matching.
//! - [`plot`] draws the pairs or the balance as SVG.

pub(crate) mod balance;
pub(crate) mod joined;
pub(crate) mod plot;
pub(crate) mod sets;
pub(crate) mod summary;
mod weights;
