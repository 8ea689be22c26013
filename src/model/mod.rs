//! What a problem and its result are. Nothing here sorts or solves.

mod algorithm;
mod batched;
mod matching;
mod points;
mod problem;
mod side;
mod survey;
mod tuning;

pub use self::algorithm::{Algorithm, Obstacle};
pub(crate) use self::batched::{BATCH, batched};
pub use self::matching::{Group, Matching};
pub use self::points::Points;
pub(crate) use self::points::{Bounds, Column, UNLIMITED};
pub use self::problem::Problem;
pub use self::side::{PointId, Side};
pub(crate) use self::survey::{Survey, extreme_keys};
pub(crate) use self::tuning::Tuning;
