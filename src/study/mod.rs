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

// A study passes through three folders: `design` says what to match, `run` solves it, and `result`
// reads the solution. All three use the files beside them:
//
// - `decimal` parses a number exactly, and `calendar` counts days and writes times.
// - `distance` is a length in the user's units, and writes numbers as text.
// - `error` says why a study has no solution.
pub(crate) mod calendar;
pub(crate) mod decimal;
pub(crate) mod design;
pub(crate) mod distance;
mod error;
pub(crate) mod result;
pub(crate) mod run;

pub use self::design::amount::{Amount, BadAmount};
pub use self::design::estimand::Estimand;
pub use self::design::rules::Rules;
pub use self::design::study::Study;
pub use self::design::ties::Ties;
pub use self::design::timeline::Timeline;
pub use self::distance::Distance;
pub use self::error::{BadRule, Infeasibility, StratumError, StudyError};
pub use self::result::balance::{Balance, BalanceRow, Comparison, Covariate};
#[doc(hidden)]
pub use self::result::joined::{JoinedRows, NOBODY};
pub use self::result::sets::Member;
pub use self::result::summary::Summary;
pub use self::run::solution::Solution;
pub use self::run::verify::Flaw;
