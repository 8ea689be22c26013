//! The auction's searches among the costs that a caller gives.

use super::auction::{Market, Shortlist};
use super::scan::{Asker, Offers, Scanner};
use crate::Side;
use crate::exact::Signed;
use crate::model::network::{GivenCosts, Network};
use crate::model::random::Lots;

pub(super) struct MatrixMarket<'a> {
    network: &'a Network<'a>,
    costs: &'a GivenCosts<'a>,
    scanner: &'a Scanner<'a>,
    /// Each side's indices by slot, and its slots by index.
    indices: &'a [Vec<u32>; 2],
    slots: &'a [Vec<u32>; 2],
    /// The longest cost in the caller's units, which are the scanner's.
    scale: f64,
    sellers: Side,
    /// By index, in those units. The lots make each bidder lean to other sellers among about equally good ones.
    prices: Vec<f64>,
    lots: [Vec<f64>; 2],
    passes: u64,
}

impl<'a> MatrixMarket<'a> {
    /// Whether a few times the longest cost is still a float, and one with all its bits.
    pub fn suits(costs: &GivenCosts<'_>) -> bool {
        let scale = costs.rough(costs.longest);
        costs.longest > 1
            && (scale * f64::EPSILON).is_normal()
            && (scale / f64::EPSILON).is_normal()
    }

    pub fn new(
        (network, costs, scanner): (&'a Network<'a>, &'a GivenCosts<'a>, &'a Scanner<'a>),
        [indices, slots]: [&'a [Vec<u32>; 2]; 2],
    ) -> Self {
        let (scale, prices, lots) = (costs.rough(costs.longest), Vec::new(), Default::default());
        MatrixMarket {
            network,
            costs,
            scanner,
            indices,
            slots,
            scale,
            sellers: Side::T,
            prices,
            lots,
            passes: 0,
        }
    }
}

impl Market for MatrixMarket<'_> {
    fn open(&mut self, sellers: Side, prices: &[f64], slack: f64) {
        (self.sellers, self.passes) = (sellers, self.passes + 1);
        self.prices =
            self.slots[sellers].iter().map(|&slot| prices[slot as usize] * self.scale).collect();
        let (lots, weight) = (Lots(self.passes), slack * self.scale / f64::from(u32::MAX));
        self.lots = Side::BOTH.map(|side| {
            let lot =
                |&slot: &u32| lots.of(2 * u64::from(slot) + side as u64, u32::BITS) as f64 * weight;
            self.slots[side].iter().map(lot).collect()
        });
    }

    fn suits_turns(&self) -> bool {
        // In a full matrix, each search of the other side would read a whole line across the rows.
        self.costs.matrix.listing.is_some()
    }

    fn update(&mut self, prices: &[f64], cheaper: &[u32], _: usize) {
        for slot in cheaper.iter().map(|&it| it as usize) {
            self.prices[self.indices[self.sellers][slot] as usize] = prices[slot] * self.scale;
        }
    }

    fn search(&self, shortlists: &mut [Shortlist]) -> usize {
        let (side, sellers, scale) = (self.sellers.other(), self.sellers, self.scale);
        let index = |found: &Shortlist| self.indices[side][found.slot] as usize;
        let asker = |found: &Shortlist| Asker {
            index: index(found),
            lot: self.lots[side][index(found)],
            limit: found.limit * scale,
        };
        let mut askers = Vec::from_iter(shortlists.iter().map(asker));
        let offers = Offers {
            prices: &self.prices,
            lots: &self.lots[sellers],
            shuffled: &self.indices[sellers],
        };
        let step = (self.costs.longest as f64).recip();
        self.scanner.scan((side, &mut askers), &offers, |nth, partner, place, _| {
            let (own, found) = (index(&shortlists[nth]), &mut shortlists[nth]);
            let [s, t] = [[own, partner], [partner, own]][side];
            if let Some(cost) = self.costs.cost_at(place).map(|it| it.roughly() * step)
                && self.network.conditions.iter().all(|it| it.allows(s, t))
            {
                let gap = (self.lots[side][own] - offers.lots[partner]).abs();
                found.offer(
                    self.slots[sellers][partner],
                    cost,
                    cost + (gap - self.prices[partner]) / scale,
                );
                found.trim();
            }
            found.limit * scale
        });
        for found in &mut *shortlists {
            found.finish();
            // No step may know the order of the rows.
            found.sort();
        }
        let matrix = &self.costs.matrix;
        shortlists.len() * matrix.cells.floats.len().div_ceil(matrix.sizes[side].max(1))
    }
}
