//! Reads the caller's columns in the order of a certificate.
//!
//! Nearly every look-up misses the cache. So each column is read a piece at a time, in a loop that
//! does nothing else, while another thread judges the pieces before.

use std::hint::select_unpredictable;

use super::tally::broken_bound;
use super::{Certificate, PackedId};
use crate::exact::Signed;
use crate::model::{BoundColumn, Bounds};
use crate::{Error, PointId, Position, Problem, Side};

/// All that a check needs to know of a point.
#[derive(Clone, Copy)]
pub(super) struct CheckedPoint<P, V> {
    pub side: Side,
    pub potential: V,
    pub position: P,
    pub bounds: Bounds,
    pub degree: u32,
}

/// Some consecutive points of a certificate.
pub(super) struct Piece<'a, P, V> {
    ids: &'a [PackedId],
    potentials: Vec<V>,
    positions: Vec<P>,
    demands: Vec<u32>,
    capacities: Vec<u32>,
    degrees: &'a [u32],
}

impl<P: Copy, V: Copy> Piece<'_, P, V> {
    #[inline(always)]
    pub fn points(&self) -> impl Iterator<Item = CheckedPoint<P, V>> {
        // Columns that plainly have one length need no test of the index.
        let count = self.ids.len();
        let (potentials, positions) = (&self.potentials[..count], &self.positions[..count]);
        let [demands, capacities, degrees] =
            [&self.demands, &self.capacities, self.degrees].map(|column| &column[..count]);
        (0..count).map(
            #[inline(always)]
            move |nth| CheckedPoint {
                side: self.ids[nth].unpack().side,
                potential: potentials[nth],
                position: positions[nth],
                bounds: Bounds { demand: demands[nth], capacity: capacities[nth] },
                degree: degrees[nth],
            },
        )
    }

    /// Fails at the first point that is not sound.
    #[inline]
    pub fn require_of_each(
        &self,
        mut is_sound: impl FnMut(CheckedPoint<P, V>) -> bool,
    ) -> Result<(), Error> {
        match self.points().position(|point| !is_sound(point)) {
            Some(nth) => Err(Error::NotProved { point: Some(self.ids[nth].unpack()) }),
            None => Ok(()),
        }
    }

    /// The sum of its degrees.
    pub fn ends(&self) -> usize {
        self.degrees.iter().map(|&degree| degree as usize).sum()
    }
}

impl Certificate {
    /// Shows `judge` every point from left to right, and fails if any degree is out of bounds. The
    /// points must exist, `degrees` be in their order, and every potential fit a `V`.
    pub(super) fn for_each_piece<P: Position, V: Signed>(
        &self,
        problem: &Problem<'_, P>,
        degrees: &[u32],
        mut judge: impl FnMut(&Piece<'_, P, V>) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        let (size, positions) = (problem.tuning.piece, problem.positions());
        let sides = Side::BOTH.map(|side| problem.side(side));
        let look_up = |&first: &usize| {
            let ranks = first..degrees.len().min(first + size);
            let ids = &self.order[ranks.clone()];
            let piece = Piece {
                ids,
                potentials: self.values.some(ranks.clone()),
                positions: each(ids, |PointId { side, index }| positions[side][index]),
                demands: bounds_in(ids, sides.map(|points| &points.demands)),
                capacities: bounds_in(ids, sides.map(|points| &points.capacities)),
                degrees: &degrees[ranks],
            };
            let is_valid = |point: CheckedPoint<P, V>| {
                broken_bound(problem.terms.demands, point.bounds, point.degree).is_none()
            };
            // With no way out of it, the compiler can make this loop test several points at once.
            let are_valid =
                piece.points().fold(true, |are_valid, point| are_valid & is_valid(point));
            if are_valid { Ok(piece) } else { Err(Error::NotProved { point: None }) }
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
