//! The library as its users call it, and the rules that its source keeps.

mod errors;
#[cfg(feature = "harness")]
mod fit;
mod layout;
mod network;
mod plain;
mod small_strata;
mod study;
#[cfg(feature = "table")]
mod table;
mod thresholds;
#[cfg(feature = "harness")]
mod ties;
mod traces;
mod windows;
