//! Problems for the network solver: several columns, conditions on a pair, and any bounds.
//!
//! A caller builds a [`problem`] with a [`metric`] and any number of [`condition`]s. Before it is
//! solved or checked it is [`lowered`] to one form that knows no type of position: points in a
//! [`space`], whose [`ruler`] makes every cost an integer, with [`rewards`] in place of the aims.
//! A problem on the line is lowered to the same form, and a study solves [`parts`] of one.

mod condition;
mod costs;
mod lowered;
mod parts;
mod problem;
mod rewards;
mod ruler;
mod space;

pub(crate) use self::condition::{Condition, Span};
pub use self::costs::Metric;
pub(crate) use self::lowered::{MAX_PAIRS, Network};
pub use self::problem::NetworkProblem;
pub(crate) use self::problem::{MAX_COLUMNS, Radius};
pub(crate) use self::ruler::{Ruler, Scalar};
pub(crate) use self::space::{AnySpace, Space, with_space};
