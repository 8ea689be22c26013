//! The command, run as a user runs it.

mod bad_input;
mod balance;
#[cfg(unix)]
mod causes;
mod check;
mod columns;
mod corpus;
#[cfg(unix)]
mod costs;
#[cfg(unix)]
mod docs;
mod edges;
mod encodings;
#[cfg(unix)]
mod endings;
mod estimates;
mod far_values;
mod fit;
#[path = "../front-ends/command.rs"]
mod front_ends;
#[cfg(unix)]
mod in_ci;
mod join;
#[cfg(unix)]
mod limits;
mod margins;
mod matrices;
mod metrics;
mod misreads;
mod money;
mod network;
mod options;
mod outputs;
#[cfg(feature = "parquet")]
mod parquet;
mod plots;
mod reading;
mod relative;
mod replacement;
mod replay;
mod sizes;
mod solve;
#[cfg(unix)]
mod solvers;
mod studies;
mod support;
mod times;
#[cfg(unix)]
mod verdicts;
mod verify;
mod windows;
mod workbook_writer;
mod workbooks;
