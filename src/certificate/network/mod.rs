//! Proofs for the network solver's problems.
//!
//! - `find` collects the prices that the solver ends with, which are the certificate.
//! - `check` holds pairs to those prices.
//! - `tree` sums over the pairs that cost less than their prices, for the check, and `matrix` does so
//!   for costs that the caller gives.
//!
//! Only the last three need be trusted. They share with the solver the model's definition of a problem:
//! its costs, spans and rewards.

mod check;
mod find;
mod matrix;
mod tree;

pub(super) use self::find::require_sharp;
