//! Matches two sets of points on a line at the least total distance.
//!
//! Each point of the sets S and T has a *demand* (1 by default) and a *capacity* (unlimited by
//! default). A *matching* is a set of distinct S–T pairs in which every point has at least its
//! demand and at most its capacity of partners. [`Problem::solve`] finds the cheapest exactly, in
//! about the time that it takes to sort the points, and [`Problem::certify`] proves it.
//!
//! ```
//! use linematch::{Points, Problem};
//!
//! let s = Points::new(&[0_i64, 4, 9]).capacities(&[1, 2, 2]);
//! let t = Points::new(&[1_i64, 2, 5, 6]).capacity(1);
//! let problem = Problem::new(s, t)?;
//! let matching = problem.solve()?;
//! assert_eq!(matching.cost(), 7);
//! assert!(matching.pairs().eq([(0, 0), (1, 1), (1, 2), (2, 3)]));
//!
//! let certificate = problem.certify(matching.pairs())?;
//! certificate.check(&problem, matching.pairs())?;
//! # Ok::<(), linematch::Error>(())
//! ```
//!
//! A [`Window`] limits how far apart a pair may lie, and with a [`WindowEnd`] that may depend on the
//! position. [`Problem::partial`] and [`Problem::penalty`]
//! let points stay unmatched, and [`Problem::pair_count`] fixes the number of pairs. These combine,
//! and are as exact and as certified.
//!
//! [`study`] adds strata, weights, a summary, balance and plots.
//!
//! A [`NetworkProblem`] has several columns, a [`Metric`] and any conditions on a pair. Its solver is
//! as exact, but has no linear bound. A [`Problem`] uses it too if both sides have a capacity above
//! 1, and there is a demand above 1 or a number of pairs.
//!
//! A result depends on the input alone, not on the platform or the number of threads. Reordering
//! the points changes only which of several identical ones plays which part.
//!
//! | Feature | Adds | Turns on |
//! | --- | --- | --- |
//! | `parallel` (default) | rayon's threads, from 32,768 points, or from 512 in the network solver | |
//! | `cli` (default) | the `linematch` command | `harness`, `workbook` |
//! | `harness` | the module `harness`, which tests any solver | `hungarian`, `table` |
//! | `hungarian` | `Algorithm::Hungarian` | |
//! | `workbook` | xlsx, xls, xlsb and ods files in `table` | `table` |
//! | `parquet` (default) | Parquet files in `table` | `table` |
//! | `table` | the module `table`, which reads files | |
//!
//! With none of them the crate has no dependencies. A feature whose name starts with `_` is private.

mod certificate;
mod checked;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod exact;
#[cfg(feature = "harness")]
// Only the command uses all of it.
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
pub mod harness;
#[cfg(feature = "_internals")]
#[doc(hidden)]
pub mod internals;
mod line;
mod model;
#[cfg(feature = "_request")]
#[doc(hidden)]
pub mod request;
mod solve;
// Only a request can take a study off the line.
#[cfg_attr(not(feature = "_request"), allow(dead_code))]
pub mod study;
// The bindings need its columns, and only the command uses all of it.
#[cfg(feature = "_request")]
#[cfg_attr(not(feature = "table"), doc(hidden))]
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
pub mod table;

pub use certificate::{Certificate, Potential};
pub use error::{Bound, Error};
pub use exact::Position;
pub use model::{
    Algorithm, Group, Matching, Metric, NetworkProblem, Obstacle, PointId, Points, Problem,
    Shortfall, Side, UnknownAlgorithm, Window, WindowEnd,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/events.md")]
struct EventsGuide;

#[cfg(all(doctest, feature = "harness"))]
#[doc = include_str!("../docs/harness.md")]
struct HarnessGuide;
