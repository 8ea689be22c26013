//! The network solver: min-cost flow on a small pool of pairs, which the prices tell how to grow.
//! docs/algorithms.md has the argument and a worked example.
//!
//! - `order` sorts each side by value, so that the order of the rows decides nothing.
//! - `tree` is a side's k-d tree, `split` shapes it, and `geometry` bounds the costs within a node.
//! - `rounds` alternates the next two until no pair is found.
//! - A `finder` finds pairs that cost less than their prices, which join the `pool`. `search` does so in the
//!   trees, where it keeps the `best`, and `matrix` among given costs, which it goes through by a `scan`.
//! - `simplex` pivots to the optimum of the pool, which gives new prices. `basis` is its spanning tree.
//! - Where that is slow, an `auction` guesses the optimum, and `handover` makes a basis of the guess. The
//!   auction searches a `tree_market` or a `matrix_market`. The first has `planes` over its prices, which then
//!   also `screen` the exact search. `extent` has their bounds.
//! - `tidy` drops needless pairs, and evens out identical points.
//! - `refusal` says why hard demands or a count cannot be met, unless `counting` can.
//! - `isolated` finds the points that have nobody in reach.
//! - `jitter` lets chance choose among equally good matchings.
//! - `nearest` serves instead of all the pivots where there is replacement.

mod auction;
mod basis;
mod best;
mod counting;
mod extent;
mod finder;
mod geometry;
mod handover;
mod isolated;
mod jitter;
mod matrix;
mod matrix_market;
mod nearest;
mod order;
mod planes;
mod pool;
mod refusal;
mod rounds;
mod scan;
mod screen;
mod search;
mod simplex;
mod split;
#[cfg(test)]
mod tests;
mod tidy;
mod tree;
mod tree_market;

use self::finder::Finder;
use self::geometry::{Boxes, Geometry, Rays};
pub(crate) use self::isolated::isolated;
use self::jitter::Jitter;
use self::matrix::MatrixFinder;
pub(crate) use self::nearest::nearest;
use self::order::Order;
use self::refusal::Outcome;
use self::rounds::Rounds;
use self::simplex::Simplex;
use self::tree::Tree;
use crate::exact::{Int256, Signed};
use crate::model::network::{AnySpace, NARROW_BITS, Network, Space};
use crate::model::{NETWORK_WORK, Progress};
use crate::{Error, Matching, Position, Side};

/// The best pairs that there are if demands are soft and the count is only a limit.
pub(crate) struct Optimum {
    pub ends: [Vec<u32>; 2],
    /// Each side's prices, by index.
    pub prices: [Vec<Int256>; 2],
    outcome: Outcome,
}

/// The optimum of a problem that has one.
pub(crate) fn solve(network: &Network, progress: &Progress<'_>) -> Result<Optimum, Error> {
    refusal::require_indexable(network)?;
    counting::require_countable(network)?;
    let outcome_of = |other: &Network| Ok(best_effort(other, progress)?.outcome);
    refusal::require_room_for_count(network, outcome_of)?;
    let optimum = best_effort(network, progress)?;
    refusal::require_feasible(network, &optimum.outcome, outcome_of, progress)?;
    Ok(optimum)
}

fn best_effort(network: &Network, progress: &Progress<'_>) -> Result<Optimum, Error> {
    let [narrow, wide] = [NARROW_BITS, NARROW_BITS + 127].map(|bits| Jitter::of(network, bits));
    let is_narrow = network.tuning.narrow
        && network.rewards().decisive << wide.bits <= Int256::shifted(1, NARROW_BITS);
    match &network.space {
        AnySpace::Floats(space) => on::<Boxes<f64, i128>>(network, space, narrow, progress),
        AnySpace::Integers(space) => match space.is_line() {
            true if is_narrow => on::<Rays<i128>>(network, space, narrow, progress),
            true => on::<Rays<Int256>>(network, space, wide, progress),
            false => on::<Boxes<i128, Int256>>(network, space, wide, progress),
        },
        AnySpace::Given(costs) => {
            let orders = Side::BOTH.map(|side| Order::of(network, side));
            let finder = MatrixFinder::new(network, costs, &orders);
            with(network, (&finder, &orders), Jitter::default(), progress)
        }
    }
}

fn on<G: Geometry>(
    network: &Network,
    space: &Space<G::Scalar>,
    jitter: Jitter,
    progress: &Progress<'_>,
) -> Result<Optimum, Error> {
    let plant = |side| {
        let order = Order::of(network, side);
        progress.poll()?;
        let tree = Tree::<G>::new(network, space, (side, &order), jitter, progress)?;
        Ok((order, tree))
    };
    let [s, t] = network.tuning.on_both(network.len() * NETWORK_WORK, Side::BOTH, plant);
    let ((s_order, s_tree), (t_order, t_tree)) = (s?, t?);
    with(network, (&[s_tree, t_tree], &[s_order, t_order]), jitter, progress)
}

fn with<V: Signed>(
    network: &Network,
    (finder, orders): (&dyn Finder<V>, &[Order; 2]),
    jitter: Jitter,
    progress: &Progress<'_>,
) -> Result<Optimum, Error> {
    let rounds = optimise(network, (finder, orders), jitter, progress)?;
    let ranked = |slots: [u32; 2]| Side::BOTH.map(|side| finder.ranks(side)[slots[side] as usize]);
    let pairs = tidy::tidied(network, orders, rounds.pairs().map(ranked).collect());

    let index = |side: Side, rank: u32| orders[side].indices[rank as usize];
    let ends = Side::BOTH.map(|side| pairs.iter().map(|pair| index(side, pair[side])).collect());
    let prices = Side::BOTH.map(|side| {
        let mut prices = vec![Int256::ZERO; network.sizes()[side]];
        for (slot, &rank) in finder.ranks(side).iter().enumerate() {
            prices[index(side, rank) as usize] = jitter.rounded(rounds.price(side, slot));
        }
        prices
    });
    let unmet = order::shortfalls(network, orders, &ends);
    Ok(Optimum { ends, prices, outcome: Outcome { pairs: pairs.len(), unmet } })
}

/// The simplex is quickest where partners are plentiful. If it works too hard, it starts again from an auction.
fn optimise<'a, V: Signed>(
    network: &'a Network<'a>,
    (finder, orders): (&'a dyn Finder<V>, &[Order; 2]),
    jitter: Jitter,
    progress: &'a Progress<'a>,
) -> Result<Rounds<'a, V>, Error> {
    let bounds = Side::BOTH.map(|side| finder.bounds(side));
    // Among identical points a bid gains only ε, which makes an auction slow, while the simplex's steps are quick.
    let factor = if orders.iter().all(Order::is_mostly_repeats) { 32 } else { 1 };
    let patience = finder.patience(network.tuning).filter(|_| network.pair_count.is_none());
    let patience = patience.map_or(usize::MAX, |it| {
        (it * factor)
            .saturating_mul(network.len())
            .saturating_add(network.tuning.auction.least_patience)
    });
    let mut rounds = Rounds::new(network, finder, Simplex::new(network, bounds, jitter), progress);
    if rounds.run(patience)? {
        return Ok(rounds);
    }
    drop(rounds);
    let guess = auction::guess(network, (&mut *finder.market(network.tuning), bounds), progress)?;
    let cost_of = |slots: [u32; 2]| {
        let ranks = Side::BOTH.map(|side| finder.ranks(side)[slots[side] as usize]);
        let [s, t] = Side::BOTH.map(|side| orders[side].indices[ranks[side] as usize] as usize);
        let [of_s, of_t] = Side::BOTH.map(|side| jitter.lot(side, ranks[side]));
        Some(
            jitter.in_fine_steps::<V>(network.cost(s, t)?)
                + V::truncate(i128::from(of_s.abs_diff(of_t))),
        )
    };
    let start = handover::start_from(network, (bounds, jitter), (guess, &cost_of), progress)?;
    let mut rounds = Rounds::new(network, finder, Simplex::resume(network, start), progress);
    rounds.run(usize::MAX)?;
    Ok(rounds)
}

impl Optimum {
    pub fn into_matching<P: Position>(self, network: &Network) -> Matching<P> {
        self.outcome.into_matching(network, self.ends)
    }
}
