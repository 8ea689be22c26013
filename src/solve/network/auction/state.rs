//! What lasts from one pass of an auction to the next.

use super::list::{List, copy_holdings};
use super::worth::Worth;
use crate::model::network::Network;
use crate::model::{Bounds, Progress, Tuning};
use crate::{Error, Side};

/// The share of the work left that a very long auction is taken to do.
const SHARE_OF_AUCTION: f64 = 0.9;

pub(super) struct Auction<'a> {
    /// Each side's, by slot.
    pub bounds: [&'a [Bounds]; 2],
    pub prices: [Vec<f64>; 2],
    pub degrees: [Vec<u32>; 2],
    pub lists: [Vec<List>; 2],
    /// The prices by which the other side's floors hold.
    seen: [Vec<f64>; 2],
    /// The side that bids first in each phase.
    pub leader: Side,
    /// The side whose lists say which pairs are in use.
    latest: Side,
    pub worth: Worth,
    pub epsilon: f64,
    /// How many bids there have been, and after which the present phase gives up.
    pub bids: usize,
    pub last_bid: usize,
    pub tuning: Tuning,
    pub progress: &'a Progress<'a>,
    share_at_start: f64,
}

impl<'a> Auction<'a> {
    /// Without pairs, and with every price 0.
    pub fn new(
        network: &Network,
        bounds: [&'a [Bounds]; 2],
        leader: Side,
        progress: &'a Progress<'a>,
    ) -> Self {
        let sizes = network.sizes();
        let zeros = sizes.map(|size| vec![0.0; size]);
        Auction {
            bounds,
            prices: zeros.clone(),
            degrees: sizes.map(|size| vec![0; size]),
            lists: sizes.map(|size| vec![List::UNSEARCHED; size]),
            seen: zeros,
            leader,
            latest: leader,
            worth: Worth::of(network),
            epsilon: network.tuning.auction.first_epsilon,
            bids: 0,
            last_bid: 0,
            tuning: network.tuning,
            progress,
            share_at_start: progress.share(),
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.iter().map(|it| it.len()).sum()
    }

    /// Whether a point's price is below what its next partner would earn, so that it must bid.
    #[inline]
    pub fn is_short(&self, side: Side, slot: usize) -> bool {
        let next = self.degrees[side][slot] + 1;
        self.prices[side][slot] < self.worth.of_partner(self.bounds[side][slot], next)
    }

    pub fn has_short(&self, side: Side) -> bool {
        (0..self.lists[side].len()).any(|slot| self.is_short(side, slot))
    }

    /// Brings the lists of `side` up to date with what the other side has done.
    pub fn turn_to(&mut self, side: Side) {
        let other = side.other();
        if std::mem::replace(&mut self.latest, side) == side {
            return;
        }
        let rises = self.prices[other].iter().zip(&self.seen[other]).map(|(now, then)| now - then);
        let rises = Vec::from_iter(rises);
        let greatest = rises.iter().copied().fold(0.0, f64::max);
        for (list, &price) in self.lists[side].iter_mut().zip(&self.prices[side]) {
            list.lower_floor(&rises, greatest);
            // The leader has seen to it in this phase that no unused pair costs much less than its prices.
            if side != self.leader {
                list.floor = list.floor.max(price);
            }
        }
        self.seen[side].copy_from_slice(&self.prices[side]);
        let [s, t] = &mut self.lists;
        let (own, others) = if side == Side::S { (s, t) } else { (t, s) };
        copy_holdings(others, own, &self.degrees[side]);
    }

    /// The number of bids to come is unknown, so this only ever comes nearer to its end.
    pub fn report(&self) -> Result<(), Error> {
        let usual = self.tuning.auction.usual_bids * self.len();
        let share = SHARE_OF_AUCTION * self.bids as f64 / (self.bids + usual) as f64;
        self.progress.reach(self.share_at_start + (1.0 - self.share_at_start) * share)
    }
}
