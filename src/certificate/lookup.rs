//! Reads the caller's columns in the order of a certificate.
//!
//! Nearly every look-up misses the cache. So each column is read a [batch](crate::model::batched) at
//! a time, in a loop that does nothing else.

use std::hint::select_unpredictable;

use super::{Certificate, PackedId};
use crate::model::{BATCH, Bounds, Column};
use crate::{Error, PointId, Position, Potential, Problem, Side};

impl Certificate {
    /// Fails at the first listed point that does not exist, or whose potential, cell and bounds are
    /// not `sound`.
    #[inline]
    pub(super) fn require_of_each<T: Copy, P: Position>(
        &self,
        problem: &Problem<'_, P>,
        cells: [&[T]; 2],
        mut is_sound: impl FnMut(Potential, T, Bounds) -> bool,
    ) -> Result<(), Error> {
        let sides = Side::BOTH.map(|side| problem.side(side));
        for (first, ids) in (0..).step_by(BATCH).zip(self.order.chunks(BATCH)) {
            let found = each(ids, |PointId { side, index }| cells[side].get(index).copied());
            let demands = bounds_in(ids, sides.map(|points| &points.demands));
            let capacities = bounds_in(ids, sides.map(|points| &points.capacities));
            for nth in 0..ids.len() {
                let potential = self.potential(first + nth);
                let bounds = Bounds { demand: demands[nth], capacity: capacities[nth] };
                if !found[nth].is_some_and(|cell| is_sound(potential, cell, bounds)) {
                    return Err(Error::NotProved { point: Some(potential.point) });
                }
            }
        }
        Ok(())
    }
}

fn bounds_in(ids: &[PackedId], columns: [&Column<'_>; 2]) -> Vec<u32> {
    if let [&Column::Same(of_s), &Column::Same(of_t)] = columns {
        return each(ids, |point| select_unpredictable(point.side == Side::S, of_s, of_t));
    }
    // A shared bound is a column of one cell, which spares the loop a branch.
    let columns = columns.map(|column| match column {
        Column::Same(value) => (std::slice::from_ref(value), 0),
        Column::Each(values) => (*values, usize::MAX),
    });
    each(ids, |PointId { side, index }| {
        let (values, index_mask) = columns[side];
        values.get(index & index_mask).copied().unwrap_or(0)
    })
}

#[inline]
fn each<T>(ids: &[PackedId], fetch: impl Fn(PointId) -> T) -> Vec<T> {
    ids.iter().map(|id| fetch(id.unpack())).collect()
}
