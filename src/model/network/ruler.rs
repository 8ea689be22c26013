//! From the differences between two points to a cost, which is a whole number of steps.
//!
//! Each difference gives a *term*, its size or its square, and the terms are added up in the order
//! of the columns. Every operation here is monotone even as floats round it. So differences that
//! are no larger give a cost that is no larger, which is what lets a box bound the costs inside it.

use std::fmt::Debug;
use std::ops::{Add, Mul, Sub};

use crate::exact::{Grid, Int256, Sealed, times_power_of_two};

/// A coordinate, a term or a sum of terms. Floats are much quicker, and hold integers below 2^53
/// exactly.
pub(crate) trait Scalar:
    Copy
    + Debug
    + Default
    + PartialOrd
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
{
    fn size(self) -> Self;
    fn to_f64(self) -> f64;
    /// The greatest that is not above a value, which is not negative.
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
    #[inline]
    fn size(self) -> f64 {
        self.abs()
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
    #[inline]
    fn size(self) -> i128 {
        self.abs()
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self as f64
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
    /// Every pair costs 1, so that the cheapest matching has the fewest pairs.
    One,
}

impl<C: Scalar> Ruler<C> {
    #[inline]
    pub fn term(&self, difference: C) -> C {
        if self.squares { difference * difference } else { difference.size() }
    }

    #[inline]
    pub fn sum(&self, differences: impl Iterator<Item = C>) -> C {
        differences.fold(C::default(), |sum, difference| sum + self.term(difference))
    }

    /// `None` beyond the radius.
    #[inline]
    pub fn cost(&self, sum: C) -> Option<i128> {
        (sum <= self.most_sum).then(|| self.cost_at_any_radius(sum))
    }

    /// A sum such that any greater one costs at least `cost`, or is beyond the radius. It is a little
    /// generous, so it serves only to pass over what is plainly too far.
    #[inline]
    pub fn sum_beyond(&self, cost: Int256) -> C {
        // No cost has this many bits.
        let cost = cost.clamp(Int256::ZERO, Int256::shifted(1, 125)).parts().1;
        // Two halves convert much more quickly than the whole. The margin outweighs every rounding.
        let [high, low] = [cost >> 63, cost & i128::from(i64::MAX)].map(|half| half as i64 as f64);
        let steps = (high * 2_f64.powi(63) + low) * (1.0 + 1e-9);
        let sum = match self.reading {
            Reading::Exact => steps,
            Reading::Rounded(grid) => times_power_of_two(steps, grid.exponent),
            Reading::Root(grid) => times_power_of_two(steps, grid.exponent).powi(2),
            Reading::One => return self.most_sum,
        };
        C::from_f64(sum).lesser(self.most_sum)
    }

    #[inline]
    pub(super) fn cost_at_any_radius(&self, sum: C) -> i128 {
        match self.reading {
            Reading::Exact => sum.to_integer(),
            Reading::Rounded(grid) => sum.to_f64().on_grid(grid),
            Reading::Root(grid) => sum.to_f64().sqrt().on_grid(grid),
            Reading::One => 1,
        }
    }
}
