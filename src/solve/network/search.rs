//! Finds, for one point after another, the partners with the least net cost.

use std::ops::Range;

use super::auction::Market;
use super::best::Best;
use super::finder::{Finder, Found, Round};
use super::geometry::{Geometry, LANES};
use super::planes::{Fan, lanes_below};
use super::screen::Screen;
use super::split::{Node, SCRAMBLER};
use super::tree::Tree;
use super::tree_market::TreeMarket;
use crate::exact::Signed;
use crate::model::{Bounds, NETWORK_WORK, Tuning};
use crate::{Error, Side};

impl<G: Geometry> Finder<G::Price> for [Tree<G>; 2] {
    fn ranks(&self, side: Side) -> &[u32] {
        &self[side].ranks
    }

    fn bounds(&self, side: Side) -> &[Bounds] {
        &self[side].bounds
    }

    fn find(&self, round: &Round<'_, G::Price>) -> Result<Vec<Found<G::Price>>, Error> {
        let (tree, tuning) = (&self[round.side.other()], round.tuning.network);
        let mut priced = PricedTree::new(tree, round.prices);
        // Fitting planes takes about as long as a search for each leaf.
        if round.is_crowded && round.askers.len() * tree.shape.leaf >= tree.len() {
            priced.screen = Screen::new([&self[round.side], tree], round.prices);
        }
        round.in_pieces(round.askers, |askers| {
            let mut searcher = Searcher::new(&self[round.side], &priced, tuning.quota);
            let (mut pairs, mut safe, mut known) = (Vec::new(), Vec::new(), Vec::new());
            for some in askers.chunks(tuning.steps_between_polls.div_ceil(NETWORK_WORK)) {
                round.progress.poll()?;
                for &asker in some {
                    let (few, limit) = (round.wishes)(asker, &mut known);
                    let query = Query { slot: asker as usize, few, limit, known: &known };
                    let take = |partner, cost| pairs.push(([asker, partner], cost));
                    safe.push((asker, searcher.find(query, take)));
                }
            }
            Ok(Found { pairs, safe, hidden: searcher.hidden })
        })
    }

    fn patience(&self, tuning: Tuning) -> Option<usize> {
        self[Side::S].sketch.map(|_| tuning.auction.patience)
    }

    fn market(&self, tuning: Tuning) -> Box<dyn Market + '_> {
        Box::new(TreeMarket::new(self, self[Side::S].sketch.expect("it suits an auction"), tuning))
    }
}

/// The side that is searched, with its prices as they stand in this round.
pub(super) struct PricedTree<'a, G: Geometry> {
    pub tree: &'a Tree<G>,
    prices: &'a [G::Price],
    rough_prices: Vec<[f64; LANES]>,
    peaks: Vec<G::Peak>,
    screen: Option<Screen>,
}

impl<'a, G: Geometry> PricedTree<'a, G> {
    pub fn new(tree: &'a Tree<G>, prices: &'a [G::Price]) -> Self {
        let peak = |slot: usize, _| match tree.bounds[slot].capacity {
            0 => G::no_peak(),
            _ => tree.geometry.peak(slot, prices[slot]),
        };
        PricedTree {
            tree,
            prices,
            rough_prices: tree.geometry.rough_prices(prices),
            peaks: tree.shape.summarise((1, G::no_peak()), peak, G::higher),
            screen: None,
        }
    }
}

/// What one point looks for.
pub(super) struct Query<'a, V> {
    pub slot: usize,
    /// How many partners, at most.
    pub few: usize,
    /// Their net cost must be below this.
    pub limit: V,
    /// The slots that it is not to be offered, in ascending order.
    pub known: &'a [u32],
}

/// Searches for some points in turn. In a crowded region all would ask for the same few partners, most
/// of them in vain. So a point that has been asked for often enough is *hidden* from the rest.
pub(super) struct Searcher<'a, G: Geometry> {
    askers: &'a Tree<G>,
    priced: &'a PricedTree<'a, G>,
    /// The tree's peaks without the hidden points.
    peaks: Vec<G::Peak>,
    /// How many more times each point may be asked for. At 0 it is hidden.
    asks_left: Vec<u32>,
    hidden: Vec<u32>,
    place: G::Place,
    best: Best<G::Price>,
}

impl<'a, G: Geometry> Searcher<'a, G> {
    pub fn new(askers: &'a Tree<G>, priced: &'a PricedTree<'a, G>, quota: u32) -> Self {
        let asks_left = priced.tree.bounds.iter().map(|it| it.capacity.saturating_mul(quota));
        Searcher {
            askers,
            priced,
            peaks: priced.peaks.clone(),
            asks_left: asks_left.collect(),
            hidden: Vec::new(),
            place: G::Place::default(),
            best: Best::new(priced.tree.shape.leaf),
        }
    }

    /// Shows `take` the slot and cost of each partner found, and the worst first if there are enough. Returns a net cost below which there is
    /// no other in reach, except for those that are known or hidden.
    pub fn find(
        &mut self,
        mut query: Query<'_, G::Price>,
        mut take: impl FnMut(u32, G::Price),
    ) -> G::Price {
        let (root, query_slot) = (self.priced.tree.shape.root(), query.slot);
        self.askers.geometry.locate(query.slot, &mut self.place);
        if query.few > 0 && self.bound(&query, root) < query.limit {
            match &self.priced.screen {
                Some(screen) => {
                    self.descend_screened(&mut query, screen, &screen.place(query_slot), 0)
                }
                None => self.descend(&mut query, root),
            }
        }
        let mut best = std::mem::take(&mut self.best);
        for (net_cost, found) in best.drain(query.few, &mut query.limit) {
            take(found, net_cost + self.priced.prices[found as usize]);
            self.asks_left[found as usize] -= 1;
            if self.asks_left[found as usize] == 0 {
                self.hidden.push(found);
                self.lower_peaks(root, found as usize);
            }
        }
        self.best = best;
        query.limit
    }

    #[inline]
    fn bound(&self, query: &Query<'_, G::Price>, node: Node) -> G::Price {
        let tree = self.priced.tree;
        if !tree.may_allow(self.askers, query.slot, node) {
            return G::Price::FAR;
        }
        let least = tree.geometry.least_net_cost(&self.place, node, self.peaks[node.number]);
        if tree.jitter.bits == 0 {
            return least;
        }
        least + G::Price::truncate(i128::from(tree.lot_gap(self.askers.lots[query.slot], node)))
    }

    fn descend(&mut self, query: &mut Query<'_, G::Price>, node: Node) {
        let Some([left, right]) = node.children() else {
            return self.scan(query, self.priced.tree.shape.slots(node));
        };
        let (left, right) = ((self.bound(query, left), left), (self.bound(query, right), right));
        // Among equally good partners, each asker leans another way, so that they do not all ask for
        // the same ones.
        let leans_right =
            || (query.slot as u64 ^ node.number as u64).wrapping_mul(SCRAMBLER) >> 63 == 1;
        let is_right_first = right.0 < left.0 || right.0 == left.0 && leans_right();
        for (bound, child) in if is_right_first { [right, left] } else { [left, right] } {
            if bound < query.limit {
                self.descend(query, child);
            }
        }
    }

    /// The same, through only those nodes that their planes do not rule out.
    fn descend_screened(
        &mut self,
        query: &mut Query<'_, G::Price>,
        screen: &Screen,
        place: &[f64],
        fan: usize,
    ) {
        let ((least, tangent), Fan { nodes, fans, .. }) =
            (screen.planes.least_net_costs(fan, place), &screen.planes.fans[fan]);
        let (lanes, count) = lanes_below(least, screen.horizon(query.limit), least);
        for lane in lanes.into_iter().take(count) {
            if least[lane] < screen.horizon(query.limit)
                && self.bound(query, nodes[lane]) < query.limit
            {
                match fans[lane] {
                    0 => screen.planes.scan(
                        (nodes[lane], tangent),
                        place,
                        screen.horizon(query.limit),
                        |slot, _| {
                            self.scan(query, slot..slot + 1);
                            screen.horizon(query.limit)
                        },
                    ),
                    below => self.descend_screened(query, screen, place, below as usize),
                }
            }
        }
    }

    // A call for each leaf shows in the time.
    #[inline(always)]
    fn scan(&mut self, query: &mut Query<'_, G::Price>, slots: Range<usize>) {
        let PricedTree { tree, prices, rough_prices, .. } = self.priced;
        let lot = self.askers.lots[query.slot];
        tree.geometry.scan(&self.place, slots, rough_prices, query.limit, |slot, cost| {
            let net_cost =
                cost + G::Price::truncate(i128::from(lot.abs_diff(tree.lots[slot]))) - prices[slot];
            if net_cost < query.limit
                && self.asks_left[slot] > 0
                && tree.allows(self.askers, query.slot, slot)
                && query.known.binary_search(&(slot as u32)).is_err()
            {
                self.best.offer((net_cost, slot as u32), query.few, &mut query.limit);
            }
            query.limit
        });
    }

    /// Works out anew the peaks on the way from `node` to a slot that has just been hidden.
    fn lower_peaks(&mut self, node: Node, slot: usize) {
        let PricedTree { tree, prices, .. } = self.priced;
        self.peaks[node.number] = match node.children() {
            Some([left, right]) => {
                self.lower_peaks(
                    if slot < tree.shape.slots(left).end { left } else { right },
                    slot,
                );
                G::higher(self.peaks[left.number], self.peaks[right.number])
            }
            None => {
                let visible = tree.shape.slots(node).filter(|&slot| self.asks_left[slot] > 0);
                visible.map(|it| tree.geometry.peak(it, prices[it])).fold(G::no_peak(), G::higher)
            }
        };
    }
}
