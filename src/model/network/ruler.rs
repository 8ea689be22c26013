//! From the differences between two points to a cost, which is a whole number of steps.
//!
//! Each difference gives a *term*, its size or its square, and the terms are added up in the order
//! of the columns. Every operation here is monotone even as floats round it. So differences that
//! are no larger give a cost that is no larger, which is what lets a box bound the costs inside it.

use std::f64::consts::FRAC_PI_2;
use std::fmt::Debug;
use std::ops::{Add, Sub};

use crate::exact::{Grid, Sealed, Signed, times_power_of_two};

/// A coordinate, a term or a sum of terms. Floats are much quicker, and hold integers below 2^53
/// exactly.
pub(crate) trait Scalar:
    Copy + Debug + Default + PartialOrd + Send + Sync + Add<Output = Self> + Sub<Output = Self>
{
    /// Above every sum.
    const MAX: Self;

    fn size(self) -> Self;
    /// For a difference between two points, in a space whose terms are squares.
    fn square(self) -> Self;
    fn to_f64(self) -> f64;
    fn from_f64(value: f64) -> Self;
    /// For a value that is known to be whole.
    fn to_integer(self) -> i128;

    // There is no NaN, so one comparison will do, and it becomes one vector instruction.
    #[inline]
    fn lesser(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    #[inline]
    fn greater(self, other: Self) -> Self {
        if self > other { self } else { other }
    }
}

impl Scalar for f64 {
    const MAX: f64 = f64::INFINITY;

    #[inline]
    fn size(self) -> f64 {
        self.abs()
    }

    #[inline]
    fn square(self) -> f64 {
        self * self
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self
    }

    #[inline]
    fn from_f64(value: f64) -> f64 {
        value
    }

    #[inline]
    fn to_integer(self) -> i128 {
        (self as i64).into()
    }
}

impl Scalar for i128 {
    const MAX: i128 = i128::MAX;

    #[inline]
    fn size(self) -> i128 {
        self.abs()
    }

    #[inline]
    fn square(self) -> i128 {
        // The sums of such a space are below 2^124, so one multiplication of 64 bits will do.
        debug_assert!(i64::try_from(self).is_ok());
        i128::from(self as i64).pow(2)
    }

    #[inline]
    fn to_f64(self) -> f64 {
        // The processor converts 64 bits itself, and more take a slow routine.
        #[cold]
        #[inline(never)]
        fn wide(value: i128) -> f64 {
            value as f64
        }
        i64::try_from(self).map_or_else(|_| wide(self), |it| it as f64)
    }

    #[inline]
    fn from_f64(value: f64) -> i128 {
        value as i128
    }

    #[inline]
    fn to_integer(self) -> i128 {
        self
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ruler<C> {
    /// Whether a term is the square of a difference, and not its size.
    pub squares: bool,
    /// The greatest sum that is within the radius.
    pub most_sum: C,
    /// A greater sum costs no more than this one does. That shortens only the pairs of a narrowed space.
    pub(super) longest_sum: C,
    pub(super) reading: Reading,
}

/// How a sum becomes a cost.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reading {
    /// It is the cost.
    Exact,
    /// It is rounded down to the grid.
    Rounded(Grid),
    /// Its square root is.
    Root(Grid),
    /// Its square root is a chord of a sphere with this diameter, and the arc over it is.
    Arc(Grid, f64),
    /// Every pair costs 1, so that the cheapest matching has the fewest pairs.
    One,
}

impl<C: Scalar> Ruler<C> {
    /// It has no radius, and shortens no pair.
    pub(super) fn new(squares: bool, reading: Reading) -> Ruler<C> {
        Ruler { squares, most_sum: C::MAX, longest_sum: C::MAX, reading }
    }

    #[inline]
    pub fn term(&self, difference: C) -> C {
        if self.squares { difference.square() } else { difference.size() }
    }

    #[inline]
    pub fn sum(&self, differences: impl Iterator<Item = C>) -> C {
        differences.fold(C::default(), |sum, difference| sum + self.term(difference))
    }

    /// No pair with at least this sum costs less. `None` beyond the radius.
    #[inline]
    pub fn least_cost(&self, sum: C) -> Option<i128> {
        (sum <= self.most_sum).then(|| self.cost_at_any_radius(sum, || None))
    }

    /// That of a pair with this sum. `doubled_middle` gives the sum of its ends in each column.
    #[inline]
    pub fn cost(&self, sum: C, doubled_middle: impl Iterator<Item = C>) -> Option<i128> {
        (sum <= self.most_sum)
            .then(|| self.cost_at_any_radius(sum, || Some(self.sum(doubled_middle))))
    }

    /// No pair with at most this sum costs more.
    pub(super) fn most_cost(&self, sum: C) -> i128 {
        self.cost_at_any_radius(sum, || Some(C::default()))
    }

    /// A price as a float for [`may_cost_less`](Self::may_cost_less). It errs upward, by more than
    /// all the roundings on the way can take back. So it may be +∞ but is never −∞, and no sum is NaN.
    #[inline]
    pub fn rough<V: Signed>(&self, price: V) -> f64 {
        let steps = price.roughly();
        let steps = steps + steps.abs() * 2_f64.powi(-48);
        match self.reading {
            Reading::Exact => steps,
            Reading::Rounded(grid) | Reading::Root(grid) | Reading::Arc(grid, _) => {
                times_power_of_two(steps, grid.exponent).max(f64::MIN)
            }
            Reading::One => f64::INFINITY,
        }
    }

    /// False only if the cost is not below two prices, whose [`rough`](Self::rough) values add up to
    /// `prices`. Unlike the cost itself, this can be worked out in vector instructions.
    #[inline]
    pub fn may_cost_less(&self, sum: C, prices: f64) -> bool {
        // An arc is at least as long as its chord.
        let is_root = matches!(self.reading, Reading::Root(_) | Reading::Arc(..));
        sum.lesser(self.longest_sum).to_f64() <= prices * if is_root { prices.abs() } else { 1.0 }
    }

    #[inline]
    fn cost_at_any_radius(&self, sum: C, opposite_sum: impl FnOnce() -> Option<C>) -> i128 {
        let sum = sum.lesser(self.longest_sum);
        match self.reading {
            Reading::Exact => sum.to_integer(),
            Reading::Rounded(grid) => sum.to_f64().on_grid(grid),
            Reading::Root(grid) => sum.to_f64().sqrt().on_grid(grid),
            Reading::Arc(grid, diameter) => arc_between(sum, opposite_sum, diameter).on_grid(grid),
            Reading::One => 1,
        }
    }
}

/// Near a diameter a chord hardly changes with its arc. So there the arc is measured from the place
/// opposite one end, by the `opposite_sum` of squares. Without that it is the least that it could be.
#[inline]
pub(super) fn arc_between<C: Scalar>(
    sum: C,
    opposite_sum: impl FnOnce() -> Option<C>,
    diameter: f64,
) -> f64 {
    let (chord, longest_chord) = (sum.to_f64().sqrt(), 0.99 * diameter);
    let arc = arc_over(chord.min(longest_chord), diameter);
    match (chord > longest_chord).then(opposite_sum).flatten() {
        Some(sum) => arc.max(FRAC_PI_2 * diameter - arc_over(sum.to_f64().sqrt(), diameter)),
        None => arc,
    }
}

/// The platform's arcsine may not be monotone in its last bit. The slack of such a space covers that.
#[inline]
pub(super) fn arc_over(chord: f64, diameter: f64) -> f64 {
    (diameter * (chord / diameter).min(1.0).asin()).max(chord)
}
