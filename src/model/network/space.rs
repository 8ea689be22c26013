//! The columns that make the distance.

use super::ruler::{Reading, Ruler, Scalar, arc_between};
use crate::exact::{Grid, exponent_of, times_power_of_two};
use crate::{Position, Side};

/// The cost of a pair, from the differences between its two points in each column.
///
/// ```
/// use linematch::{Metric, NetworkProblem, Points};
///
/// let problem = NetworkProblem::new(Points::new(&[0_i64]), Points::new(&[3]))?.column(&[0], &[4])?;
/// for (metric, cost) in [(Metric::Euclidean, 5.0), (Metric::Squared, 25.0), (Metric::Manhattan, 7.0)] {
///     assert_eq!(problem.clone().metric(metric).solve()?.cost(), cost);
/// }
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The square root of the sum of their squares.
    #[default]
    Euclidean,
    /// The sum of their squares.
    Squared,
    /// The sum of their sizes.
    Manhattan,
}

/// A rounded cost has this many bits at most. That is 35 more than a float has, so only a pair far
/// shorter than the longest loses any. Random ties leave room for fewer: 57 bits for a million points.
const COST_BITS: u32 = 88;

/// An `i128` holds every price if M has at most this many bits. A price is a sum along a path of the
/// basis, and so is below 16 M. A test adds up three.
pub(crate) const NARROW_BITS: u32 = 119;

/// To settle ties, the solver adds a number of this many bits to each pair's cost. Few of these points
/// then tie still.
pub(crate) fn lot_bits(points: usize) -> u32 {
    (points.next_power_of_two().ilog2() + 3).clamp(10, 20)
}

/// How many more bits it then needs of every cost, so that such numbers along any path add up to
/// less than a quarter of a step.
pub(crate) fn fine_bits(points: usize) -> u32 {
    lot_bits(points) + 2 + points.next_power_of_two().ilog2()
}

/// One column's values in S and in T.
pub(crate) type Column<'a, P> = [&'a [P]; 2];

#[derive(Clone, Debug)]
pub(crate) struct Space<C> {
    /// Each side's columns. There is at least one.
    pub columns: [Vec<Vec<C>>; 2],
    pub ruler: Ruler<C>,
    /// The cost of the diagonal of the box around all points. No pair costs more.
    pub longest: i128,
    /// In a narrowed space, a cost of this many steps or more may be too short.
    pub(super) shortened_from: i128,
    /// A cost counts steps of this grid.
    pub grid: Grid,
}

impl<C: Scalar> Space<C> {
    #[inline]
    fn values(&self, s: usize, t: usize) -> impl Iterator<Item = (C, C)> {
        let columns = self.columns[Side::S].iter().zip(&self.columns[Side::T]);
        columns.map(move |(in_s, in_t)| (in_s[s], in_t[t]))
    }

    #[inline]
    fn sum(&self, s: usize, t: usize) -> C {
        self.ruler.sum(self.values(s, t).map(|(s, t)| s - t))
    }

    /// `None` beyond the radius.
    #[inline]
    pub fn cost(&self, s: usize, t: usize) -> Option<i128> {
        self.ruler.cost(self.sum(s, t), self.values(s, t).map(|(s, t)| s + t))
    }

    /// A pair's cost in the caller's units, before it is rounded to the grid. Its squares may underflow.
    pub(super) fn unrounded_cost(&self, s: usize, t: usize) -> f64 {
        let sum = self.sum(s, t).to_f64();
        let (cost, scaled_grid) = match self.ruler.reading {
            Reading::Exact | Reading::One => (sum, Grid::WHOLE),
            Reading::Rounded(grid) => (sum, grid),
            Reading::Root(grid) => (sum.sqrt(), grid),
            Reading::Arc(grid, diameter) => {
                let opposite_sum =
                    || Some(self.ruler.sum(self.values(s, t).map(|(s, t)| s + t)).to_f64());
                (arc_between(sum, opposite_sum, diameter), grid)
            }
        };
        times_power_of_two(cost, self.grid.exponent - scaled_grid.exponent)
    }

    /// Whether a cost is exactly the difference in one column, and there is no radius.
    pub fn is_line(&self) -> bool {
        self.columns[Side::S].len() == 1
            && !self.ruler.squares
            && matches!(self.ruler.reading, Reading::Exact)
    }

    /// Whether the diagonal of the box around all points is within the radius.
    pub(super) fn allows_every_pair(&self) -> bool {
        let width = |(s, t): (&Vec<C>, &Vec<C>)| {
            let ranges = s.iter().chain(t).map(|&value| [value; 2]);
            let range = ranges.reduce(|a, b| [a[0].lesser(b[0]), a[1].greater(b[1])]);
            range.map_or(C::default(), |[lowest, highest]| highest - lowest)
        };
        let columns = self.columns[Side::S].iter().zip(&self.columns[Side::T]);
        self.ruler.sum(columns.map(width)) <= self.ruler.most_sum
    }

    pub fn rounds_costs(&self) -> bool {
        matches!(self.ruler.reading, Reading::Rounded(_) | Reading::Root(_) | Reading::Arc(..))
    }

    /// For rounded costs. None then has more than so many bits.
    pub(super) fn shortened_at(mut self, bits: u32) -> Space<C> {
        let longest = |grid: Grid| times_power_of_two(1.0, grid.exponent + bits as i32 - 1);
        self.ruler.longest_sum = C::from_f64(match self.ruler.reading {
            Reading::Root(grid) | Reading::Arc(grid, _) => longest(grid).powi(2),
            Reading::Rounded(grid) => longest(grid),
            Reading::Exact | Reading::One => return self,
        });
        let longest = self.ruler.most_cost(C::MAX);
        Space { longest, shortened_from: longest, ..self }
    }

    /// Keeps the same pairs in reach.
    pub(super) fn make_every_cost_one(&mut self) {
        (self.ruler.reading, self.longest) = (Reading::One, 1);
    }
}

/// The lowest and the highest value, if there are any.
pub(super) fn extremes<P: Position>([s, t]: Column<'_, P>) -> Option<[P; 2]> {
    let keys = s.iter().chain(t).map(|position| position.key());
    Some([keys.clone().min()?, keys.max()?].map(P::from_key))
}

/// `value` is given the number of a column, and a position in it.
pub(super) fn convert<P: Copy, C>(
    columns: &[Column<'_, P>],
    value: impl Fn(usize, P) -> C,
) -> [Vec<Vec<C>>; 2] {
    Side::BOTH.map(|side| {
        let converted = |nth: usize| columns[nth][side].iter().map(|&it| value(nth, it)).collect();
        (0..columns.len()).map(converted).collect()
    })
}

/// How many bits a rounded cost may have.
pub(super) fn cost_bits(points: usize, has_lots: bool) -> u32 {
    let fine = if has_lots { fine_bits(points) } else { 0 };
    COST_BITS.min(NARROW_BITS - fine - points.next_power_of_two().ilog2())
}

pub(super) fn grid_for(longest: f64, cost_bits: u32) -> Grid {
    Grid::of(exponent_of(longest) + 1 - cost_bits as i32)
}
