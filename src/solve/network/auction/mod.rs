//! An auction with ε-scaling, which guesses the optimum of a crowded problem in floats.
//!
//! An unused pair in reach costs at least its two prices less ε, and a used one at most those plus ε. In
//! each *phase* ε shrinks, and each side in turn bids until its prices suit its numbers of partners.
//! Nothing here need be exact, or even right: the simplex finishes from any [`Guess`].
//!
//! - `pass` runs the bids and searches of one side, `bid` is one bid, and `holds` keeps the sellers' pairs.
//! - `list` is a bidder's few best partners, and `shortlist` collects them from a `market`.
//! - `state` is what lasts between passes, and `worth` has the rewards in floats.

mod bid;
mod holds;
mod list;
mod market;
mod pass;
mod shortlist;
mod state;
mod worth;

use self::list::List;
pub(super) use self::market::Market;
use self::pass::Pass;
pub(super) use self::shortlist::Shortlist;
use self::state::Auction;
pub(super) use self::worth::Worth;
use crate::model::network::Network;
use crate::model::{Bounds, GuessedPairs, Progress, SEARCH_WORK};
use crate::{Error, Side};

/// A smaller ε might not move a price at all.
const LEAST_EPSILON: f64 = 1024.0 * f64::EPSILON;

/// Pairs and prices that may be near the optimum. The longest pair costs 1.
pub(super) struct Guess {
    /// Each side's, by slot.
    pub prices: [Vec<f64>; 2],
    /// Those in use, and some that nearly are.
    pub pairs: GuessedPairs,
    pub worth: Worth,
}

pub(super) fn guess(
    network: &Network,
    (market, bounds): (&mut dyn Market, [&[Bounds]; 2]),
    progress: &Progress<'_>,
) -> Result<Guess, Error> {
    let mut auction = Auction::new(network, bounds, leader(network), progress);
    // Inside the pool, where no batch of searches waits for a thread to wake.
    network.tuning.join(network.len() * SEARCH_WORK, || auction.run(market), || ()).0?;
    Ok(auction.into_guess())
}

/// The side to bid first is the one with more demand, unless its points are so few that
/// each has very many partners, and so a long list to go through for every bid.
fn leader(network: &Network) -> Side {
    let (sizes, side) = (network.sizes(), network.more_demanding_side());
    if sizes[side] * network.tuning.auction.list / 2 < sizes[side.other()] {
        side.other()
    } else {
        side
    }
}

impl Auction<'_> {
    fn run(&mut self, market: &mut dyn Market) -> Result<(), Error> {
        let (leader, follower, tuning) = (self.leader, self.leader.other(), self.tuning.auction);
        // The simplex takes a pivot or two for each bidder that has yet to change. A pivot moves more of the tree
        // the more points there are, and most of it if one side has only a few.
        let few =
            tuning.unsettled * self.lists[leader].len().min(self.lists[follower].len()).isqrt();
        let mut signatures = vec![u64::MAX; self.lists[leader].len()];
        let mut last_total = 0.0;
        for phase in 1.. {
            let is_complete = self.run_phase(market)?;
            let signed = self.lists[leader].iter().map(List::signature).zip(&mut signatures);
            let changed = signed
                .map(|(new, old)| usize::from(std::mem::replace(old, new) != new))
                .sum::<usize>();
            // Where costs tie, partners would go on changing for ever, to no gain.
            let total =
                self.lists[leader].iter().flat_map(List::held).map(|it| it.cost).sum::<f64>();
            let has_gained = (std::mem::replace(&mut last_total, total) - total).abs()
                > LEAST_EPSILON * total.abs();
            if !is_complete
                || phase >= tuning.least_phases && (changed <= few || !has_gained)
                || self.epsilon < LEAST_EPSILON
            {
                break;
            }
            self.epsilon /= tuning.scaling;
        }
        Ok(())
    }

    /// Says whether no point is short, or else it has given up.
    ///
    /// The last few bidders may be far from the last few sellers that are free. Every price between would have to
    /// fall before they met, so the sides take turns, and meet half way. Turns grow, so that one of them ends it.
    fn run_phase(&mut self, market: &mut dyn Market) -> Result<bool, Error> {
        let (leader, tuning) = (self.leader, self.tuning.auction);
        self.last_bid = self.bids.saturating_add(tuning.most_bids.saturating_mul(self.len()));
        let (mut side, mut turn) = (leader, tuning.first_turn * self.len());
        let mut pass = Pass::new(self, leader, market);
        pass.review(market)?;
        pass.run(market, turn)?;
        while self.bids <= self.last_bid
            && let Some(next) = [side.other(), side].into_iter().find(|&it| self.has_short(it))
        {
            Pass::new(self, next, market).run(market, turn)?;
            (side, turn) = (next, turn + turn / 3);
        }
        self.turn_to(leader);
        Ok(self.bids <= self.last_bid)
    }

    fn into_guess(self) -> Guess {
        let Auction { leader, mut prices, lists, worth, tuning, .. } = self;
        // Where many bidders share few sellers, most have a clear favourite.
        let few = (tuning.auction.list * lists[leader.other()].len())
            .div_ceil(lists[leader].len().max(1));
        let (few, mut pairs) = (few.min(tuning.auction.list / 2).max(2), Vec::new());
        for (slot, mut list) in
            (0..).zip(lists.into_iter().nth(leader as usize).into_iter().flatten())
        {
            let ends = |partner| [[slot, partner], [partner, slot]][leader];
            list.keep_nearest(few, &prices[leader.other()]);
            pairs.extend(list.entries.iter().map(|it| (ends(it.partner), it.is_held)));
        }
        (tuning.auction.tamper)(&mut prices, &mut pairs);
        Guess { prices, pairs, worth }
    }
}
