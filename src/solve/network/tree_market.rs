//! The auction's searches among points that have columns.

use super::auction::{Market, Shortlist};
use super::extent::Tangent;
use super::geometry::{Geometry, LANES};
use super::planes::{Fan, Planes, lanes_below};
use super::split::{Node, SCRAMBLER};
use super::tree::Tree;
use crate::Side;
use crate::model::Tuning;
use crate::model::network::{Curve, Scalar, Sketch};

pub(super) struct TreeMarket<'a, G> {
    trees: &'a [Tree<G>; 2],
    planes: [Planes; 2],
    sketch: Sketch,
    /// What the greatest difference between two lots adds to a cost, and what a difference of 1 does.
    widest_lots: f64,
    lot_weight: f64,
    sellers: Side,
    /// That of the searches since the planes were fitted, and how much for each seller calls for a new fit.
    work: usize,
    refit: usize,
}

impl<'a, G: Geometry> TreeMarket<'a, G> {
    pub fn new(trees: &'a [Tree<G>; 2], sketch: Sketch, tuning: Tuning) -> Self {
        let planes = trees.each_ref().map(|tree| tree.planes(sketch));
        // A float could not hold a fine step beside a price, so here the lots are wider. Where costs are apt to
        // tie they are nearly as wide as the gaps between other costs, or else many phases would pass between.
        let [s @ Tree { jitter, .. }, t] = trees;
        let has_ties = sketch.curve == Curve::Sizes || s.is_mostly_repeats || t.is_mostly_repeats;
        let (step, gap) =
            (s.fine_step * f64::from(jitter.bits).exp2(), 1.0 / (s.len() + t.len()) as f64);
        let widest_lots = 0.125 * if has_ties { step.max(gap) } else { step };
        let lot_weight = widest_lots / jitter.widest().max(1.0);
        TreeMarket {
            trees,
            planes,
            sketch,
            widest_lots,
            lot_weight,
            sellers: Side::T,
            work: 0,
            refit: tuning.auction.refit,
        }
    }

    /// The sellers' planes and tree, and the bidders' tree.
    #[inline]
    fn sides(&self) -> (&Planes, &Tree<G>, &Tree<G>) {
        (&self.planes[self.sellers], &self.trees[self.sellers], &self.trees[self.sellers.other()])
    }

    /// Searches a fan for the bidder at `from`, and returns the work.
    fn descend(&self, fan: usize, from: &[f64], found: &mut Shortlist) -> usize {
        let (planes, tree, bidders) = self.sides();
        let ((mut bounds, tangent), mut work) = (planes.least_net_costs(fan, from), 2 * LANES);
        if self.sketch.most_sum < f64::INFINITY {
            for (bound, sum) in bounds.iter_mut().zip(planes.least_sums(fan, from)) {
                *bound = if sum > self.sketch.most_sum { f64::INFINITY } else { *bound };
            }
        }
        // Among about equally good nodes each bidder leans another way, so that they do not all want the same.
        let leanings = ((found.slot as u64 + 1).wrapping_mul(SCRAMBLER) >> 32 ^ fan as u64)
            .wrapping_mul(SCRAMBLER)
            .to_le_bytes();
        let keys = std::array::from_fn(|lane| {
            bounds[lane] + found.slack / 256.0 * f64::from(leanings[lane])
        });
        let ((lanes, count), Fan { nodes, fans, .. }) =
            (lanes_below(bounds, found.horizon(), keys), &planes.fans[fan]);
        for lane in lanes.into_iter().take(count) {
            let (node, room) = (nodes[lane], found.horizon() - bounds[lane]);
            // Lots count too little to matter unless costs tie.
            let of_lots =
                || self.lot_weight * f64::from(tree.lot_gap(bidders.lots[found.slot], node));
            if room > 0.0
                && (room > self.widest_lots || room > of_lots())
                && tree.may_allow(bidders, found.slot, node)
            {
                work += match fans[lane] {
                    0 => self.scan((node, tangent), from, found),
                    below => self.descend(below as usize, from, found),
                };
            }
        }
        work
    }

    fn scan(&self, leaf: (Node, Tangent), from: &[f64], found: &mut Shortlist) -> usize {
        let (planes, tree, bidders) = self.sides();
        planes.scan(leaf, from, found.limit, |slot, sum| {
            if sum <= self.sketch.most_sum && tree.allows(bidders, found.slot, slot) {
                let of_lots =
                    self.lot_weight * f64::from(bidders.lots[found.slot].abs_diff(tree.lots[slot]));
                let cost = self.sketch.curve.cost(sum).lesser(1.0) + of_lots;
                found.offer(slot as u32, cost, cost - planes.prices[slot]);
            }
            found.limit
        });
        found.trim();
        tree.shape.leaf
    }
}

impl<G: Geometry> Market for TreeMarket<'_, G> {
    fn open(&mut self, sellers: Side, prices: &[f64], _: f64) {
        (self.sellers, self.work) = (sellers, 0);
        self.planes[sellers].prices[..prices.len()].copy_from_slice(prices);
        self.planes[sellers].fit();
    }

    fn suits_turns(&self) -> bool {
        true
    }

    fn update(&mut self, prices: &[f64], cheaper: &[u32], work: usize) {
        let planes = &mut self.planes[self.sellers];
        cheaper.iter().for_each(|&slot| planes.prices[slot as usize] = prices[slot as usize]);
        self.work += work;
        if self.work > self.refit * prices.len() && !cheaper.is_empty() {
            planes.fit();
            self.work = 0;
        }
    }

    fn search(&self, shortlists: &mut [Shortlist]) -> usize {
        let (columns, mut from) = (&self.planes[self.sellers.other()].columns, Vec::new());
        let search = |found: &mut Shortlist| {
            from.clear();
            from.extend(columns.iter().map(|column| column[found.slot]));
            let work = self.descend(0, &from, found);
            found.finish();
            work
        };
        shortlists.iter_mut().map(search).sum()
    }
}
