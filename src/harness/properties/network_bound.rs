//! The lower bound that the network solver's prices prove, from the definition and over all pairs.
//!
//! It is for integer costs, which are exact, and so leave no doubt whether a bound is met.

use bnum::types::I256;

use crate::harness::instance::{Exact, Instance};
use crate::{Certificate, Side};

/// Each point's price, if `proof` lists every point once, in the problem's unit.
fn prices_of(instance: &Instance, proof: &Certificate) -> Option<[Vec<I256>; 2]> {
    let mut prices = instance.column_of(|_, _| None);
    for given in proof.potentials() {
        let (side, index) = (given.point().side(), given.point().index());
        let potential = (I256::from(given.high()) << 128) + I256::from(given.value());
        let price = potential * I256::from(side.sign());
        if prices[side].get_mut(index)?.replace(price).is_some() {
            return None;
        }
    }
    let [s, t] = prices.map(|side| side.into_iter().collect::<Option<Vec<I256>>>());
    Some([s?, t?])
}

/// M, the reward that outweighs any exchange of partners.
pub(super) fn decisive_reward(instance: &Instance) -> I256 {
    I256::from(instance.len()) * (instance.longest().shifted_down(0) + I256::ONE)
}

/// What each of a point's places for a partner earns, in the order of their use.
fn rewards(instance: &Instance, decisive: I256, side: Side, index: usize) -> Vec<I256> {
    let bounds = instance.side(side)[index].bounds;
    let reward = |nth: u32| match instance.penalty_code() {
        _ if nth >= bounds.demand => I256::ZERO,
        Some(penalty) => I256::from(penalty).min(decisive),
        None if nth == 0 => decisive * I256::from(3),
        None => decisive,
    };
    (0..bounds.capacity).take(instance.side(side.other()).len()).map(reward).collect()
}

/// Whether the bound of `proof` is the distance of the valid `pairs` less the rewards that they earn.
pub(super) fn proves(instance: &Instance, proof: &Certificate, pairs: &[(usize, usize)]) -> bool {
    let Some(prices) = prices_of(instance, proof) else { return false };
    let (decisive, degrees) = (decisive_reward(instance), instance.degrees(pairs));
    let (mut bound, mut value) = (I256::ZERO, Exact::length(instance, pairs).shifted_down(0));

    let takers = |side: Side| {
        (0..prices[side].len()).filter(move |&at| instance.side(side)[at].bounds.capacity > 0)
    };
    for s in takers(Side::S) {
        for t in takers(Side::T).filter(|&t| instance.is_in_reach(s, t)) {
            let cost = instance.cost(s, t).shifted_down(0);
            bound += (cost - prices[Side::S][s] - prices[Side::T][t]).min(I256::ZERO);
        }
    }
    for side in Side::BOTH {
        let mut margins = Vec::new();
        for (index, &price) in prices[side].iter().enumerate() {
            let rewards = rewards(instance, decisive, side, index);
            value -= rewards.iter().take(degrees[side][index] as usize).sum::<I256>();
            margins.extend(rewards.into_iter().map(|reward| price - reward));
        }
        // Any matching uses some of a side's units, and with a count exactly that many.
        margins.sort_unstable();
        let gainful = margins.partition_point(|margin| margin.is_negative());
        bound += margins.iter().take(instance.pair_count().unwrap_or(gainful)).sum::<I256>();
    }
    bound == value
}
