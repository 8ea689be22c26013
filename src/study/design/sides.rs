//! A study's points, whichever type their positions have.

use std::ops::Add;

use crate::exact::FloatSum;
use crate::model::points::UNLIMITED;
use crate::model::{BoundColumn, Tuning};
use crate::study::distance::Distance;
use crate::{Points, Position, Side};

/// What it takes to report on a type of position.
pub(crate) trait Measure:
    Position<Cost: Default + Add<Output = Self::Cost>> + Default
{
    fn distance(self, other: Self) -> Self::Cost;
    /// One distance in 64 bits. Codes are in the order of their distances.
    fn length_code(length: Self::Cost) -> u64;
    fn length_of(code: u64) -> Self::Cost;
    /// By how much the total distance of some pairs is above that of others, rounded once.
    fn excess(
        of: impl Iterator<Item = [Self; 2]>,
        over: impl Iterator<Item = [Self; 2]>,
    ) -> Self::Cost;
    /// The sum of the strata's `costs`, which are those of these pairs to within `error_bound`.
    fn total(
        costs: &[Self::Cost],
        pairs: impl Iterator<Item = [Self; 2]>,
        error_bound: Option<f64>,
    ) -> Self::Cost;
    /// Half the distance up from `origin`. Unlike the whole, it is always finite.
    fn half_offset(self, origin: Self) -> f64;
    fn in_units(cost: Self::Cost, exponent: i16) -> Distance;
    /// Whether this plus `origin` is below zero, and how far from zero it is.
    fn sign_and_size(self, origin: i128) -> (bool, Self::Cost);
}

impl Measure for i64 {
    #[inline]
    fn distance(self, other: i64) -> u128 {
        self.abs_diff(other).into()
    }

    #[inline]
    fn length_code(length: u128) -> u64 {
        length as u64
    }

    #[inline]
    fn length_of(code: u64) -> u128 {
        code.into()
    }

    fn excess(of: impl Iterator<Item = [i64; 2]>, over: impl Iterator<Item = [i64; 2]>) -> u128 {
        let length = |[s, t]: [i64; 2]| s.distance(t);
        of.map(length).sum::<u128>().saturating_sub(over.map(length).sum())
    }

    fn total(costs: &[u128], _: impl Iterator<Item = [i64; 2]>, _: Option<f64>) -> u128 {
        costs.iter().sum()
    }

    fn half_offset(self, origin: i64) -> f64 {
        self.abs_diff(origin) as f64 / 2.0
    }

    #[inline]
    fn in_units(digits: u128, exponent: i16) -> Distance {
        Distance::Decimal { digits, exponent }
    }

    fn sign_and_size(self, origin: i128) -> (bool, u128) {
        let whole = origin + i128::from(self);
        (whole < 0, whole.unsigned_abs())
    }
}

impl Measure for f64 {
    #[inline]
    fn distance(self, other: f64) -> f64 {
        (self - other).abs()
    }

    #[inline]
    fn length_code(length: f64) -> u64 {
        length.to_bits()
    }

    #[inline]
    fn length_of(code: u64) -> f64 {
        f64::from_bits(code)
    }

    fn excess(of: impl Iterator<Item = [f64; 2]>, over: impl Iterator<Item = [f64; 2]>) -> f64 {
        let mut sum = FloatSum::new();
        for ([s, t], sign) in of.map(|pair| (pair, 1.0)).chain(over.map(|pair| (pair, -1.0))) {
            sum.add(sign * s.max(t));
            sum.add(-sign * s.min(t));
        }
        sum.rounded()
    }

    /// Each of the costs is rounded, so the pairs settle the last digits, but no more than those.
    fn total(
        costs: &[f64],
        pairs: impl Iterator<Item = [f64; 2]>,
        error_bound: Option<f64>,
    ) -> f64 {
        let checked: f64 = costs.iter().sum();
        let rounding = checked * f64::EPSILON * costs.len() as f64 + error_bound.unwrap_or(0.0);
        let exact = f64::excess(pairs, std::iter::empty());
        if (exact - checked).abs() > rounding && checked.is_finite() { checked } else { exact }
    }

    fn half_offset(self, origin: f64) -> f64 {
        self / 2.0 - origin / 2.0
    }

    #[inline]
    fn in_units(cost: f64, _: i16) -> Distance {
        Distance::Float(cost)
    }

    fn sign_and_size(self, _: i128) -> (bool, f64) {
        (self < 0.0, self.abs())
    }
}

/// Both sides, with positions of one type. A position of 1 stands for 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sides<'a, P> {
    pub points: [Points<'a, P>; 2],
    pub exponent: i16,
    /// What has been taken from every integer position to make it fit.
    pub origin: i128,
}

impl<'a, P: Measure> Sides<'a, P> {
    pub fn new(points: [Points<'a, P>; 2], exponent: i16) -> Self {
        Sides { points, exponent, origin: 0 }
    }

    /// The positions of both sides.
    pub fn all(self) -> impl Iterator<Item = P> + Clone {
        self.points.into_iter().flat_map(|points| points.positions).copied()
    }

    pub fn positions(self, side: Side) -> &'a [P] {
        self.points[side].positions
    }

    /// A position in the user's units, nearly.
    pub fn float(self, position: P) -> f64 {
        match position.sign_and_size(self.origin) {
            (true, size) => -self.in_units(size).to_f64(),
            (false, size) => self.in_units(size).to_f64(),
        }
    }

    /// The same for all of a side's.
    pub fn floats(self, side: Side) -> Vec<f64> {
        self.positions(side).iter().map(|&position| self.float(position)).collect()
    }

    /// The positions of each pair, given each side's ends.
    pub fn at_ends(self, ends: [&[u32]; 2]) -> impl Iterator<Item = [P; 2]> {
        let ([in_s, in_t], [s, t]) = (self.points.map(|points| points.positions), ends);
        let batch = Tuning::FASTEST.batch;
        s.chunks(batch).zip(t.chunks(batch)).flat_map(move |(s, t)| {
            Vec::from_iter(s.iter().zip(t).map(|(&s, &t)| [in_s[s as usize], in_t[t as usize]]))
        })
    }

    pub fn lengths(self, ends: [&[u32]; 2]) -> impl Iterator<Item = P::Cost> {
        self.at_ends(ends).map(|[s, t]| s.distance(t))
    }

    pub fn in_units(self, cost: P::Cost) -> Distance {
        P::in_units(cost, self.exponent)
    }

    /// The distance that has this [code](Measure::length_code).
    pub fn decoded(self, code: u64) -> Distance {
        self.in_units(P::length_of(code))
    }
}

/// The lowest position, and half the distance from there to the highest.
pub(crate) fn extent<P: Measure>(positions: impl Iterator<Item = P> + Clone) -> (P, f64) {
    let lowest = positions.clone().reduce(|a, b| if b < a { b } else { a }).unwrap_or_default();
    (lowest, positions.map(|position| position.half_offset(lowest)).fold(0.0, f64::max))
}

/// Keeps the type of position out of the API, since a binding learns it only as it runs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AnySides<'a> {
    Decimals(Sides<'a, i64>),
    Floats(Sides<'a, f64>),
}

/// Evaluates an expression with a name bound to the [`Sides`], of whichever type they are.
macro_rules! with_sides {
    ($any:expr, |$sides:ident| $body:expr) => {
        match $any {
            $crate::study::design::sides::AnySides::Decimals($sides) => $body,
            $crate::study::design::sides::AnySides::Floats($sides) => $body,
        }
    };
}
pub(crate) use with_sides;

impl<'a> AnySides<'a> {
    /// A side's demands and capacities.
    pub fn bounds(self, side: Side) -> [BoundColumn<'a>; 2] {
        with_sides!(self, |sides| [sides.points[side].demands, sides.points[side].capacities])
    }

    /// The same positions, with so many `partners` wanted for each point of one side. The others are
    /// optional, and single unless there is replacement.
    pub fn one_to(mut self, focus: Side, partners: u32, has_replacement: bool) -> AnySides<'a> {
        with_sides!(&mut self, |sides| {
            let [own, other] = [focus, focus.other()].map(|side| sides.points[side]);
            sides.points[focus] = own.demand(partners).capacity(partners);
            sides.points[focus.other()] =
                other.demand(0).capacity(if has_replacement { UNLIMITED } else { 1 });
        });
        self
    }

    /// `None` for floats.
    pub fn exponent(self) -> Option<i16> {
        if let AnySides::Decimals(sides) = self { Some(sides.exponent) } else { None }
    }

    pub fn sizes(self) -> [usize; 2] {
        with_sides!(self, |sides| sides.points.map(|points| points.len()))
    }
}
