//! What is to be matched, and how. A user states a *study*, and its *plan* makes that exact.
//!
//! - `study` holds the columns and the choices.
//! - `rules` has the ratio, the penalty and the like, `window` a window, and `conditions` whatever else
//!   limits a pair.
//! - `aim` says what is made least under those.
//! - `amount` parses the distances in those, such as `0.2sd` or `15min`.
//! - `variable` is a column beside the position, and `metric` makes a distance of several.
//! - `costs` are the user's own, in place of a distance.
//! - `timeline` says which kind of times a column holds.
//! - `estimand` says whose effect the weights estimate, and `ties` how to choose among equal optima.
//! - `fit` makes positions from other columns, as a propensity score.
//! - `plan` gives the points as they are matched, and each problem's terms.
//! - `sides` hides whether those points are decimals or floats.
//! - `moved` holds the positions that a logit or an offset has changed.
//! - `printed` keeps in reach the floats that are on a window's edge as they are printed.
//! - `spread` works out the standard deviation that `sd` stands for.
//! - `network_plan` adds the problem for a study that is off the line.
//! - `coordinates` maps the variables so that the solver can measure them, and `whiten` does that for
//!   the scaled metrics.

pub(crate) mod aim;
pub(crate) mod amount;
pub(crate) mod conditions;
pub(crate) mod coordinates;
pub(crate) mod costs;
pub(crate) mod estimand;
#[cfg(feature = "_request")]
pub(crate) mod fit;
pub(crate) mod metric;
mod moved;
pub(crate) mod network_plan;
pub(crate) mod plan;
mod printed;
pub(crate) mod rules;
pub(crate) mod sides;
pub(crate) mod spread;
pub(crate) mod study;
pub(crate) mod ties;
pub(crate) mod timeline;
pub(crate) mod variable;
mod whiten;
pub(crate) mod window;
