//! One side of a problem: borrowed columns of positions, demands and capacities.

use crate::{Bound, Error, Side};

/// The capacity of a point that takes any number of partners.
pub(crate) const UNLIMITED: u32 = u32::MAX;

/// The least and the most partners that a point may have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bounds {
    pub demand: u32,
    pub capacity: u32,
}

/// A demand or a capacity for every point of a side.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BoundColumn<'a> {
    Same(u32),
    Each(&'a [u32]),
}

impl BoundColumn<'_> {
    #[inline]
    pub fn get(self, index: usize) -> u32 {
        match self {
            BoundColumn::Same(value) => value,
            BoundColumn::Each(values) => values[index],
        }
    }
}

/// The points of one side, in any order.
///
/// Every point has demand 1 and unlimited capacity until told otherwise.
///
/// ```
/// use linematch::{Points, Problem};
///
/// // Exactly two controls for each of the treated, and each control at most once.
/// let treated = Points::new(&[30_i64, 60]).demand(2).capacity(2);
/// let controls = Points::new(&[29_i64, 33, 45, 58, 61]).demand(0).capacity(1);
/// assert_eq!(Problem::new(treated, controls)?.solve()?.cost(), 1 + 3 + 2 + 1);
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Points<'a, P> {
    pub(crate) positions: &'a [P],
    pub(crate) demands: BoundColumn<'a>,
    pub(crate) capacities: BoundColumn<'a>,
}

impl<'a, P> Points<'a, P> {
    /// Points at these positions, which are `i64` or finite `f64`.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let problem = Problem::new(Points::new(&[0.25]), Points::new(&[1.0, 0.0]))?;
    /// assert_eq!(problem.solve()?.cost(), 0.75 + 0.25);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn new(positions: &'a [P]) -> Self {
        Points {
            positions,
            demands: BoundColumn::Same(1),
            capacities: BoundColumn::Same(UNLIMITED),
        }
    }

    /// Every point needs at least `demand` partners. Zero makes the points optional.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let s = Points::new(&[0_i64]);
    /// let t = Points::new(&[1, 9]).demand(0);
    /// assert!(Problem::new(s, t)?.solve()?.pairs().eq([(0, 0)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn demand(self, demand: u32) -> Self {
        Points { demands: BoundColumn::Same(demand), ..self }
    }

    /// Point `i` needs at least `demands[i]` partners.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let s = Points::new(&[0_i64]);
    /// let t = Points::new(&[1, 9]).demands(&[0, 1]);
    /// assert!(Problem::new(s, t)?.solve()?.pairs().eq([(0, 1)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn demands(self, demands: &'a [u32]) -> Self {
        Points { demands: BoundColumn::Each(demands), ..self }
    }

    /// Every point takes at most `capacity` partners. `u32::MAX` means unlimited.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let s = Points::new(&[0_i64, 1]);
    /// let t = Points::new(&[2, 9]).demand(0).capacity(1);
    /// assert!(Problem::new(s, t)?.solve()?.pairs().eq([(0, 0), (1, 1)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn capacity(self, capacity: u32) -> Self {
        Points { capacities: BoundColumn::Same(capacity), ..self }
    }

    /// Point `i` takes at most `capacities[i]` partners. `u32::MAX` means unlimited.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let s = Points::new(&[0_i64, 9]).capacities(&[1, 2]);
    /// let t = Points::new(&[1, 2, 8]);
    /// assert!(Problem::new(s, t)?.solve()?.pairs().eq([(0, 0), (1, 1), (1, 2)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn capacities(self, capacities: &'a [u32]) -> Self {
        Points { capacities: BoundColumn::Each(capacities), ..self }
    }

    pub(crate) fn len(&self) -> usize {
        self.positions.len()
    }

    pub(super) fn require_whole_columns(&self, side: Side) -> Result<(), Error> {
        let positions = self.len();
        for (bound, column) in [(Bound::Demand, self.demands), (Bound::Capacity, self.capacities)] {
            if let BoundColumn::Each(values) = column
                && values.len() != positions
            {
                return Err(Error::LengthMismatch { side, bound, positions, bounds: values.len() });
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn bounds(&self, index: usize) -> Bounds {
        Bounds { demand: self.demands.get(index), capacity: self.capacities.get(index) }
    }
}
