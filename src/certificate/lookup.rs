//! Reads the caller's columns in the order of a certificate.
//!
//! Nearly every look-up misses the cache. So each column is read a piece at a time, in a loop that
//! does nothing else, while another thread judges the pieces before.

use std::hint::select_unpredictable;

use super::tally::broken_bound;
use super::{Certificate, PackedId};
use crate::model::{BoundColumn, Bounds};
use crate::{Error, PointId, Position, Potential, Problem, Side};

/// All that a check needs to know of a point.
#[derive(Clone, Copy)]
pub(super) struct CheckedPoint<P> {
    pub potential: Potential,
    pub position: P,
    pub bounds: Bounds,
    pub degree: u32,
}

/// Some consecutive points of a certificate.
pub(super) struct Piece<'a, P> {
    proof: &'a Certificate,
    first: usize,
    positions: Vec<P>,
    demands: Vec<u32>,
    capacities: Vec<u32>,
    degrees: &'a [u32],
}

impl<P: Position> Piece<'_, P> {
    /// Fails at the first point that is not `sound`.
    #[inline]
    pub fn require_of_each(
        &self,
        mut is_sound: impl FnMut(CheckedPoint<P>) -> bool,
    ) -> Result<(), Error> {
        let bounds = self.demands.iter().zip(&self.capacities);
        let points = self.positions.iter().zip(bounds).zip(self.degrees);
        for (nth, ((&position, (&demand, &capacity)), &degree)) in points.enumerate() {
            let (potential, bounds) =
                (self.proof.potential(self.first + nth), Bounds { demand, capacity });
            if !is_sound(CheckedPoint { potential, position, bounds, degree }) {
                return Err(Error::NotProved { point: Some(potential.point) });
            }
        }
        Ok(())
    }
}

impl Certificate {
    /// Shows `judge` every point from left to right, and fails if any degree is out of bounds. The
    /// points must exist, and `degrees` be in their order.
    pub(super) fn for_each_piece<P: Position>(
        &self,
        problem: &Problem<'_, P>,
        degrees: &[u32],
        mut judge: impl FnMut(&Piece<'_, P>) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        let (size, positions) = (problem.tuning.piece, problem.positions());
        let sides = Side::BOTH.map(|side| problem.side(side));
        let look_up = |&first: &usize| {
            let ranks = first..degrees.len().min(first + size);
            let ids = &self.order[ranks.clone()];
            let piece = Piece {
                proof: self,
                first,
                positions: each(ids, |PointId { side, index }| positions[side][index]),
                demands: bounds_in(ids, sides.map(|points| &points.demands)),
                capacities: bounds_in(ids, sides.map(|points| &points.capacities)),
                degrees: &degrees[ranks],
            };
            let demands = problem.terms.demands;
            piece.require_of_each(|it| broken_bound(demands, it.bounds, it.degree).is_none())?;
            Ok(piece)
        };
        let firsts = Vec::from_iter((0..degrees.len()).step_by(size));
        problem.tuning.stream(degrees.len(), &firsts, look_up, |piece| judge(&piece?))
    }
}

fn bounds_in(ids: &[PackedId], columns: [&BoundColumn<'_>; 2]) -> Vec<u32> {
    if let [&BoundColumn::Same(of_s), &BoundColumn::Same(of_t)] = columns {
        return each(ids, |point| select_unpredictable(point.side == Side::S, of_s, of_t));
    }
    // A shared bound is a column of one cell, which spares the loop a branch.
    let columns = columns.map(|column| match column {
        BoundColumn::Same(value) => (std::slice::from_ref(value), 0),
        BoundColumn::Each(values) => (*values, usize::MAX),
    });
    each(ids, |PointId { side, index }| {
        let (values, index_mask) = columns[side];
        values[index & index_mask]
    })
}

#[inline]
fn each<T>(ids: &[PackedId], fetch: impl Fn(PointId) -> T) -> Vec<T> {
    ids.iter().map(|id| fetch(id.unpack())).collect()
}
