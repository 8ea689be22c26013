//! A whole study: columns in; strata, groups, weights, a summary, balance and plots out, as data.
//!
//! A [`Study`] solves and certifies one [`Problem`](crate::Problem) for each stratum. It knows
//! nothing of files, flags or terminals, and needs no dependency.
//!
//! ```
//! use linematch::study::Study;
//! use linematch::{Points, Side};
//!
//! // Scores in hundredths, at two sites.
//! let (treated, controls) = (Points::new(&[35, 70]), Points::new(&[20, 45, 40]));
//! let sites = ["north".to_owned(), "south".to_owned()];
//! let study = Study::decimals(treated, controls, -2).strata(&sites, [&[1, 0], &[1, 1, 0]])?;
//!
//! let solution = study.solve()?;
//! assert_eq!(solution.cost().to_string(), "0.55");
//! assert!(solution.pairs().eq([(1, 2), (0, 0), (0, 1)]));
//! assert_eq!(solution.weights()[Side::T], [0.75, 0.75, 1.5]);
//! # Ok::<(), linematch::study::StudyError>(())
//! ```

// - `design` says what to match, under which `rules`. Their distances are each an `amount`,
//   which on a `timeline` may have a unit.
// - `setting` applies the rules to the positions, which may be `moved`, or measured for `spread`.
// - `strata` cuts the points into problems, and `solve` makes a `solution` of them, in which a
//   seed breaks the `ties`.
// - From that come the `weights`, the `unmet` demand, the `summary`, the `balance` and the
//   `plot`, and `verify` holds other pairs to it. Their `components` weigh those.
// - The command and the bindings share their `report` of it, and the sides' `labels`.
// - `sides` hides the type of the positions, so every result is a `distance`, whose text `digits`
//   writes. `error` is what can stand in the way.
mod amount;
mod balance;
#[cfg(feature = "cli")]
mod components;
mod design;
pub(crate) mod digits;
mod distance;
mod error;
#[cfg(any(feature = "table", feature = "frame"))]
pub(crate) mod labels;
mod moved;
mod plot;
#[cfg(feature = "frame")]
pub(crate) mod report;
mod rules;
mod setting;
mod sides;
mod solution;
mod solve;
mod spread;
mod strata;
mod summary;
mod ties;
mod timeline;
mod unmet;
mod verify;
mod weights;

pub use self::amount::{Amount, BadAmount};
pub use self::balance::{Balance, BalanceRow, Comparison, Covariate};
pub use self::design::{Estimand, Study};
pub use self::distance::Distance;
pub use self::error::{BadRule, Infeasibility, StratumError, StudyError};
#[cfg(feature = "cli")]
pub(crate) use self::plot::svg::xml_text;
pub use self::rules::Rules;
pub use self::solution::Solution;
pub use self::summary::Summary;
#[cfg(feature = "frame")]
pub(crate) use self::timeline::SECONDS_IN_DAY;
pub use self::timeline::Timeline;
pub use self::verify::Flaw;
