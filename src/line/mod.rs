//! Both sides merged in order along the line, one machine word a point.
//!
//! 1. [`kinds`] numbers the combinations of side and bounds.
//! 2. [`rows`] packs each of the caller's points into a [`word`].
//! 3. [`order`] sorts the words: [`deal`] cuts them into parts that fit the cache, and [`buckets`]
//!    sorts each part. Sides that are in order need only a [`merge`]. The result is a [`sorted`] line.
//! 4. [`scale`] reads each word back as an integer [`coordinate`].
//!
//! Identical points end up as neighbours, which is how [`classes`] finds them. Under a
//! window, [`gaps`] cut the line into separate problems.

mod buckets;
mod classes;
mod deal;
mod gaps;
mod kinds;
mod merge;
mod order;
mod rows;
mod scale;
mod sorted;
mod word;

pub(crate) use self::gaps::Gaps;
pub(crate) use self::scale::Scale;
pub(crate) use self::sorted::{AnyLine, Line, crowds};
pub(crate) use self::word::{Coordinate, NARROW_DIAMETER};
pub(crate) use self::word::{Kind, Word};
