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
        let [s, t] = Side::BOTH.map(|side| problem.side(side));
        let (demands, capacities) = (
            BoundSource::of([s.demands, t.demands]),
            BoundSource::of([s.capacities, t.capacities]),
        );
        let look_up = |&first: &usize| {
            let ranks = first..degrees.len().min(first + size);
            let ids = &self.order[ranks.clone()];
            let piece = Piece {
                ids,
                potentials: self.values.some(ranks.clone()),
                positions: each(ids, |PointId { side, index }| positions[side][index]),
                demands: demands.of_each(ids),
                capacities: capacities.of_each(ids),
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

/// Both sides' demands, or both sides' capacities.
enum BoundSource<'a> {
    Shared([u32; 2]),
    /// At a byte a point, far more of them stay in the cache.
    Small([Vec<u8>; 2]),
    Any([BoundColumn<'a>; 2]),
}

impl<'a> BoundSource<'a> {
    fn of(columns: [BoundColumn<'a>; 2]) -> BoundSource<'a> {
        let is_small = |column: &[u32]| column.iter().fold(0, |all, bound| all | bound) < 256;
        match columns {
            [BoundColumn::Same(of_s), BoundColumn::Same(of_t)] => BoundSource::Shared([of_s, of_t]),
            [BoundColumn::Each(s), BoundColumn::Each(t)] if is_small(s) && is_small(t) => {
                BoundSource::Small([s, t].map(|it| it.iter().map(|&bound| bound as u8).collect()))
            }
            _ => BoundSource::Any(columns),
        }
    }

    fn of_each(&self, ids: &[PackedId]) -> Vec<u32> {
        match self {
            &BoundSource::Shared([of_s, of_t]) => {
                each(ids, |point| select_unpredictable(point.side == Side::S, of_s, of_t))
            }
            BoundSource::Small(columns) => each(ids, |it| columns[it.side][it.index].into()),
            BoundSource::Any(columns) => {
                // A shared bound is a column of one cell, which spares the loop a branch.
                let columns = columns.each_ref().map(|column| match column {
                    BoundColumn::Same(value) => (std::slice::from_ref(value), 0),
                    BoundColumn::Each(values) => (*values, usize::MAX),
                });
                each(ids, |PointId { side, index }| {
                    let (values, index_mask) = columns[side];
                    values[index & index_mask]
                })
            }
        }
    }
}

#[inline]
fn each<T>(ids: &[PackedId], fetch: impl Fn(PointId) -> T) -> Vec<T> {
    ids.iter().map(|id| fetch(id.unpack())).collect()
}
