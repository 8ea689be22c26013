//! The result of solving: pairs, their cost, and the groups that they form.

use crate::{Position, Side};

/// An optimal set of pairs.
///
/// No pair can be removed without breaking a demand, and identical points have numbers of
/// partners that differ by at most 1.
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

    /// `None` when the result is exact, as it always is for integers.
    ///
    /// Floats are scaled by a power of two to integers. If more than 124 bits lie between the
    /// highest and the lowest bit set in any of them, they are rounded to a grid first. Then the
    /// true cost of the pairs, and [`cost`](Self::cost), lie within this bound of the optimum.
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

pub(crate) fn pairs_of(
    [s, t]: &[Vec<u32>; 2],
) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone {
    s.iter().zip(t).map(|(&s, &t)| (s as usize, t as usize))
}

/// A star's pairs are neighbours, so its centre is an end that repeats, once for each other point.
pub(crate) fn groups_of(ends: &[Vec<u32>; 2]) -> impl Iterator<Item = Group<'_>> + Clone {
    let [mut s, mut t] = ends.each_ref().map(Vec::as_slice);
    std::iter::from_fn(move || {
        let repeats = |ends: &[u32]| ends.iter().take_while(|&&end| end == ends[0]).count();
        let (t_count, s_count) = (repeats(s), repeats(t));
        let group = Group { s: &s[..s_count], t: &t[..t_count] };
        let pairs = s_count.max(t_count);
        (s, t) = (&s[pairs..], &t[pairs..]);
        (pairs > 0).then_some(group)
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
        self.s.iter().map(|&index| index as usize)
    }

    /// The group's indices into T.
    pub fn t(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        self.t.iter().map(|&index| index as usize)
    }
}
