//! The result of solving: pairs, their cost, and the groups that they form.

use super::groups::{Group, Grouping};
use crate::{PointId, Position, Side};

/// An optimal set of pairs.
///
/// Every pair serves a demand, unless a [`pair_count`](crate::Problem::pair_count) calls for more.
/// Identical points have numbers of partners that differ by at most 1.
///
/// ```
/// use linematch::{Points, Problem};
///
/// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
/// assert_eq!((matching.cost(), matching.pairs().len(), matching.groups().count()), (4, 3, 2));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matching<P: Position> {
    /// Pair `k` joins `ends[Side::S][k]` to `ends[Side::T][k]`. The pairs of one S are
    /// neighbours. From the sweeps, both lists run along the line.
    pub(crate) ends: [Vec<u32>; 2],
    pub(crate) grouping: Grouping,
    pub(crate) cost: P::Cost,
    pub(crate) error_bound: Option<f64>,
    pub(crate) unmet: Vec<Shortfall>,
}

impl<P: Position> Matching<P> {
    /// The total distance. It is exact for integers. For floats it is the exact total on the grid
    /// of [`error_bound`](Self::error_bound), rounded once; a total above `f64::MAX` is infinite.
    pub fn cost(&self) -> P::Cost {
        self.cost
    }

    /// The pairs from left to right, each as (index into S, index into T). The network solver
    /// orders them by their point in S and then by that in T, each by one column after another.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
    /// assert!(matching.pairs().eq([(1, 0), (0, 1), (0, 2)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + '_ {
        pairs_of(&self.ends)
    }

    /// One side's end of each of the [`pairs`](Self::pairs), without a copy.
    ///
    /// ```
    /// # use linematch::{Points, Problem, Side};
    /// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
    /// assert_eq!(matching.indices(Side::S), [1, 0, 0]);
    /// assert_eq!(matching.indices(Side::T), [0, 1, 2]);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn indices(&self, side: Side) -> &[u32] {
        &self.ends[side]
    }

    /// The connected sets of points from left to right. A point with no partner is in none.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
    /// assert!(matching.groups().map(|group| group.t().len()).eq([1, 2]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> + Clone {
        self.grouping.groups(&self.ends)
    }

    /// The points that have fewer partners than their demand, from left to right. There are none
    /// unless the demands are soft.
    ///
    /// ```
    /// # use linematch::{Points, Problem, Window};
    /// let problem = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1]))?;
    /// let matching = problem.window(Window::around(2))?.partial().solve()?;
    /// assert!(matching.unmet().map(|it| it.point().to_string()).eq(["S[0]"]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn unmet(&self) -> impl ExactSizeIterator<Item = Shortfall> + Clone + '_ {
        self.unmet.iter().copied()
    }

    /// `None` when the result is exact, as it always is for integers on a line.
    ///
    /// Floats are scaled by a power of two to integers. If more than 124 bits lie between the
    /// highest and the lowest bit set in any of them, they are rounded to a grid first. Then the
    /// true cost of the pairs, and [`cost`](Self::cost), lie within this bound of the optimum. The
    /// bits of a penalty count too, and the bound is then on the distance and penalties together.
    ///
    /// On several columns, a cost between floats or a square root is rounded as `f64` arithmetic
    /// rounds it. The bound is then about 10⁻¹⁵ of the total, times the number of columns.
    ///
    /// A far value does not widen the bound. If the grid is coarse beside the total, the problem is solved
    /// again on a finer one. If none can serve, the error is [`FarValue`](crate::Error::FarValue).
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let solve = |t| Problem::new(Points::new(&[1.0]), Points::new(&[t]))?.solve();
    /// assert_eq!(solve(0.1)?.error_bound(), None);
    /// assert!(solve(1e-300)?.error_bound().is_some_and(|bound| bound < 1e-30));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn error_bound(&self) -> Option<f64> {
        self.error_bound
    }
}

/// A point whose demand is not met.
///
/// ```
/// use linematch::{Points, Problem, Side};
///
/// let (s, t) = (Points::new(&[0_i64]).demand(3), Points::new(&[1]).capacity(1));
/// let shortfall = Problem::new(s, t)?.partial().solve()?.unmet().next().unwrap();
/// assert_eq!((shortfall.point().side(), shortfall.missing()), (Side::S, 2));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortfall {
    pub(crate) side: Side,
    pub(crate) index: u32,
    pub(crate) missing: u32,
}

impl Shortfall {
    /// The point.
    pub fn point(self) -> PointId {
        PointId { side: self.side, index: self.index as usize }
    }

    /// Its demand less its number of partners.
    pub fn missing(self) -> u32 {
        self.missing
    }
}

pub(crate) fn pairs_of(
    [s, t]: &[Vec<u32>; 2],
) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
    s.iter().zip(t).map(|(&s, &t)| (s as usize, t as usize))
}
