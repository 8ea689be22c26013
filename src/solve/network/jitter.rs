//! A tiny random column, by which the simplex chooses fairly among equally good matchings.
//!
//! The solver counts in *fine* steps. Each point draws a *lot*, and a pair costs the difference of its
//! two lots more. Each point then prefers other partners than its neighbours do, so the problem gets
//! no more crowded.
//!
//! A price is a sum along a path of the basis, and all the differences on a path come to less than a
//! quarter of a whole step. So the prices, rounded to whole steps, prove the pairs optimal at their
//! true costs.

use crate::Side;
use crate::exact::{Int256, Signed};
use crate::model::network::{Network, fine_bits, lot_bits};
use crate::model::random::Lots;

#[derive(Clone, Copy, Default)]
pub(super) struct Jitter {
    lots: Option<(Lots, u32)>,
    /// A whole step is two to this power of fine steps.
    pub bits: u32,
}

impl Jitter {
    /// There is none unless the problem has lots, and its M in fine steps has at most `most_bits`.
    pub fn of(network: &Network, most_bits: u32) -> Jitter {
        let (points, bits) = (network.len(), fine_bits(network.len()));
        let has_room = network.rewards().decisive <= Int256::shifted(1, most_bits - bits);
        let jitter = |lots| Jitter { lots: Some((lots, lot_bits(points))), bits };
        network.lots.filter(|_| has_room).map_or(Jitter::default(), jitter)
    }

    #[inline]
    pub fn in_fine_steps<V: Signed>(self, steps: impl Into<Int256>) -> V {
        V::truncate(steps.into() << (self.bits % 64))
    }

    pub fn rounded(self, price: Int256) -> Int256 {
        (price + (Int256::shifted(1, self.bits) >> 1)) >> self.bits
    }

    /// Its length where the `longest` pair costs 1.
    pub fn fine_step(self, longest: i128) -> f64 {
        0.5_f64.powi(self.bits as i32) / longest.max(1) as f64
    }

    /// What the greatest difference between lots is, in fine steps.
    pub fn widest(self) -> f64 {
        self.lots.map_or(0.0, |(_, bits)| f64::from(1 << bits))
    }

    #[inline]
    pub fn lot(self, side: Side, rank: u32) -> u32 {
        self.lots.map_or(0, |(lots, bits)| lots.of(2 * u64::from(rank) + side as u64, bits) as u32)
    }
}
