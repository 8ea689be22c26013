//! Makes an optimal matching keep the promises of [`Matching`](crate::Matching), at no cost.

use super::order::Order;
use crate::Side;
use crate::exact::Int256;
use crate::model::network::Network;

/// A pair's ranks in S and T.
type Pair = [u32; 2];

/// Afterwards no pair can be dropped at no loss, identical points have numbers of partners that
/// differ by at most 1, and the pairs are in order.
pub(super) fn tidied(network: &Network, orders: &[Order; 2], mut pairs: Vec<Pair>) -> Vec<Pair> {
    // Each step can make work for the other. But pairs are never added, so this ends.
    loop {
        for side in [Side::T, Side::S] {
            deal_evenly(side, &orders[side], &mut pairs);
        }
        pairs.sort_unstable();
        let before = pairs.len();
        if network.pair_count.is_none() {
            drop_needless(network, orders, &mut pairs);
        }
        if pairs.len() == before {
            return pairs;
        }
    }
}

/// Deals the partners of each class of identical points out among them like cards.
fn deal_evenly(side: Side, order: &Order, pairs: &mut [Pair]) {
    if order.classes.is_empty() {
        return;
    }
    pairs.sort_unstable_by_key(|pair| pair[side]);
    for class in &order.classes {
        let [start, end] =
            [class.start, class.end].map(|rank| pairs.partition_point(|it| it[side] < rank));
        // A partner's pairs are then neighbours, and no more than the class has members. So each
        // goes to another member, and no pair is repeated.
        pairs[start..end].sort_unstable_by_key(|pair| pair[side.other()]);
        for (pair, member) in pairs[start..end].iter_mut().zip(class.clone().cycle()) {
            pair[side] = member;
        }
    }
}

/// Drops each pair that costs as much as it earns.
fn drop_needless(network: &Network, orders: &[Order; 2], pairs: &mut Vec<Pair>) {
    let (rewards, mut degrees) = (network.rewards(), network.sizes().map(|size| vec![0; size]));
    let indices =
        |pair: &Pair| Side::BOTH.map(|side| orders[side].indices[pair[side] as usize] as usize);
    for [s, t] in pairs.iter().map(indices) {
        degrees[Side::S][s] += 1;
        degrees[Side::T][t] += 1;
    }
    // A drop only raises what the others earn, so one pass is enough.
    pairs.retain(|pair| {
        let ends @ [s, t] = indices(pair);
        let [of_s, of_t] = Side::BOTH.map(|side| {
            rewards.of_partner(network.bounds[side][ends[side]], degrees[side][ends[side]])
        });
        // Most pairs earn more than any costs, and looking a cost up is slow.
        let is_needless = of_s + of_t < rewards.decisive
            && network.cost(s, t).is_some_and(|cost| Int256::from(cost) >= of_s + of_t);
        Side::BOTH.into_iter().for_each(|side| degrees[side][ends[side]] -= u32::from(is_needless));
        !is_needless
    });
}
