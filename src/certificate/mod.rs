//! Proofs of optimality.
//!
//! [`find`] and [`potentials`] build a certificate, and may be as clever as they like. Only [`check`]
//! and the [`tally`] that it calls need to be trusted, and they use nothing from `line` or `solve`.
//! They do share the model with the solver: the float grid, `Total`, and the survey that chooses the
//! grid and replaces a column of equal bounds by its one value.

mod check;
mod find;
mod potentials;
mod tally;

use crate::{PointId, Side};

/// A potential for every point, which together prove a lower bound on the cost of any matching.
///
/// Made by [`Problem::certify`](crate::Problem::certify).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// Every point, from left to right.
    pub(crate) order: Vec<PackedId>,
    /// The potential of each point of `order`.
    pub(crate) potentials: Vec<i128>,
    pub(crate) exponent: i32,
}

impl Certificate {
    /// Every point's potential, from left to right.
    pub fn potentials(&self) -> impl ExactSizeIterator<Item = Potential> + '_ {
        let potentials = self.order.iter().zip(&self.potentials);
        potentials.map(|(id, &value)| Potential { point: id.unpack(), value })
    }

    /// Potentials count in units of two to this power. It is 0 for integer positions.
    pub fn unit_exponent(&self) -> i32 {
        self.exponent
    }
}

/// One point's part of a [`Certificate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Potential {
    point: PointId,
    value: i128,
}

impl Potential {
    /// The point that has this potential.
    pub fn point(self) -> PointId {
        self.point
    }

    /// The potential, in the units of [`Certificate::unit_exponent`].
    pub fn value(self) -> i128 {
        self.value
    }
}

/// A [`PointId`] in 32 bits: the index, then a bit for the side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PackedId(u32);

impl PackedId {
    #[inline]
    pub fn new(PointId { side, index }: PointId) -> PackedId {
        PackedId(2 * index as u32 + side as u32)
    }

    #[inline]
    fn unpack(self) -> PointId {
        PointId { side: Side::BOTH[self.0 as usize % 2], index: self.0 as usize / 2 }
    }
}
