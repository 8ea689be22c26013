//! Both sides merged in order along the line, one machine word a point.
//!
//! - `kinds` numbers the combinations of side and bounds.
//! - `word` is a point as one integer, and `rows` makes the caller's points into words.
//! - `order` sorts the words.
//! - `deal` cuts them into parts that fit the cache, and `buckets` sorts each part.
//! - `merge` serves instead for sides that are in order already.
//! - `sorted` is the result, and `scale` reads a word back as a coordinate.
//! - `classes` finds the sets of identical points.
//! - `jitter` shifts the points a little, so that chance settles ties.
//! - `gaps` cuts the line into separate problems under a window.

mod buckets;
mod classes;
mod deal;
mod gaps;
mod jitter;
mod kinds;
mod merge;
mod order;
mod rows;
mod scale;
mod sorted;
mod word;

pub(crate) use self::gaps::Gaps;
pub(crate) use self::jitter::Jittered;
pub(crate) use self::scale::Scale;
pub(crate) use self::sorted::{AnyLine, Line, crowds};
pub(crate) use self::word::{Coordinate, NARROW_DIAMETER};
pub(crate) use self::word::{Kind, Word};
