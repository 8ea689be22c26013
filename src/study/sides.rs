//! A study's points, whichever type their positions have.

use std::ops::Add;

use super::distance::Distance;
use crate::model::batched;
use crate::{Points, Position, Side};

/// What it takes to report on a type of position.
pub(super) trait Measure:
    Position<Cost: Default + Add<Output = Self::Cost>> + Default
{
    fn distance(self, other: Self) -> Self::Cost;
    /// Half the distance up from `origin`. Unlike the whole, it is always finite.
    fn half_offset(self, origin: Self) -> f64;
    fn in_units(cost: Self::Cost, exponent: i16) -> Distance;
}

impl Measure for i64 {
    #[inline]
    fn distance(self, other: i64) -> u128 {
        self.abs_diff(other).into()
    }

    fn half_offset(self, origin: i64) -> f64 {
        self.abs_diff(origin) as f64 / 2.0
    }

    #[inline]
    fn in_units(digits: u128, exponent: i16) -> Distance {
        Distance::Decimal { digits, exponent }
    }
}

impl Measure for f64 {
    #[inline]
    fn distance(self, other: f64) -> f64 {
        (self - other).abs()
    }

    fn half_offset(self, origin: f64) -> f64 {
        self / 2.0 - origin / 2.0
    }

    #[inline]
    fn in_units(cost: f64, _: i16) -> Distance {
        Distance::Float(cost)
    }
}

/// Both sides, with positions of one type. A position of 1 stands for 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sides<'a, P> {
    pub points: [Points<'a, P>; 2],
    pub exponent: i16,
}

impl<'a, P: Measure> Sides<'a, P> {
    pub fn positions(self, side: Side) -> &'a [P] {
        self.points[side].positions
    }

    /// The length of each pair, given each side's ends.
    pub fn lengths(self, ends: [&[u32]; 2]) -> impl Iterator<Item = P::Cost> {
        let [s, t] = Side::BOTH.map(|side| {
            let positions = self.positions(side);
            batched(ends[side], |index| positions[index as usize])
        });
        s.zip(t).map(|(s, t)| s.distance(t))
    }

    pub fn in_units(self, cost: P::Cost) -> Distance {
        P::in_units(cost, self.exponent)
    }
}

/// Keeps the type of position out of the API, since a binding learns it only as it runs.
#[derive(Clone, Copy, Debug)]
pub(super) enum AnySides<'a> {
    Decimals(Sides<'a, i64>),
    Floats(Sides<'a, f64>),
}

/// Evaluates an expression with a name bound to the [`Sides`], of whichever type they are.
macro_rules! with_sides {
    ($any:expr, |$sides:ident| $body:expr) => {
        match $any {
            $crate::study::sides::AnySides::Decimals($sides) => $body,
            $crate::study::sides::AnySides::Floats($sides) => $body,
        }
    };
}
pub(super) use with_sides;

impl AnySides<'_> {
    pub fn sizes(self) -> [usize; 2] {
        with_sides!(self, |sides| sides.points.map(|points| points.len()))
    }
}
