//! Problems for the network solver: several columns, conditions on a pair, and any bounds.
//!
//! - `problem` is what a caller builds.
//! - `costs` has its columns, metric and radius, and `condition` its windows and spans.
//! - `lowered` is the form that the solver and its check take. It knows no type of position.
//! - `space` holds that form's coordinates, `floats` scales them, and `ruler` makes every cost an integer.
//! - `matrix` holds costs that a caller gives instead, `census` looks them over, and `given` makes them integers.
//! - `any_space` is either kind of costs.
//! - `blur` finds that a grid is too coarse for a result, and `narrow` makes a finer one by the `recipe`.
//! - `rewards` turns the order of aims into one number.
//! - `parts` cuts a smaller problem from a lowered one.

mod any_space;
mod blur;
mod census;
mod condition;
mod costs;
mod floats;
mod given;
mod lowered;
// Only a request can give costs.
#[cfg_attr(not(feature = "_request"), allow(dead_code))]
mod matrix;
mod narrow;
mod parts;
mod problem;
mod recipe;
mod rewards;
mod ruler;
mod sketch;
mod space;

pub(crate) use self::any_space::AnySpace;
pub(crate) use self::condition::{Condition, Relation, Span};
pub(crate) use self::costs::{Costs, Radius, require_finite};
pub(crate) use self::given::{GivenCosts, Meaning};
pub(crate) use self::lowered::{MAX_PAIRS, Network};
#[cfg(feature = "_request")]
pub(crate) use self::matrix::Cells;
pub(crate) use self::matrix::{CostMatrix, Listing};
pub(crate) use self::problem::MAX_COLUMNS;
pub use self::problem::NetworkProblem;
pub(crate) use self::ruler::{Ruler, Scalar};
pub(crate) use self::sketch::{Curve, Sketch};
pub use self::space::Metric;
pub(crate) use self::space::{NARROW_BITS, Space, fine_bits, lot_bits};
