//! One side's demands and capacities, where a point may give its own.

use crate::Points;
use crate::model::{BoundColumn, Bounds};

#[derive(Debug)]
pub(crate) struct SideBounds {
    usual: Bounds,
    /// Each is empty, and so takes no memory, while all points have the usual bound.
    demands: Vec<u32>,
    capacities: Vec<u32>,
}

impl SideBounds {
    pub fn new(usual: Bounds) -> SideBounds {
        SideBounds { usual, demands: Vec::new(), capacities: Vec::new() }
    }

    /// Adds the next point, which has this `index`. An error is the cause, for the caller to place.
    #[inline(always)]
    pub fn push(
        &mut self,
        index: usize,
        demand: Option<u32>,
        capacity: Option<u32>,
    ) -> Result<(), String> {
        let push = |column: &mut Vec<u32>, given: Option<u32>, usual: u32| {
            let bound = given.unwrap_or(usual);
            if bound != usual || !column.is_empty() {
                if column.is_empty() {
                    column.resize(index, usual);
                }
                column.push(bound);
            }
            bound
        };
        let demand = push(&mut self.demands, demand, self.usual.demand);
        let capacity = push(&mut self.capacities, capacity, self.usual.capacity);
        if demand > capacity {
            return Err(format!("the demand {demand} is above the capacity {capacity}"));
        }
        Ok(())
    }

    /// Whether some point's demand, and some point's capacity, is not the usual one.
    #[cfg(feature = "table")]
    pub fn has_own(&self) -> [bool; 2] {
        [&self.demands, &self.capacities].map(|each| !each.is_empty())
    }

    pub fn points<'a, P>(&'a self, positions: &'a [P]) -> Points<'a, P> {
        let column = |each: &'a [u32], usual| {
            if each.is_empty() { BoundColumn::Same(usual) } else { BoundColumn::Each(each) }
        };
        let demands = column(&self.demands, self.usual.demand);
        Points { positions, demands, capacities: column(&self.capacities, self.usual.capacity) }
    }
}
