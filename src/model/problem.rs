//! A validated pair of point sets.

use super::memo::Memo;
use super::points::{Bounds, Column};
use super::survey::{Survey, common_grid};
use super::tuning::Tuning;
use crate::exact::Grid;
use crate::{Algorithm, Error, PointId, Points, Position, Side};

/// A feasible problem's demands total at most twice its points, so every flow and degree fits
/// 32 bits, and an index leaves a bit for the side.
pub(crate) const MAX_POINTS: usize = (1 << 30) - 1;

/// Two sets of points to be matched.
///
/// A problem keeps the sorted order of its points once it has needed it, so certifying after
/// solving does not sort again.
///
/// ```
/// use linematch::{Points, Problem};
///
/// let problem = Problem::new(Points::new(&[4_i64, 0]), Points::new(&[1, 5, 6]))?;
/// let matching = problem.solve()?;
/// problem.certify(matching.pairs())?.check(&problem, matching.pairs())?;
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem<'a, P> {
    sides: [Points<'a, P>; 2],
    pub(crate) surveys: [Survey; 2],
    pub(crate) algorithm: Algorithm,
    pub(crate) grid: Grid,
    pub(crate) tuning: Tuning,
    /// The sorted points, which [`line`](crate::line) puts here.
    pub(crate) line: Memo,
}

impl<'a, P: Position> Problem<'a, P> {
    /// Validates the two sides.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let (s, t) = (Points::new(&[0_i64, 4]), Points::new(&[1]));
    /// assert!(Problem::new(s, t).is_ok());
    /// let error = Problem::new(s.capacities(&[1]), t).unwrap_err();
    /// assert_eq!(error.to_string(), "S has 2 positions but 1 capacities");
    /// ```
    ///
    /// # Errors
    /// [`LengthMismatch`](Error::LengthMismatch), [`NotFinite`](Error::NotFinite),
    /// [`DemandAboveCapacity`](Error::DemandAboveCapacity),
    /// [`TooManyPoints`](Error::TooManyPoints) or [`Unsupported`](Error::Unsupported).
    pub fn new(s: Points<'a, P>, t: Points<'a, P>) -> Result<Self, Error> {
        let points = s.len() + t.len();
        require_few_enough(points)?;
        let tuning = Tuning::FASTEST;
        let (in_s, in_t) =
            tuning.join(points, || Survey::of(Side::S, &s), || Survey::of(Side::T, &t));
        let surveys = [in_s?, in_t?];
        let problem = Problem {
            sides: [surveys[Side::S].simplify(s), surveys[Side::T].simplify(t)],
            surveys,
            algorithm: Algorithm::default(),
            grid: common_grid(&surveys),
            tuning,
            line: Memo::default(),
        };
        Side::BOTH.into_iter().try_for_each(|side| problem.require_supported(side))?;
        Ok(problem)
    }

    /// Chooses how to solve. The default is [`Algorithm::Sweep`].
    ///
    /// ```
    /// # use linematch::{Algorithm, Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64, 4]), Points::new(&[1, 6]))?;
    /// assert_eq!(problem.algorithm(Algorithm::BlockDp).solve()?.cost(), 3);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Problem { algorithm, ..self }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn tuned(self, tuning: Tuning) -> Self {
        Problem { tuning, ..self }
    }

    #[inline]
    pub(crate) fn side(&self, side: Side) -> &Points<'a, P> {
        &self.sides[side]
    }

    #[inline]
    pub(crate) fn point(&self, PointId { side, index }: PointId) -> Option<(P, Bounds)> {
        Some((*self.side(side).positions.get(index)?, self.side(side).bounds(index)))
    }

    pub(crate) fn len(&self) -> usize {
        self.sides[Side::S].len() + self.sides[Side::T].len()
    }

    /// The least demand and capacity of a side, and the greatest.
    pub(crate) fn extreme_bounds(&self, side: Side) -> [Bounds; 2] {
        let Survey { demand, capacity, .. } = self.surveys[side];
        [
            Bounds { demand: demand.least, capacity: capacity.least },
            Bounds { demand: demand.most, capacity: capacity.most },
        ]
    }

    /// The first point of `side` whose value in `column` is above 1.
    fn first_above_one(&self, side: Side, column: Column<'_>) -> Option<PointId> {
        let index = (0..self.side(side).len()).find(|&index| column.get(index) > 1)?;
        Some(PointId { side, index })
    }

    /// Within the supported demands a repeated pair never helps, so only degrees matter.
    fn require_supported(&self, side: Side) -> Result<(), Error> {
        let demands = self.side(side).demands;
        if self.surveys[side].demand.most >= 2
            && let Some(point) = self.first_above_one(side, demands)
            && let Some(other) =
                self.first_above_one(side.other(), self.side(side.other()).capacities)
        {
            return Err(Error::Unsupported { point, demand: demands.get(point.index), other });
        }
        Ok(())
    }

    /// A matching exists exactly when each side's capacity covers the other side's demand.
    pub(crate) fn require_feasible(&self) -> Result<(), Error> {
        for side in Side::BOTH {
            let (mine, theirs) = (self.surveys[side], self.surveys[side.other()]);
            let (capacity, demand) = (mine.capacity.total, theirs.demand.total);
            if capacity < demand {
                let points = self.side(side).len() as u64;
                let sufficient_capacity = (points > 0)
                    .then(|| demand.div_ceil(points).max(mine.demand.most.into()))
                    .filter(|&enough| enough == 1 || theirs.demand.most == 1)
                    .and_then(|enough| u32::try_from(enough).ok());
                let shortfall = demand - capacity;
                return Err(Error::Infeasible {
                    side,
                    capacity,
                    demand,
                    shortfall,
                    sufficient_capacity,
                });
            }
        }
        Ok(())
    }
}

fn require_few_enough(points: usize) -> Result<(), Error> {
    if points > MAX_POINTS {
        Err(Error::TooManyPoints { points, limit: MAX_POINTS })
    } else {
        Ok(())
    }
}

/// What must hold before some of the points can be picked out by 32-bit indices.
pub(crate) fn require_indexable<P>(sides @ [s, t]: &[Points<'_, P>; 2]) -> Result<(), Error> {
    require_few_enough(s.len() + t.len())?;
    Side::BOTH.into_iter().try_for_each(|side| sides[side].require_whole_columns(side))
}
