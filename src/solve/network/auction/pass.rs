//! One side bids until none of it is short, or its turn is over. Its prices only rise, and those of the *sellers* only fall.
//!
//! Bidders whose lists have gone stale search in batches, at the prices that the market had when the batch
//! began. Others bid meanwhile. Neither sees what the other does, so threads change nothing but the time.

use std::collections::VecDeque;

use super::holds::{Hold, Holds};
use super::market::Market;
use super::shortlist::Shortlist;
use super::state::Auction;
use crate::model::network::Scalar;
use crate::model::{Progress, SEARCH_WORK, Tuning};
use crate::{Error, Side};

pub(super) struct Pass<'a, 'b> {
    pub auction: &'a mut Auction<'b>,
    pub side: Side,
    /// By seller.
    pub holds: Vec<Holds>,
    /// The bidders that are short. Those that are `waiting` need a search first.
    pub ready: VecDeque<u32>,
    pub waiting: Vec<u32>,
    pub is_queued: Vec<bool>,
    /// The sellers whose prices the market has yet to hear of.
    pub cheaper: Vec<u32>,
    /// How far above its floor a list is still trusted.
    pub tolerance: f64,
    /// The net cost and place of each entry that a bid takes. It is kept only for its memory.
    pub taken: Vec<(f64, u32)>,
    /// See [`Shortlist::slack`].
    slack: f64,
    /// The work of the last batch, and its number of searches.
    last_batch: [usize; 2],
}

impl<'a, 'b> Pass<'a, 'b> {
    pub fn new(auction: &'a mut Auction<'b>, side: Side, market: &mut dyn Market) -> Self {
        auction.turn_to(side);
        let (sellers, tuning) = (auction.bounds[side.other()], auction.tuning.auction);
        auction.lists[side]
            .iter_mut()
            .for_each(|it| it.limit_doubt(tuning.doubt * auction.epsilon));
        let prices = sellers.iter().zip(&auction.prices[side.other()]);
        let prices =
            prices.map(|(it, &price)| if it.capacity > 0 { price } else { f64::NEG_INFINITY });
        let slack = tuning.slack * auction.epsilon;
        market.open(side.other(), &Vec::from_iter(prices), slack);
        Pass {
            side,
            holds: sellers.iter().map(|it| Holds::new(it.capacity)).collect(),
            ready: VecDeque::new(),
            waiting: Vec::new(),
            is_queued: vec![false; auction.bounds[side].len()],
            cheaper: Vec::new(),
            tolerance: tuning.tolerance * auction.epsilon,
            taken: Vec::new(),
            slack,
            last_batch: [tuning.list, 1],
            auction,
        }
    }

    /// Lowers each bidder's price to suit a new ε, and drops the pairs that then do not.
    pub fn review(&mut self, market: &mut dyn Market) -> Result<(), Error> {
        let (side, other, epsilon) = (self.side, self.side.other(), self.auction.epsilon);
        let Auction { lists, prices, tuning, .. } = &*self.auction;
        let is_stale = |&slot: &u32| {
            let (list, price) = (&lists[side][slot as usize], prices[side][slot as usize]);
            let trusted = list.trusted(self.tolerance);
            price - epsilon > trusted && list.best_two(&prices[other]).1[0] > trusted
        };
        let stale = Vec::from_iter((0..lists[side].len() as u32).filter(is_stale));
        stale
            .chunks(tuning.auction.batch)
            .try_for_each(|some| self.refill(market, some, |_| ()))?;

        let Auction { lists, prices, degrees, .. } = &mut *self.auction;
        for (slot, list) in lists[side].iter_mut().enumerate() {
            let price = prices[side][slot].lesser(list.best_two(&prices[other]).1[0] + epsilon);
            prices[side][slot] = price;
            for entry in list.entries.iter_mut().filter(|it| it.is_held) {
                if entry.cost - prices[other][entry.partner as usize] > price + epsilon {
                    entry.is_held = false;
                    degrees[side][slot] -= 1;
                    degrees[other][entry.partner as usize] -= 1;
                }
            }
        }
        Ok(())
    }

    /// Once only a few bidders are short, they may make a `turn` of bids. None comes after the auction's `last_bid`.
    pub fn run(mut self, market: &mut dyn Market, turn: usize) -> Result<(), Error> {
        let (side, tuning) = (self.side, self.auction.tuning.auction);
        for bidder in 0..self.is_queued.len() as u32 {
            let price = self.auction.prices[side][bidder as usize];
            let entries = (0..).zip(&self.auction.lists[side][bidder as usize].entries);
            for (place, entry) in entries.filter(|it| it.1.is_held) {
                self.holds[entry.partner as usize].add(Hold {
                    tight_at: entry.cost - price,
                    bidder,
                    place,
                });
            }
            self.enqueue(bidder);
        }
        let mut end_of_turn = self.auction.bids + turn;
        while let short @ 1.. = self.ready.len() + self.waiting.len() {
            if short > tuning.stragglers || !market.suits_turns() {
                end_of_turn = self.auction.bids + turn;
            }
            if self.auction.bids > end_of_turn.min(self.auction.last_bid) {
                break;
            }
            // While half of the bidders search, the others bid.
            let enough = tuning.batch.min(short.div_ceil(2));
            self.bid_until(enough);
            let bidders = std::mem::take(&mut self.waiting);
            self.refill(market, &bidders, |pass| pass.bid_until(enough))?;
            bidders.into_iter().rev().for_each(|bidder| self.ready.push_front(bidder));
        }
        Ok(())
    }

    /// Stops when `enough` bidders wait for a search, or it is time to ask whether to go on.
    fn bid_until(&mut self, enough: usize) {
        let (tuning, mut fetched) = (self.auction.tuning, 0);
        for _ in 0..tuning.network.steps_between_polls {
            if self.waiting.len() >= enough {
                return;
            }
            if fetched == 0 {
                let next = self.ready.iter().take(tuning.auction.ahead);
                fetched = next.len();
                next.for_each(|&it| self.auction.lists[self.side][it as usize].fetch());
            }
            let Some(bidder) = self.ready.pop_front() else { return };
            self.bid(bidder);
            (self.auction.bids, fetched) = (self.auction.bids + 1, fetched - 1);
        }
    }

    /// Searches anew for some bidders.
    fn refill(
        &mut self,
        market: &mut dyn Market,
        bidders: &[u32],
        meanwhile: impl FnOnce(&mut Self) + Send,
    ) -> Result<(), Error> {
        let (tuning, progress, [work, searches]) =
            (self.auction.tuning, self.auction.progress, self.last_batch);
        market.update(&self.auction.prices[self.side.other()], &self.cheaper, work);
        self.cheaper.clear();
        let mut shortlists = Vec::from_iter(bidders.iter().map(|&it| self.wishes(it as usize)));
        let each = SEARCH_WORK * work / searches.max(1);
        let search = || search((&*market, tuning, progress), &mut shortlists, each);
        let work = tuning.join(each * bidders.len(), || meanwhile(self), search).1?;
        self.last_batch = [work, bidders.len()];
        let lists = &mut self.auction.lists[self.side];
        shortlists
            .iter()
            .for_each(|found| lists[found.slot].refill(found, tuning.auction.most_trust));
        self.auction.report()
    }

    fn wishes(&self, slot: usize) -> Shortlist {
        let Auction { lists, prices, worth, bounds, tuning, .. } = &*self.auction;
        let (list, bounds) = (&lists[self.side][slot], bounds[self.side][slot]);
        let held = Vec::from_iter(list.held().map(|it| it.partner));
        // A long list is slow to search for, so it must last for many bids.
        let wanted = tuning.auction.list
            + (bounds.demand as usize).saturating_sub(held.len() + 1)
            + 4 * held.len().saturating_sub(1).isqrt();
        let (count, [best, worst]) = list.range(&prices[self.side.other()]);
        // The old entries are still there to be found. A dearer one than its reward is of use only much later.
        let limit = if count >= wanted { worst + self.slack } else { f64::INFINITY };
        Shortlist::new(
            slot,
            (held, wanted),
            [best, limit.lesser(worth.of_partner(bounds, 1) + 1.0)],
            self.slack,
        )
    }
}

/// Each search is expected to be as much work as `each` points in a sweep. Returns the work.
fn search(
    setting @ (market, tuning, progress): (&dyn Market, Tuning, &Progress<'_>),
    shortlists: &mut [Shortlist],
    each: usize,
) -> Result<usize, Error> {
    let count = shortlists.len();
    if count < 2 || each * count < tuning.threads_from && count <= tuning.auction.batch / 4 {
        let work = market.search(shortlists);
        return progress.poll().map(|()| work);
    }
    let halves = shortlists.split_at_mut(count / 2).into();
    let [left, right] = tuning.on_both(each * count, halves, |half| search(setting, half, each));
    Ok(left? + right?)
}
