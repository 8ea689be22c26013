//! A validated pair of point sets.

use std::sync::OnceLock;

use crate::line::Line;
use crate::points::Column;
use crate::position::Grid;
use crate::tuning::Tuning;
use crate::{Algorithm, Bound, Error, PointId, Points, Position, Side};

/// A feasible problem's demands total at most twice its points, so every flow and degree fits
/// 32 bits, and an index leaves a bit for the side.
const MAX_POINTS: usize = (1 << 30) - 1;

/// Two sets of points to be matched.
///
/// A problem keeps the sorted order of its points once it has needed it, so certifying after
/// solving does not sort again.
#[derive(Clone, Debug)]
pub struct Problem<'a, P> {
    sides: [Points<'a, P>; 2],
    summaries: [Summary; 2],
    pub(crate) algorithm: Algorithm,
    pub(crate) grid: Grid,
    pub(crate) tuning: Tuning,
    pub(crate) line: OnceLock<Line>,
}

/// What validation and feasibility need to know of one side's bounds.
#[derive(Clone, Copy, Debug)]
struct Summary {
    demand: Extent,
    capacity: Extent,
}

#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    total: u64,
    most: u32,
}

impl Extent {
    fn of(column: Column<'_>, points: usize) -> Extent {
        match column {
            Column::Same(_) if points == 0 => Extent::default(),
            Column::Same(value) => Extent { total: u64::from(value) * points as u64, most: value },
            Column::Each(values) => Extent {
                total: values.iter().map(|&value| u64::from(value)).sum(),
                most: values.iter().copied().fold(0, u32::max),
            },
        }
    }
}

impl<'a, P: Position> Problem<'a, P> {
    /// Validates the two sides.
    ///
    /// # Errors
    /// [`LengthMismatch`](Error::LengthMismatch), [`NotFinite`](Error::NotFinite),
    /// [`DemandAboveCapacity`](Error::DemandAboveCapacity),
    /// [`TooManyPoints`](Error::TooManyPoints) or [`Unsupported`](Error::Unsupported).
    pub fn new(s: Points<'a, P>, t: Points<'a, P>) -> Result<Self, Error> {
        let points = s.len() + t.len();
        if points > MAX_POINTS {
            return Err(Error::TooManyPoints { points, limit: MAX_POINTS });
        }
        let problem = Problem {
            sides: [s, t],
            summaries: [validate(Side::S, &s)?, validate(Side::T, &t)?],
            algorithm: Algorithm::default(),
            grid: P::grid([s.positions, t.positions]),
            tuning: Tuning::FASTEST,
            line: OnceLock::new(),
        };
        Side::BOTH.into_iter().try_for_each(|side| problem.require_supported(side))?;
        Ok(problem)
    }

    /// Chooses how to solve. The default is [`Algorithm::Sweep`].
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
        &self.sides[side as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.sides[0].len() + self.sides[1].len()
    }

    /// The first point of `side` whose value in `column` is above 1.
    fn first_above_one(&self, side: Side, column: Column<'_>) -> Option<PointId> {
        let index = (0..self.side(side).len()).find(|&index| column.get(index) > 1)?;
        Some(PointId { side, index })
    }

    /// Within the supported demands a repeated pair never helps, so only degrees matter.
    fn require_supported(&self, side: Side) -> Result<(), Error> {
        let demands = self.side(side).demands;
        if self.summaries[side as usize].demand.most >= 2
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
            let (mine, theirs) =
                (self.summaries[side as usize], self.summaries[side.other() as usize]);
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

fn validate<P: Position>(side: Side, points: &Points<'_, P>) -> Result<Summary, Error> {
    let positions = points.len();
    for (bound, column) in [(Bound::Demand, points.demands), (Bound::Capacity, points.capacities)] {
        if let Column::Each(values) = column
            && values.len() != positions
        {
            return Err(Error::LengthMismatch { side, bound, positions, bounds: values.len() });
        }
    }
    if let Some(index) = P::first_not_finite(points.positions) {
        return Err(Error::NotFinite { point: PointId { side, index } });
    }
    for index in 0..positions {
        let (demand, capacity) = (points.demands.get(index), points.capacities.get(index));
        if demand > capacity {
            let point = PointId { side, index };
            return Err(Error::DemandAboveCapacity { point, demand, capacity });
        }
    }
    Ok(Summary {
        demand: Extent::of(points.demands, positions),
        capacity: Extent::of(points.capacities, positions),
    })
}
