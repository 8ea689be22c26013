//! A bidder's partners, and the few that it would take next.

use super::shortlist::Shortlist;
use crate::model::network::Scalar;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Infinite in a vacant entry.
    pub cost: f64,
    pub partner: u32,
    pub is_held: bool,
}

#[derive(Clone)]
pub(super) struct List {
    /// One that is held keeps its place throughout a pass.
    pub entries: Vec<Entry>,
    /// No partner outside the list is thought to have a net cost far below this.
    pub floor: f64,
    /// The same without any guessing.
    sure_floor: f64,
    /// How many times the tolerance it is trusted. Where all prices fall together a floor soon looks stale, though
    /// the list is as good as ever. So this doubles with each needless search.
    trust: u32,
}

impl Entry {
    /// Infinite unless the partner is there to be taken.
    #[inline]
    pub fn net_cost(&self, prices: &[f64]) -> f64 {
        let net_cost = self.cost - prices[self.partner as usize];
        // A branch here could not be predicted.
        net_cost + [0.0, f64::INFINITY][usize::from(self.is_held)]
    }
}

impl List {
    pub const UNSEARCHED: List = List {
        entries: Vec::new(),
        floor: f64::NEG_INFINITY,
        sure_floor: f64::NEG_INFINITY,
        trust: 1,
    };

    /// The place of the best partner that is not held, and the two least net costs.
    #[inline]
    pub fn best_two(&self, prices: &[f64]) -> (usize, [f64; 2]) {
        let (mut place, mut best, mut second) = (0, f64::INFINITY, f64::INFINITY);
        for (nth, entry) in self.entries.iter().enumerate() {
            let net_cost = entry.net_cost(prices);
            place = std::hint::select_unpredictable(net_cost < best, nth, place);
            (best, second) = (net_cost.lesser(best), net_cost.greater(best).lesser(second));
        }
        (place, [best, second])
    }

    pub fn held(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|it| it.is_held)
    }

    /// Above this net cost, a partner outside the list may be far better.
    #[inline]
    pub fn trusted(&self, tolerance: f64) -> f64 {
        self.floor + tolerance * f64::from(self.trust)
    }

    /// Guesses that the prices outside the list have risen no more than those in it. By the `greatest` of all
    /// `rises`, one far point would send every bidder searching.
    pub fn lower_floor(&mut self, rises: &[f64], greatest: f64) {
        self.sure_floor -= greatest;
        let listed = self.entries.iter().filter(|it| it.cost < f64::INFINITY);
        self.floor -= listed.map(|it| rises[it.partner as usize]).fold(0.0, f64::max);
    }

    /// Limits how far the floor may be guessed wrong, so that no partner is overlooked for ever.
    pub fn limit_doubt(&mut self, most: f64) {
        self.floor = self.floor.lesser(self.sure_floor + most);
    }

    /// How many partners are there to be taken, and their least and greatest net cost.
    pub fn range(&self, prices: &[f64]) -> (usize, [f64; 2]) {
        let open =
            self.entries.iter().map(|it| it.net_cost(prices)).filter(|&it| it < f64::INFINITY);
        open.fold((0, [f64::INFINITY, f64::NEG_INFINITY]), |(count, [best, worst]), it| {
            (count + 1, [it.lesser(best), it.greater(worst)])
        })
    }

    /// It mostly changes when the partners do.
    pub fn signature(&self) -> u64 {
        self.held().map(|it| u64::from(it.partner) + 1).sum()
    }

    /// Brings a list of the usual length into the cache, by reading an entry in each of its lines.
    #[inline]
    pub fn fetch(&self) {
        std::hint::black_box(
            self.entries.iter().step_by(4).take(6).fold(0, |all, it| all ^ it.partner),
        );
    }

    /// Puts the offers in the places of the entries that were not held when the search began.
    pub fn refill(&mut self, found: &Shortlist, most_trust: u32) {
        let entry = |cost, partner| Entry { cost, partner, is_held: false };
        let mut offers = found.offers.iter().map(|it| entry(it.cost, it.partner));
        let is_free = |it: &&mut Entry| it.cost == f64::INFINITY || !found.excludes(it.partner);
        for place in self.entries.iter_mut().filter(is_free) {
            *place = offers.next().unwrap_or(entry(f64::INFINITY, 0));
        }
        self.entries.reserve_exact(offers.len());
        self.entries.extend(offers);
        (self.floor, self.sure_floor) = (found.limit, found.limit);
        self.trust = if found.was_needless() { most_trust.min(2 * self.trust) } else { 1 };
    }

    /// Keeps the entries that are held, and the best `few` others.
    pub fn keep_nearest(&mut self, few: usize, prices: &[f64]) {
        self.entries.retain(|it| it.cost < f64::INFINITY);
        let kept = self.held().count() + few;
        if kept < self.entries.len() {
            let key = |it: &Entry| if it.is_held { f64::NEG_INFINITY } else { it.net_cost(prices) };
            self.entries.select_nth_unstable_by(kept, |a, b| key(a).total_cmp(&key(b)));
            self.entries.truncate(kept);
        }
    }
}

/// Makes the lists of one side, whose points have these `degrees`, hold the same pairs as those of the other.
pub(super) fn copy_holdings(from: &[List], to: &mut [List], degrees: &[u32]) {
    let mut ends = Vec::from_iter(degrees.iter().scan(0, |sum, &degree| {
        *sum += degree as usize;
        Some(*sum - degree as usize)
    }));
    let count = degrees.iter().map(|&it| it as usize).sum();
    let mut held = vec![Entry { cost: 0.0, partner: 0, is_held: true }; count];
    for (partner, list) in (0..).zip(from) {
        for entry in list.held() {
            let end = &mut ends[entry.partner as usize];
            held[*end] = Entry { partner, ..*entry };
            *end += 1;
        }
    }
    let mut is_held = vec![false; from.len()];
    for ((list, end), &degree) in to.iter_mut().zip(ends).zip(degrees) {
        let held = &held[end - degree as usize..end];
        held.iter().for_each(|it| is_held[it.partner as usize] = true);
        list.entries.retain_mut(|entry| {
            entry.is_held = false;
            entry.cost < f64::INFINITY && !is_held[entry.partner as usize]
        });
        list.entries.reserve_exact(held.len());
        list.entries.extend(held);
        held.iter().for_each(|it| is_held[it.partner as usize] = false);
    }
}
