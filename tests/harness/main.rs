//! The harness: the properties that it holds linematch to, and the evidence that it finds faults.

mod catching;
mod columns;
mod domains;
mod formats;
mod in_ci;
mod matrices;
mod outsiders;
mod paper;
mod properties;
mod sizes;
mod survival;
mod switches;
mod window_kinds;
#[path = "../wrong/mod.rs"]
mod wrong;
