//! Both sides merged in order along the line, one machine word a point.

mod buckets;
mod deal;
mod kinds;
mod order;
mod scale;
mod word;

pub(crate) use self::scale::Scale;
pub(crate) use self::word::{AnyLine, Coordinate, Kind, Line, NARROW_SPAN, Packing, Word, crowds};
