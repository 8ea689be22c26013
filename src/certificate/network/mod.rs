//! Proofs for the network solver's problems.
//!
//! The certificate is the prices that the solver ends with, which [`find`] collects. Only [`check`],
//! with the [`valid`] pairs and the plain [`tree`] that it calls, need be trusted. They share with
//! the solver the model's definition of a problem: its costs, spans and rewards.

mod check;
mod find;
mod tree;
