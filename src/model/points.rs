//! One side of a problem: borrowed columns of positions, demands and capacities.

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
pub(crate) enum Column<'a> {
    Same(u32),
    Each(&'a [u32]),
}

impl Column<'_> {
    #[inline]
    pub fn get(self, index: usize) -> u32 {
        match self {
            Column::Same(value) => value,
            Column::Each(values) => values[index],
        }
    }
}

/// The points of one side, in any order.
///
/// Every point has demand 1 and unlimited capacity until told otherwise.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Points<'a, P> {
    pub(crate) positions: &'a [P],
    pub(crate) demands: Column<'a>,
    pub(crate) capacities: Column<'a>,
}

impl<'a, P> Points<'a, P> {
    /// Points at these positions, which are `i64` or finite `f64`.
    pub fn new(positions: &'a [P]) -> Self {
        Points { positions, demands: Column::Same(1), capacities: Column::Same(UNLIMITED) }
    }

    /// Every point needs at least `demand` partners. Zero makes the points optional.
    pub fn demand(self, demand: u32) -> Self {
        Points { demands: Column::Same(demand), ..self }
    }

    /// Point `i` needs at least `demands[i]` partners.
    pub fn demands(self, demands: &'a [u32]) -> Self {
        Points { demands: Column::Each(demands), ..self }
    }

    /// Every point takes at most `capacity` partners. `u32::MAX` means unlimited.
    pub fn capacity(self, capacity: u32) -> Self {
        Points { capacities: Column::Same(capacity), ..self }
    }

    /// Point `i` takes at most `capacities[i]` partners. `u32::MAX` means unlimited.
    pub fn capacities(self, capacities: &'a [u32]) -> Self {
        Points { capacities: Column::Each(capacities), ..self }
    }

    pub(crate) fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline]
    pub(crate) fn bounds(&self, index: usize) -> Bounds {
        Bounds { demand: self.demands.get(index), capacity: self.capacities.get(index) }
    }
}
