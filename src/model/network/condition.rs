//! A condition on a pair: each point has a span, and the two spans must meet, or else differ.
//!
//! Every comparison of the caller's values is made here, once and exactly. What is kept is ranks, so
//! that a search compares small integers and no edge is ever rounded.

use crate::model::reach::Reach;
use crate::{Error, PointId, Position, Side};

/// The ranks from `start` to `end`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn meets(self, other: Span) -> bool {
        (self.start <= other.end) & (other.start <= self.end)
    }

    /// A span that meets whatever either of the two meets.
    #[inline]
    pub fn hull(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Meet,
    /// Each span is a single rank.
    Differ,
}

impl Relation {
    /// If it holds with a span, it holds with any hull of that.
    #[inline]
    pub fn holds(self, own: Span, other: Span) -> bool {
        match self {
            Relation::Meet => own.meets(other),
            Relation::Differ => own != other,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    /// Each side's, by index.
    pub spans: [Vec<Span>; 2],
    pub relation: Relation,
}

impl Condition {
    pub fn meeting(spans: [Vec<Span>; 2]) -> Condition {
        Condition { spans, relation: Relation::Meet }
    }

    /// A pair's two points must have different codes.
    pub fn differing(codes: [&[u32]; 2]) -> Condition {
        let spans =
            codes.map(|codes| codes.iter().map(|&it| Span { start: it, end: it }).collect());
        Condition { spans, relation: Relation::Differ }
    }

    /// The window `reach` on a column of finite values.
    pub fn window<P: Position>(values: [&[P]; 2], reach: Reach) -> Condition {
        Condition::around(
            values,
            |s, t| !reach.extends(Side::T, t, s),
            |s, t| !reach.extends(Side::S, s, t),
        )
    }

    /// Each S allows the values of T that are neither too low nor too high for it. Whatever is
    /// beyond such a value must be so too.
    pub fn around<P: Position>(
        [s, t]: [&[P]; 2],
        is_too_low: impl Fn(P, P) -> bool,
        is_too_high: impl Fn(P, P) -> bool,
    ) -> Condition {
        let ranking = Ranking::of(t);
        // If an S allows no value, its span ends before it starts, and meets no single rank.
        let of_s = |&s: &P| Span {
            start: ranking.count_while(|t| is_too_low(s, t)) + 1,
            end: ranking.count_while(|t| !is_too_high(s, t)),
        };
        let of_t = |&t: &P| {
            let rank = ranking.rank(t);
            Span { start: rank, end: rank }
        };
        Condition::meeting([s.iter().map(of_s).collect(), t.iter().map(of_t).collect()])
    }

    /// From each side's starts and ends, which are equally many.
    pub fn spans<P: Position>(sides: [[&[P]; 2]; 2]) -> Result<Condition, Error> {
        for side in Side::BOTH {
            let [starts, ends] = sides[side];
            // NaN is in order with nothing.
            if let Some(index) = (0..starts.len()).find(|&at| ![starts[at], ends[at]].is_sorted()) {
                return Err(Error::BadSpan { point: PointId { side, index } });
            }
        }
        let ranking = Ranking::of(&sides.concat().concat());
        let span = |(&start, &end)| Span { start: ranking.rank(start), end: ranking.rank(end) };
        Ok(Condition::meeting(
            sides.map(|[starts, ends]| starts.iter().zip(ends).map(span).collect()),
        ))
    }

    #[inline]
    pub fn allows(&self, s: usize, t: usize) -> bool {
        self.relation.holds(self.spans[Side::S][s], self.spans[Side::T][t])
    }
}

/// Some distinct values in ascending order. The first has rank 1.
struct Ranking<P>(Vec<P>);

impl<P: Position> Ranking<P> {
    fn of(values: &[P]) -> Ranking<P> {
        let mut keys: Vec<u64> = values.iter().map(|value| value.key()).collect();
        keys.sort_unstable();
        keys.dedup();
        Ranking(keys.into_iter().map(P::from_key).collect())
    }

    fn count_while(&self, holds: impl Fn(P) -> bool) -> u32 {
        self.0.partition_point(|&value| holds(value)) as u32
    }

    fn rank(&self, value: P) -> u32 {
        self.count_while(|other| other <= value)
    }
}
