//! Finds pairs among the costs that a caller gives.
//!
//! The slots are in a random order, and so are partners that tie. No step then knows the order of the
//! rows, which makes the choice among equally good matchings fair.

use std::collections::BinaryHeap;

use super::auction::Market;
use super::finder::{Finder, Found, Round};
use super::matrix_market::MatrixMarket;
use super::order::Order;
use super::scan::{Asker, Offers, Scanner};
use crate::model::network::{GivenCosts, Network};
use crate::model::random::{Lots, Random};
use crate::model::{Bounds, NETWORK_WORK, Tuning};
use crate::{Error, Side};

pub(super) struct MatrixFinder<'a> {
    network: &'a Network<'a>,
    costs: &'a GivenCosts<'a>,
    scanner: Scanner<'a>,
    /// Each side's, by slot.
    ranks: [Vec<u32>; 2],
    indices: [Vec<u32>; 2],
    bounds: [Vec<Bounds>; 2],
    /// Each side's, by index.
    slots: [Vec<u32>; 2],
}

/// What one asker looks for, and has found.
#[derive(Default)]
struct Wishes {
    few: usize,
    limit: i128,
    known: Vec<u32>,
    /// The net cost, the bits of the lots' difference and the slot of the best so far. The worst is on top.
    best: BinaryHeap<(i128, u64, u32)>,
}

impl<'a> MatrixFinder<'a> {
    pub fn new(network: &'a Network<'a>, costs: &'a GivenCosts<'a>, orders: &[Order; 2]) -> Self {
        let mut random = Random::new(network.lots.map_or(0, |it| it.0));
        let ranks = network.sizes().map(|size| {
            let mut ranks = Vec::from_iter(0..size as u32);
            random.shuffle(&mut ranks);
            ranks
        });
        let indices = Side::BOTH.map(|side| {
            Vec::from_iter(ranks[side].iter().map(|&it| orders[side].indices[it as usize]))
        });
        let bounds = Side::BOTH.map(|side| {
            indices[side].iter().map(|&index| network.usable_bounds(side, index as usize)).collect()
        });
        let slots = indices.each_ref().map(|indices| {
            let mut slots = vec![0; indices.len()];
            (0..).zip(indices).for_each(|(slot, &index)| slots[index as usize] = slot);
            slots
        });
        MatrixFinder { network, costs, scanner: Scanner::new(costs), ranks, indices, bounds, slots }
    }

    /// Less than half a step, so that it only settles ties. Each round has its own, or else the same few
    /// points would always ask for each other.
    fn lot(&self, round: u64, side: Side, slot: u32) -> f64 {
        let lots = Lots(round.wrapping_add(self.network.lots.map_or(0, |it| it.0)));
        let share = lots.of(2 * u64::from(slot) + side as u64, u32::BITS) as f64 / 2_f64.powi(32);
        0.49 * share * self.costs.rough(1_i64)
    }

    /// Floats lose less if prices are taken from a usual one, the `base`.
    fn find_for(
        &self,
        round: &Round<'_, i128>,
        slots: &[u32],
        (offers, base): (&Offers<'_>, i128),
        found: &mut Found<i128>,
    ) {
        let (side, other) = (round.side, round.side.other());
        let rough = |limit: i128| self.costs.rough(limit + base + self.costs.rounding());
        let mut all = Vec::from_iter(slots.iter().map(|_| Wishes::default()));
        let mut askers = Vec::from_iter(slots.iter().zip(&mut all).map(|(&slot, wishes)| {
            (wishes.few, wishes.limit) = (round.wishes)(slot, &mut wishes.known);
            let (index, lot) =
                (self.indices[side][slot as usize], self.lot(round.number, side, slot));
            Asker { index: index as usize, lot, limit: rough(wishes.limit) }
        }));
        let mut latest = askers.clone();
        self.scanner.scan((side, &mut askers), offers, |nth, index, place, _| {
            let (Wishes { few, limit, known, best }, asker) = (&mut all[nth], &mut latest[nth]);
            let (slot, [s, t]) =
                (self.slots[other][index], [[asker.index, index], [index, asker.index]][side]);
            let Some(cost) = self.costs.cost_at(place) else { return asker.limit };
            let gap = (asker.lot - offers.lots[index]).abs();
            let offer = (cost - round.prices[slot as usize], gap.to_bits(), slot);
            if offer.0 < *limit
                && (best.len() < *few || best.peek().is_some_and(|worst| offer < *worst))
                && self.bounds[other][slot as usize].capacity > 0
                && self.network.conditions.iter().all(|it| it.allows(s, t))
                && known.binary_search(&slot).is_err()
            {
                if best.len() == *few {
                    best.pop();
                }
                best.push(offer);
                if let Some(&(worst, gap, _)) = best.peek().filter(|_| best.len() == *few) {
                    asker.limit = rough(worst) + f64::from_bits(gap);
                }
            }
            asker.limit
        });
        for (&asker, Wishes { few, limit, best, .. }) in slots.iter().zip(all) {
            found
                .safe
                .push((asker, best.peek().filter(|_| best.len() == few).map_or(limit, |it| it.0)));
            let pair = |(net_cost, _, slot): (i128, u64, u32)| {
                ([asker, slot], net_cost + round.prices[slot as usize])
            };
            found.pairs.extend(best.into_sorted_vec().into_iter().rev().map(pair));
        }
    }
}

impl Finder<i128> for MatrixFinder<'_> {
    fn ranks(&self, side: Side) -> &[u32] {
        &self.ranks[side]
    }

    fn bounds(&self, side: Side) -> &[Bounds] {
        &self.bounds[side]
    }

    fn find(&self, round: &Round<'_, i128>) -> Result<Vec<Found<i128>>, Error> {
        let (side, other, tuning) = (round.side, round.side.other(), round.tuning.network);
        let mut some = Vec::from_iter(round.prices.iter().copied().take(round.tuning.sample));
        some.sort_unstable();
        let base = some.get(some.len() / 2).copied().unwrap_or(0);
        let (prices, lots): (Vec<f64>, Vec<f64>) = (self.slots[other].iter())
            .map(|&slot| {
                (
                    self.costs.rough(round.prices[slot as usize] - base),
                    self.lot(round.number, other, slot),
                )
            })
            .unzip();
        let offers = Offers { prices: &prices, lots: &lots, shuffled: &self.indices[other] };

        let (mut askers, is_crosswise) = (round.askers.to_vec(), self.scanner.is_crosswise(side));
        if is_crosswise {
            askers.sort_unstable_by_key(|&slot| self.indices[side][slot as usize]);
        }
        let mut pieces = round.in_pieces(&askers, |askers| {
            let mut found = Found::default();
            for some in askers.chunks(tuning.steps_between_polls.div_ceil(NETWORK_WORK)) {
                round.progress.poll()?;
                self.find_for(round, some, (&offers, base), &mut found);
            }
            Ok(found)
        })?;
        if is_crosswise {
            let mut pairs = Vec::from_iter(pieces.iter_mut().flat_map(|it| it.pairs.drain(..)));
            pairs.sort_by_key(|([asker, _], _)| *asker);
            pieces.push(Found { pairs, ..Found::default() });
        }
        Ok(pieces)
    }

    fn patience(&self, tuning: Tuning) -> Option<usize> {
        // A list is so quickly searched that an auction costs little.
        let patience =
            tuning.auction.patience / if self.costs.matrix.listing.is_some() { 8 } else { 1 };
        MatrixMarket::suits(self.costs).then_some(patience)
    }

    fn market(&self, _: Tuning) -> Box<dyn Market + '_> {
        Box::new(MatrixMarket::new(
            (self.network, self.costs, &self.scanner),
            [&self.indices, &self.slots],
        ))
    }
}
