//! What a pair costs in several columns, and whether it is in reach, from the definitions.
//!
//! Nothing here is shared with the library, which is under test.

use super::{Exact, Instance, Span, float_code, float_of};
use crate::{Metric, Side};

/// The library refuses integers whose squares could sum to more than this.
const MOST_SQUARES: u128 = 1 << 124;
/// It scales floats so that the widest column's square fits. Then a value that is this many powers
/// of two smaller still has a square.
const MOST_EXPONENTS_APART: u64 = 750;

/// The codes of two points, column by column.
trait Ends: Iterator<Item = (i64, i64)> + Clone {}
impl<T: Iterator<Item = (i64, i64)> + Clone> Ends for T {}

fn sum_of_squares(ends: impl Ends) -> u128 {
    ends.fold(0, |sum, (a, b)| sum.saturating_add(u128::from(a.abs_diff(b)).pow(2)))
}

/// A cost as `f64` arithmetic gives it, with no square underflowing before the end.
fn float_cost(metric: Metric, ends: impl Ends) -> f64 {
    let differences = ends.map(|(a, b)| (float_of(a) - float_of(b)).abs());
    let largest = differences.clone().fold(f64::MIN_POSITIVE, f64::max).min(f64::MAX);
    // A power of two, and so it changes no rounding.
    let unit = f64::from_bits(largest.to_bits() >> 52 << 52);
    let squares = differences.clone().map(|it| (it / unit) * (it / unit)).sum::<f64>();
    match metric {
        Metric::Euclidean => squares.sqrt() * unit,
        Metric::Squared => squares * unit * unit,
        Metric::Manhattan => differences.sum(),
    }
}

impl Instance {
    /// Whether an [`Exact`] cost counts as a float's does. A square root needs that on integers too.
    pub(crate) fn has_float_costs(&self) -> bool {
        self.floats || self.space.metric == Metric::Euclidean && !self.space.further.is_empty()
    }

    /// Whether the library may round what a pair costs.
    pub(crate) fn has_rounded_costs(&self) -> bool {
        self.has_float_costs() && !self.space.has_line_costs()
    }

    fn ends(&self, s: usize, t: usize) -> impl Ends {
        self.codes(Side::S, s).zip(self.codes(Side::T, t))
    }

    /// The lowest and the highest value of each column.
    fn corners(&self) -> Vec<(i64, i64)> {
        fn extremes(codes: impl Iterator<Item = i64> + Clone) -> Option<(i64, i64)> {
            codes.clone().min().zip(codes.max())
        }
        let further = self.space.further.iter().map(|it| extremes(it.iter().flatten().copied()));
        extremes(self.points().map(|it| it.position)).into_iter().chain(further.flatten()).collect()
    }

    pub(crate) fn varying_columns(&self) -> usize {
        let varies = |&(low, high): &(i64, i64)| self.signless(low) < self.signless(high);
        self.corners().into_iter().filter(varies).count()
    }

    /// It is exact but for square roots and the squares of floats. See [`rounding`](Self::rounding).
    pub(crate) fn cost(&self, s: usize, t: usize) -> Exact {
        self.cost_between(self.ends(s, t))
    }

    /// The cost of the diagonal of the box around all points, which no pair exceeds.
    pub(crate) fn longest(&self) -> Exact {
        self.cost_between(self.corners().into_iter())
    }

    fn cost_between(&self, ends: impl Ends) -> Exact {
        let is_sum = self.space.metric == Metric::Manhattan || self.space.has_line_costs();
        let exact = |code| Exact::of_float(float_of(code));
        // The root of a single square needs no rounding.
        let differing = ends.clone().filter(|&(a, b)| self.signless(a) != self.signless(b));
        let is_single_root = self.space.metric == Metric::Euclidean && differing.count() <= 1;
        let whole_sum = || ends.clone().map(|(a, b)| u128::from(a.abs_diff(b))).sum::<u128>();
        match (self.floats, is_sum || is_single_root) {
            (false, true) if !is_sum => Exact::of_whole(whole_sum()),
            (false, true) => whole_sum().into(),
            (false, false) if self.space.metric == Metric::Squared => sum_of_squares(ends).into(),
            (false, false) => Exact::of_float((sum_of_squares(ends) as f64).sqrt()),
            (true, true) => ends.map(|(a, b)| exact(a).distance(exact(b))).sum(),
            (true, false) => Exact::of_float(float_cost(self.space.metric, ends)),
        }
    }

    /// How far a `total` of [`cost`](Self::cost)s may lie from the true one.
    pub(crate) fn rounding(&self, total: Exact) -> Exact {
        if !self.has_rounded_costs() {
            return Exact::default();
        }
        // A difference, its square, each sum and the root are rounded by a part in 2^53 each, and a
        // cost below the normal floats by their least step.
        let [in_s, in_t] = self.sides.each_ref().map(Vec::len);
        let relative = (total >> 53) * (self.space.further.len() as i64 + 5);
        relative + Exact::from((in_s * in_t) as u128)
    }

    /// The code of the length nearest to a pair's cost, rounded down for integers.
    pub(crate) fn cost_code(&self, s: usize, t: usize) -> u64 {
        let ends = self.ends(s, t);
        if self.floats {
            return float_cost(self.space.metric, ends).min(f64::MAX).to_bits();
        }
        let cost = match self.space.metric {
            Metric::Euclidean => sum_of_squares(ends).isqrt(),
            Metric::Squared => sum_of_squares(ends),
            Metric::Manhattan => ends.map(|(a, b)| u128::from(a.abs_diff(b))).sum(),
        };
        // The greatest code would mean no limit.
        cost.min((u64::MAX - 1).into()) as u64
    }

    /// Whether a pair is within the radius, and its spans meet in every condition.
    pub(super) fn meets_conditions(&self, s: usize, t: usize) -> bool {
        let meet = |([start, end], [other_start, other_end]): (Span, Span)| {
            self.signless(start) <= self.signless(other_end)
                && self.signless(other_start) <= self.signless(end)
        };
        let is_within = |radius: u64| match self.space.metric {
            metric if self.floats => float_cost(metric, self.ends(s, t)) <= f64::from_bits(radius),
            Metric::Euclidean => sum_of_squares(self.ends(s, t)) <= u128::from(radius).pow(2),
            _ => self.cost(s, t) <= u128::from(radius).into(),
        };
        self.span_codes(Side::S, s).zip(self.span_codes(Side::T, t)).all(meet)
            && self.space.radius.is_none_or(is_within)
    }

    /// Whether floats are of such different sizes that the library may lose a difference.
    fn has_vanishing_values(&self) -> bool {
        let values = self.ids().flat_map(|id| self.codes(id.side, id.index)).map(float_of);
        let exponents = values.filter(|&it| it != 0.0).map(|it| it.abs().to_bits() >> 52);
        let spread = || Some(exponents.clone().max()? - exponents.min()?);
        self.floats && spread().is_some_and(|spread| spread > MOST_EXPONENTS_APART)
    }

    /// Whether costs are so near the least floats that [`cost`](Self::cost) may tie or swap two
    /// that the library can tell apart, beside the length of the `best` pairs.
    pub(crate) fn has_vanishing_costs(&self, best: &[(usize, usize)]) -> bool {
        let (tiny, [in_s, in_t]) = (Exact::of_float(1e-270), self.indices());
        let vanishes = |s, t| self.ends(s, t).any(|(a, b)| a != b) && self.cost(s, t) < tiny;
        self.has_rounded_costs()
            && Exact::length(self, best) < tiny
            && in_s.iter().any(|&s| in_t.iter().any(|&t| vanishes(s, t)))
    }

    /// Whether the points lie close enough together for the library to reckon their costs, and
    /// far enough apart for it to hold them to a radius.
    pub(crate) fn is_in_range(&self) -> bool {
        let corners = || self.corners().into_iter();
        match self.space.metric {
            _ if self.space.has_line_costs() => true,
            _ if self.space.radius.is_some() && self.has_vanishing_values() => false,
            metric if self.floats => float_cost(metric, corners()) < f64::MAX / 2.0,
            Metric::Manhattan => true,
            _ => sum_of_squares(corners()) < MOST_SQUARES,
        }
    }

    /// Scales the columns down until they are in range, and drops a radius that cannot be judged.
    pub(crate) fn bring_into_range(&mut self) {
        let floats = self.floats;
        let radius = self.space.radius.take();
        while !self.is_in_range() {
            for code in self.codes_mut() {
                *code = if floats { float_code(float_of(*code) / 65536.0) } else { *code / 2 };
            }
        }
        self.space.radius = radius;
        if !self.is_in_range() {
            self.space.radius = None;
        }
    }
}
