//! The two sides, and the name of a point on one.

use std::fmt;
use std::ops::{Index, IndexMut};

/// One of the two sets of points. There will never be a third, so a `match` may list both.
///
/// Whatever comes once for each side is an array of two, which a side indexes.
///
/// ```
/// use linematch::Side;
///
/// let sizes = [10, 20];
/// assert_eq!(sizes[Side::T], 20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The first set: the treated, in a study.
    S,
    /// The second set: the controls.
    T,
}

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::S, Side::T];

    /// T for S, and S for T.
    ///
    /// ```
    /// # use linematch::Side;
    /// assert_eq!(Side::S.other(), Side::T);
    /// ```
    #[inline]
    #[must_use]
    pub fn other(self) -> Side {
        match self {
            Side::S => Side::T,
            Side::T => Side::S,
        }
    }

    /// What one partner of a point on this side adds to the flow, which counts S less T.
    #[inline]
    pub(crate) fn sign(self) -> i64 {
        1 - 2 * self as i64
    }
}

/// An array of two holds something of S, and then the same of T.
impl<T> Index<Side> for [T; 2] {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Names a point by its side and its index in that side's slices.
///
/// ```
/// use linematch::{Error, Points, Problem, Side};
///
/// let refused = Problem::new(Points::new(&[0.5]), Points::new(&[1.0, f64::NAN]));
/// let Err(Error::NotFinite { point, .. }) = refused else { panic!("NaN is refused") };
/// assert_eq!((point.side(), point.index()), (Side::T, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointId {
    pub(crate) side: Side,
    pub(crate) index: usize,
}

impl PointId {
    /// The point at `index` in the slices given for `side`.
    ///
    /// ```
    /// # use linematch::{PointId, Side};
    /// assert_eq!(PointId::new(Side::T, 2).to_string(), "T[2]");
    /// ```
    pub fn new(side: Side, index: usize) -> PointId {
        PointId { side, index }
    }

    /// The set that the point belongs to.
    pub fn side(self) -> Side {
        self.side
    }

    /// The point's index in the slices given for its side.
    pub fn index(self) -> usize {
        self.index
    }
}

impl fmt::Display for PointId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.side, self.index)
    }
}
