//! Grows the pool until the prices show that no pair outside it could help.
//!
//! Every point has a *safe price*, and this always holds:
//!
//! > A pair in reach that is not in the pool costs at least its two safe prices.
//!
//! So such a pair can cost less than its two prices only if one of them is above the safe one. Only
//! those points need search, and when there are none the pool's optimum is the optimum of all.

use super::finder::{Finder, Found, Round};
use super::simplex::Simplex;
use crate::exact::{Int256, Signed};
use crate::model::network::Network;
use crate::model::{Bounds, Progress};
use crate::{Error, Side};

/// The share of the work that is done when the rounds are. The rest is the check.
const SHARE_OF_ROUNDS: f64 = 0.8;
const SHARE_OF_FIRST_SEARCH: f64 = 0.02;

pub(super) struct Rounds<'a, V> {
    network: &'a Network<'a>,
    finder: &'a dyn Finder<V>,
    progress: &'a Progress<'a>,
    simplex: Simplex<V>,
    /// Each side's usable bounds, prices and safe prices, by slot.
    bounds: [&'a [Bounds]; 2],
    prices: [Vec<V>; 2],
    safe: [Vec<V>; 2],
    searches: u64,
    /// Whether the simplex starts from a guess.
    is_crowded: bool,
}

impl<'a, V: Signed> Rounds<'a, V> {
    pub fn new(
        network: &'a Network<'a>,
        finder: &'a dyn Finder<V>,
        simplex: Simplex<V>,
        progress: &'a Progress<'a>,
    ) -> Self {
        let bounds = Side::BOTH.map(|side| finder.bounds(side));
        let safe = bounds.map(|it| vec![-V::FAR; it.len()]);
        Rounds {
            network,
            finder,
            progress,
            is_crowded: !simplex.pair_arcs().is_empty(),
            simplex,
            bounds,
            prices: safe.clone(),
            safe,
            searches: 0,
        }
    }

    /// Says whether it has reached the optimum before the pivots took much more than `most_work`.
    pub fn run(&mut self, most_work: usize) -> Result<bool, Error> {
        self.simplex.optimise(most_work, self.progress)?;
        let demands = Side::BOTH.map(|side| self.network.total(side, |bounds| bounds.demand));
        let mut side = self.network.more_demanding_side();
        self.read_prices();
        let mut askers = self.ask_all(side);
        loop {
            self.search(side, &askers)?;
            self.progress.reach(SHARE_OF_FIRST_SEARCH)?;
            // An auction works on all points, so it pays much later where only a few are still in play.
            let is_local =
                askers.len() * self.network.tuning.auction.local_share < self.network.len();
            let most_work = most_work.saturating_mul(if is_local { 4 } else { 1 });
            self.simplex.optimise(most_work, self.progress)?;
            if self.simplex.work > most_work {
                return Ok(false);
            }
            self.read_prices();
            self.prune();

            let [same, other] = [side, side.other()].map(|side| self.unsafe_slots(side));
            let open = same.len() + other.len();
            if open == 0 {
                return Ok(true);
            }
            // The open points fall about geometrically, so their logarithm tracks the work left.
            let left = (open as f64).ln() / (self.network.len() as f64).ln();
            self.progress.reach(SHARE_OF_ROUNDS * (1.0 - left).max(0.0))?;

            (side, askers) =
                if 2 * same.len() > self.bounds[side].len() && demands[side.other()] > 0 {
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
        let (prices, safe, bounds) = (&self.prices[side], &self.safe[side], self.bounds[side]);
        let is_unsafe = |&slot: &usize| prices[slot] > safe[slot] && bounds[slot].capacity > 0;
        (0..prices.len()).filter(is_unsafe).map(|slot| slot as u32).collect()
    }

    /// Puts the whole burden on one side: if none of its prices is safe, all of the other's are.
    fn ask_all(&mut self, side: Side) -> Vec<u32> {
        self.safe[side].fill(-V::FAR);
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
        let gains = self.network.pair_count.is_some() || self.network.has_negative_costs();
        let wishes = |asker: u32, known: &mut Vec<u32>| {
            let (slot, mut degree) = (asker as usize, 0);
            known.clear();
            for (partner, is_used) in self.simplex.neighbours(side, slot) {
                known.push(partner);
                degree += u32::from(is_used);
            }
            known.sort_unstable();
            // If pairs gain in themselves, no demand says how many it will get. So its number may double.
            let wanted = self.bounds[side][slot].demand.max(if gains { degree } else { 0 });
            ((tuning.network.spare + wanted.max(1)) as usize, self.prices[side][slot])
        };
        let (number, prices, progress) = (self.searches, &self.prices[other], self.progress);
        let (wishes, is_crowded) = (&wishes, self.is_crowded);
        let round = Round { number, side, askers, prices, wishes, is_crowded, tuning, progress };
        let found = self.finder.find(&round)?;
        self.searches += 1;

        self.simplex.make_room(found.iter().map(|it| it.pairs.len()).sum())?;
        for Found { pairs, safe, hidden } in found {
            pairs.into_iter().for_each(|(slots, cost)| self.simplex.offer(side, slots, cost));
            safe.into_iter().for_each(|(slot, safe)| self.safe[side][slot as usize] = safe);
            // Some askers have not seen these points, so it is for them to search.
            hidden.into_iter().for_each(|slot| self.safe[other][slot as usize] = -V::FAR);
        }
        Ok(())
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
