//! What a problem and its result are. Nothing here sorts or solves.
//!
//! - `side` names the two sets and their points, and `points` borrows one set's columns.
//! - `problem` is two valid sets, `survey` validates one, `supply` counts its places, and `memo` keeps their order.
//! - `terms` are a problem's options. `window` is one as a caller states it, and `reach` its exact form.
//! - `algorithm` is what a caller may ask for, and `solver` makes the choice.
//! - `matching` is the result, and `groups` its connected parts.
//! - `network` is the problem with several columns, and `progress` watches a long solve of it.
//! - `tuning` is how every layer above uses threads and the cache.
//! - `random` is the one source of chance, the same on every platform.

mod algorithm;
mod groups;
mod matching;
mod memo;
pub(crate) mod network;
pub(crate) mod points;
mod problem;
mod progress;
pub(crate) mod random;
mod reach;
mod side;
mod solver;
mod supply;
mod survey;
mod terms;
mod tuning;
mod window;

pub use self::algorithm::{Algorithm, Obstacle, UnknownAlgorithm};
pub use self::groups::Group;
pub(crate) use self::groups::Grouping;
pub(crate) use self::groups::{leading, trailing, write_run};
pub(crate) use self::matching::pairs_of;
pub use self::matching::{Matching, Shortfall};
pub use self::network::{Metric, NetworkProblem};
pub use self::points::Points;
pub(crate) use self::points::{BoundColumn, Bounds};
pub use self::problem::Problem;
pub(crate) use self::problem::{MAX_POINTS, require_indexable};
pub(crate) use self::progress::{Hook, Progress};
pub(crate) use self::reach::{EndShape, Reach, is_empty_window};
pub use self::side::{PointId, Side};
pub(crate) use self::solver::{Needs, Solver};
pub(crate) use self::supply::Supply;
pub(crate) use self::survey::extreme_keys;
pub(crate) use self::terms::{Demands, Terms};
#[cfg(feature = "harness")]
pub(crate) use self::tuning::AuctionTuning;
pub(crate) use self::tuning::{GuessedPairs, NETWORK_WORK, NetworkTuning, SEARCH_WORK, Tuning};
pub use self::window::{Window, WindowEnd};
