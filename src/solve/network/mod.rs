//! The network solver: min-cost flow on a small pool of pairs, which the prices tell how to grow.
//! docs/algorithms.md has the argument and a worked example.
//!
//! - `order` sorts each side by value, so that the order of the rows decides nothing.
//! - `tree` is a side's k-d tree, `split` shapes it, and `geometry` bounds the costs within a node.
//! - `rounds` alternates the next two until no pair is found.
//! - `search` finds pairs that cost less than their prices, which join the `pool`.
//! - `simplex` pivots to the optimum of the pool, which gives new prices. `basis` is its spanning tree.
//! - `tidy` drops needless pairs, and evens out identical points.
//! - `refusal` says why hard demands or a count cannot be met.
//! - `isolated` finds the points that have nobody in reach.
//! - `redraw` chooses among equally near partners, with replacement and a seed.

mod basis;
mod geometry;
mod isolated;
mod order;
mod pool;
mod redraw;
mod refusal;
mod rounds;
mod search;
mod simplex;
mod split;
mod tidy;
mod tree;

use self::geometry::{Boxes, Geometry, Rays};
pub(crate) use self::isolated::isolated;
use self::order::Order;
pub(crate) use self::redraw::redraw;
use self::refusal::Outcome;
use self::rounds::Rounds;
use self::tree::Tree;
use crate::exact::{FromTotal, Int256, Total};
use crate::model::network::{AnySpace, Network, Space};
use crate::model::{Grouping, NETWORK_WORK, Progress};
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
    let optimum = best_effort(network, progress)?;
    let outcome_of = |other: &Network| Ok(best_effort(other, progress)?.outcome);
    refusal::require_feasible(network, &optimum.outcome, outcome_of, progress)?;
    Ok(optimum)
}

fn best_effort(network: &Network, progress: &Progress<'_>) -> Result<Optimum, Error> {
    // A price is a sum along a path of the basis, and so is below 16 M. A test adds up three.
    let is_narrow = network.tuning.narrow && network.rewards().decisive <= Int256::shifted(1, 119);
    match &network.space {
        AnySpace::Floats(space) => on::<Boxes<f64, i128>>(network, space, progress),
        AnySpace::Integers(space) => match space.is_line() {
            true if is_narrow => on::<Rays<i128>>(network, space, progress),
            true => on::<Rays<Int256>>(network, space, progress),
            false => on::<Boxes<i128, Int256>>(network, space, progress),
        },
    }
}

fn on<G: Geometry>(
    network: &Network,
    space: &Space<G::Scalar>,
    progress: &Progress<'_>,
) -> Result<Optimum, Error> {
    let plant = |side| {
        let order = Order::of(network, side);
        progress.poll()?;
        let tree = Tree::<G>::new(network, space, side, &order, progress)?;
        Ok((order, tree))
    };
    let [s, t] = network.tuning.on_both(network.len() * NETWORK_WORK, Side::BOTH, plant);
    let ((s_order, s_tree), (t_order, t_tree)) = (s?, t?);
    let (orders, trees) = ([s_order, t_order], [s_tree, t_tree]);

    let mut rounds = Rounds::new(network, &trees, progress);
    rounds.run()?;
    let ranked = |slots: [u32; 2]| Side::BOTH.map(|side| trees[side].ranks[slots[side] as usize]);
    let pairs = tidy::tidied(network, &orders, rounds.pairs().map(ranked).collect());

    let index = |side: Side, rank: u32| orders[side].indices[rank as usize];
    let ends = Side::BOTH.map(|side| pairs.iter().map(|pair| index(side, pair[side])).collect());
    let prices = Side::BOTH.map(|side| {
        let mut prices = vec![Int256::ZERO; trees[side].len()];
        for (slot, &rank) in trees[side].ranks.iter().enumerate() {
            prices[index(side, rank) as usize] = rounds.price(side, slot);
        }
        prices
    });
    let unmet = order::shortfalls(network, &orders, &ends);
    Ok(Optimum { ends, prices, outcome: Outcome { pairs: pairs.len(), unmet } })
}

impl Optimum {
    pub fn into_matching<P: Position>(self, network: &Network) -> Matching<P> {
        let Optimum { ends, outcome, .. } = self;
        let cost = |(&s, &t): (&u32, &u32)| network.cost(s as usize, t as usize);
        let costs = ends[Side::S].iter().zip(&ends[Side::T]).filter_map(cost);
        let distance = costs.fold(Total::default(), |sum, it| sum + Total::of(it.cast_unsigned()));
        Matching {
            grouping: Grouping::any(network.sizes()),
            ends,
            cost: P::Cost::from_total(distance, network.grid()),
            error_bound: network.error_bound(distance, outcome.total_missing()),
            unmet: outcome.unmet,
        }
    }
}
