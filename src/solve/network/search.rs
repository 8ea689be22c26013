//! Finds, for one point after another, the partners with the least net cost.

use std::collections::BinaryHeap;

use super::geometry::{Geometry, LANES};
use super::split::Node;
use super::tree::Tree;
use crate::exact::Signed;
use crate::model::network::Span;

/// The side that is searched, with its prices as they stand in this round.
pub(super) struct Market<'a, G: Geometry> {
    tree: &'a Tree<G>,
    prices: &'a [G::Price],
    rough_prices: Vec<[f64; LANES]>,
    peaks: Vec<G::Peak>,
}

impl<'a, G: Geometry> Market<'a, G> {
    pub fn new(tree: &'a Tree<G>, prices: &'a [G::Price]) -> Self {
        let peak = |seat: usize, _| match tree.bounds[seat].capacity {
            0 => G::no_peak(),
            _ => tree.geometry.peak(seat, prices[seat]),
        };
        Market {
            tree,
            prices,
            rough_prices: tree.geometry.rough_prices(prices),
            peaks: tree.shape.summarise((1, G::no_peak()), peak, G::higher),
        }
    }
}

/// What one point looks for.
pub(super) struct Wish<'a, V> {
    pub seat: usize,
    /// How many partners, at most.
    pub few: usize,
    /// Their net cost must be below this.
    pub limit: V,
    /// The seats that it is not to be offered, in ascending order.
    pub known: &'a [u32],
}

/// Serves some points in turn. In a crowded region all would ask for the same few partners, most
/// of them in vain. So a point that has been asked for often enough is *hidden* from the rest.
pub(super) struct Searcher<'a, G: Geometry> {
    askers: &'a Tree<G>,
    market: &'a Market<'a, G>,
    /// The market's peaks without the hidden points.
    peaks: Vec<G::Peak>,
    /// How many more times each point may be asked for. At 0 it is hidden.
    asks_left: Vec<u32>,
    pub hidden: Vec<u32>,
    place: G::Place,
    /// The net cost and seat of the best partners so far, with the worst on top.
    best: BinaryHeap<(G::Price, u32)>,
}

impl<'a, G: Geometry> Searcher<'a, G> {
    pub fn new(askers: &'a Tree<G>, market: &'a Market<'a, G>, quota: u32) -> Self {
        let asks_left = market.tree.bounds.iter().map(|it| it.capacity.saturating_mul(quota));
        Searcher {
            askers,
            market,
            peaks: market.peaks.clone(),
            asks_left: asks_left.collect(),
            hidden: Vec::new(),
            place: G::Place::default(),
            best: BinaryHeap::new(),
        }
    }

    /// Shows `take` the seat and cost of each partner found. Returns a net cost below which there is
    /// no other in reach, except for those that are known or hidden.
    pub fn serve(
        &mut self,
        mut wish: Wish<'_, G::Price>,
        mut take: impl FnMut(u32, G::Price),
    ) -> G::Price {
        let root = self.market.tree.shape.root();
        self.askers.geometry.locate(wish.seat, &mut self.place);
        if self.bound(&wish, root) < wish.limit {
            self.descend(&mut wish, root);
        }
        while let Some((net_cost, found)) = self.best.pop() {
            take(found, net_cost + self.market.prices[found as usize]);
            self.asks_left[found as usize] -= 1;
            if self.asks_left[found as usize] == 0 {
                self.hidden.push(found);
                self.lower_peaks(root, found as usize);
            }
        }
        wish.limit
    }

    #[inline]
    fn bound(&self, wish: &Wish<'_, G::Price>, node: Node) -> G::Price {
        let tree = self.market.tree;
        match all_meet(self.askers.spans(wish.seat), tree.hulls(node)) {
            true => tree.geometry.least_net_cost(&self.place, node, self.peaks[node.number]),
            false => G::Price::FAR,
        }
    }

    fn descend(&mut self, wish: &mut Wish<'_, G::Price>, node: Node) {
        let Some([left, right]) = node.children() else { return self.scan(wish, node) };
        let (left, right) = ((self.bound(wish, left), left), (self.bound(wish, right), right));
        // Among equally good partners, each asker leans another way, so that they do not all ask for
        // the same ones.
        let leans_right =
            || (wish.seat as u64 ^ node.number as u64).wrapping_mul(SCRAMBLER) >> 63 == 1;
        let is_right_first = right.0 < left.0 || right.0 == left.0 && leans_right();
        for (bound, child) in if is_right_first { [right, left] } else { [left, right] } {
            if bound < wish.limit {
                self.descend(wish, child);
            }
        }
    }

    fn scan(&mut self, wish: &mut Wish<'_, G::Price>, leaf: Node) {
        let (Market { tree, prices, rough_prices, .. }, spans) =
            (self.market, self.askers.spans(wish.seat));
        tree.geometry.scan(
            &self.place,
            tree.shape.seats(leaf),
            rough_prices,
            wish.limit,
            |seat, cost| {
                let net_cost = cost - prices[seat];
                if net_cost < wish.limit
                    && self.asks_left[seat] > 0
                    && all_meet(spans, tree.spans(seat))
                    && wish.known.binary_search(&(seat as u32)).is_err()
                {
                    if self.best.len() == wish.few {
                        self.best.pop();
                    }
                    self.best.push((net_cost, seat as u32));
                    // Once the list is full, only a better partner than its worst is of use.
                    if let Some(&(worst, _)) =
                        self.best.peek().filter(|_| self.best.len() == wish.few)
                    {
                        wish.limit = worst;
                    }
                }
                wish.limit
            },
        );
    }

    /// Works out anew the peaks on the way from `node` to a seat that has just been hidden.
    fn lower_peaks(&mut self, node: Node, seat: usize) {
        let Market { tree, prices, .. } = self.market;
        self.peaks[node.number] = match node.children() {
            Some([left, right]) => {
                self.lower_peaks(
                    if seat < tree.shape.seats(left).end { left } else { right },
                    seat,
                );
                G::higher(self.peaks[left.number], self.peaks[right.number])
            }
            None => {
                let visible = tree.shape.seats(node).filter(|&seat| self.asks_left[seat] > 0);
                visible.map(|it| tree.geometry.peak(it, prices[it])).fold(G::no_peak(), G::higher)
            }
        };
    }
}

/// An odd number with well mixed bits: 2^64 over the golden ratio.
const SCRAMBLER: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline]
fn all_meet(ours: &[Span], theirs: &[Span]) -> bool {
    ours.iter().zip(theirs).all(|(ours, &theirs)| ours.meets(theirs))
}
