//! The result of solving: pairs, their cost, and the groups that they form.

use super::runs::leading;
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
    /// Pair `k` joins `ends[Side::S][k]` to `ends[Side::T][k]`. Both run along the line.
    pub(crate) ends: [Vec<u32>; 2],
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

    /// The pairs from left to right, each as (index into S, index into T).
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
        groups_of(&self.ends)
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

    /// `None` when the result is exact, as it always is for integers.
    ///
    /// Floats are scaled by a power of two to integers. If more than 124 bits lie between the
    /// highest and the lowest bit set in any of them, they are rounded to a grid first. Then the
    /// true cost of the pairs, and [`cost`](Self::cost), lie within this bound of the optimum. The
    /// bits of a penalty count too, and the bound is then on the distance and penalties together.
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

/// A star's pairs are neighbours, so its centre is an end that repeats, once for each other point.
pub(crate) fn groups_of(ends: &[Vec<u32>; 2]) -> impl Iterator<Item = Group<'_>> + Clone {
    groups_from(0, ends)
}

/// The groups from the one whose first pair is `first` on.
pub(crate) fn groups_from(
    first: usize,
    ends: &[Vec<u32>; 2],
) -> impl Iterator<Item = Group<'_>> + Clone {
    let [mut s, mut t] = ends.each_ref().map(|ends| &ends[first..]);
    std::iter::from_fn(move || {
        let (t_count, s_count) = (leading(s, *s.first()?), leading(t, t[0]));
        let group = Group { s: &s[..s_count], t: &t[..t_count] };
        let pairs = s_count.max(t_count);
        (s, t) = (&s[pairs..], &t[pairs..]);
        Some(group)
    })
}

/// A star: one point of one side, and all its partners on the other.
///
/// ```
/// use linematch::{Points, Problem};
///
/// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
/// let last = matching.groups().last().unwrap();
/// assert!(last.s().eq([0]) && last.t().eq([1, 2]));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group<'a> {
    s: &'a [u32],
    t: &'a [u32],
}

impl<'a> Group<'a> {
    /// The group's indices into S.
    pub fn s(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        self.points(Side::S)
    }

    pub(crate) fn points(
        &self,
        side: Side,
    ) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        [self.s, self.t][side].iter().map(|&index| index as usize)
    }

    /// The group's indices into T.
    pub fn t(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        self.points(Side::T)
    }
}
