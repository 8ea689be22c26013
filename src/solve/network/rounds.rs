//! Grows the pool until the prices show that no pair outside it could help.
//!
//! Every point has a *safe price*, and this always holds:
//!
//! > A pair in reach that is not in the pool costs at least its two safe prices.
//!
//! So such a pair can cost less than its two prices only if one of them is above the safe one. Only
//! those points need search, and when there are none the pool's optimum is the optimum of all.

use super::geometry::Geometry;
use super::search::{PricedTree, Query, Searcher};
use super::simplex::Simplex;
use super::tree::Tree;
use crate::exact::{Int256, Signed};
use crate::model::network::Network;
use crate::model::{NETWORK_WORK, Progress};
use crate::{Error, Side};

/// The share of the work that is done when the rounds are. The rest is the check.
const SHARE_OF_ROUNDS: f64 = 0.8;

pub(super) struct Rounds<'a, G: Geometry> {
    network: &'a Network,
    trees: &'a [Tree<G>; 2],
    progress: &'a Progress<'a>,
    simplex: Simplex<G::Price>,
    /// Each side's prices and safe prices, by slot.
    prices: [Vec<G::Price>; 2],
    safe: [Vec<G::Price>; 2],
}

/// What one piece of a round comes to.
struct Found<V> {
    /// The asker's slot, the partner's slot and the cost of each new pair.
    pairs: Vec<([u32; 2], V)>,
    /// Each asker's new safe price.
    safe: Vec<V>,
    hidden: Vec<u32>,
}

impl<'a, G: Geometry> Rounds<'a, G> {
    pub fn new(network: &'a Network, trees: &'a [Tree<G>; 2], progress: &'a Progress<'a>) -> Self {
        let simplex = Simplex::new(
            network,
            trees.each_ref().map(|tree| &tree.bounds[..]),
            trees[Side::S].jitter,
        );
        let safe = trees.each_ref().map(|tree| vec![-G::Price::FAR; tree.len()]);
        Rounds { network, trees, progress, simplex, prices: safe.clone(), safe }
    }

    pub fn run(&mut self) -> Result<(), Error> {
        let demands = Side::BOTH.map(|side| self.network.total(side, |bounds| bounds.demand));
        let mut side = if demands[Side::S] < demands[Side::T] { Side::T } else { Side::S };
        self.read_prices();
        let mut askers = self.ask_all(side);
        loop {
            self.search(side, &askers)?;
            self.simplex.optimise(self.progress)?;
            self.read_prices();
            self.prune();

            let [same, other] = [side, side.other()].map(|side| self.unsafe_slots(side));
            let open = same.len() + other.len();
            if open == 0 {
                return Ok(());
            }
            // The open points fall about geometrically, so their logarithm tracks the work left.
            let left = (open as f64).ln() / (self.network.len() as f64).ln();
            self.progress.reach(SHARE_OF_ROUNDS * (1.0 - left).max(0.0))?;

            (side, askers) = if 2 * same.len() > self.trees[side].len() && demands[side.other()] > 0
            {
                // Most pairs must be looked at again, and the other side sees different ones first.
                (side.other(), self.ask_all(side.other()))
            } else if other.is_empty() {
                (side, same)
            } else {
                (side.other(), other)
            };
        }
    }

    fn read_prices(&mut self) {
        for side in Side::BOTH {
            for (slot, price) in self.prices[side].iter_mut().enumerate() {
                *price = self.simplex.price(side, slot);
            }
        }
    }

    /// The points that take a partner, and whose price is above the safe one.
    fn unsafe_slots(&self, side: Side) -> Vec<u32> {
        let (prices, safe, bounds) =
            (&self.prices[side], &self.safe[side], &self.trees[side].bounds);
        let is_unsafe = |&slot: &usize| prices[slot] > safe[slot] && bounds[slot].capacity > 0;
        (0..prices.len()).filter(is_unsafe).map(|slot| slot as u32).collect()
    }

    /// Puts the whole burden on one side: if none of its prices is safe, all of the other's are.
    fn ask_all(&mut self, side: Side) -> Vec<u32> {
        self.safe[side].fill(-G::Price::FAR);
        self.safe[side.other()].copy_from_slice(&self.prices[side.other()]);
        self.unsafe_slots(side)
    }

    /// Adds the best few pairs of each asker to the pool.
    fn search(&mut self, side: Side, askers: &[u32]) -> Result<(), Error> {
        let (other, tuning) = (side.other(), self.network.tuning);
        // A search vouches for the prices that it sees, and for none higher.
        for (safe, &price) in self.safe[other].iter_mut().zip(&self.prices[other]) {
            *safe = price.min(*safe);
        }
        let priced = PricedTree::new(&self.trees[other], &self.prices[other]);
        let piece =
            askers.len().div_ceil(tuning.network.most_pieces).max(tuning.network.askers_in_piece);
        let pieces = Vec::from_iter(askers.chunks(piece));
        let work = askers.len() * NETWORK_WORK;
        let found = tuning.map(work, &pieces, |piece| self.search_piece(side, piece, &priced));
        let found = found.into_iter().collect::<Result<Vec<_>, _>>()?;

        self.simplex.make_room(found.iter().map(|it| it.pairs.len()).sum())?;
        for (piece, found) in pieces.into_iter().zip(found) {
            let Found { pairs, safe, hidden } = found;
            pairs.into_iter().for_each(|(slots, cost)| self.simplex.offer(side, slots, cost));
            piece.iter().zip(safe).for_each(|(&slot, safe)| self.safe[side][slot as usize] = safe);
            // Some askers have not seen these points, so it is for them to search.
            hidden.into_iter().for_each(|slot| self.safe[other][slot as usize] = -G::Price::FAR);
        }
        Ok(())
    }

    fn search_piece(
        &self,
        side: Side,
        askers: &[u32],
        priced: &PricedTree<'_, G>,
    ) -> Result<Found<G::Price>, Error> {
        let tuning = self.network.tuning.network;
        let mut searcher = Searcher::new(&self.trees[side], priced, tuning.quota);
        let (mut pairs, mut safe, mut known) = (Vec::new(), Vec::new(), Vec::new());
        for some in askers.chunks(tuning.steps_between_polls.div_ceil(NETWORK_WORK)) {
            self.progress.poll()?;
            for &asker in some {
                let (slot, mut degree) = (asker as usize, 0);
                known.clear();
                for (partner, is_used) in self.simplex.neighbours(side, slot) {
                    known.push(partner);
                    degree += u32::from(is_used);
                }
                known.sort_unstable();
                let few = (tuning.spare + self.appetite(side, slot, degree)) as usize;
                let query = Query { slot, few, limit: self.prices[side][slot], known: &known };
                safe.push(
                    searcher.find(query, |partner, cost| pairs.push(([asker, partner], cost))),
                );
            }
        }
        Ok(Found { pairs, safe, hidden: searcher.hidden })
    }

    /// How many new partners a point may well have use for.
    fn appetite(&self, side: Side, slot: usize, degree: u32) -> u32 {
        let demand = self.trees[side].bounds[slot].demand;
        // Under a count no demand says how many it will get, so its number is allowed to double.
        let wanted = if self.network.pair_count.is_some() { demand.max(degree) } else { demand };
        wanted.max(1)
    }

    /// Keeps the pool within a few arcs a point.
    fn prune(&mut self) {
        self.simplex.prune(self.network.tuning.network.idle_arcs * self.network.len(), |slots| {
            // An idle pair costs at least its prices, but perhaps not its safe prices.
            for side in Side::BOTH {
                let safe = &mut self.safe[side][slots[side] as usize];
                *safe = self.prices[side][slots[side] as usize].min(*safe);
            }
        });
    }

    /// The slots in S and T of each pair in use.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        self.simplex.pairs()
    }

    pub fn price(&self, side: Side, slot: usize) -> Int256 {
        self.prices[side][slot].widened()
    }
}
