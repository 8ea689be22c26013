//! Refusals that need no solve. Where every pair is in reach, the bounds alone say what is possible.

use crate::model::network::Network;
use crate::model::{Bounds, Supply};
use crate::{Error, Side};

/// An error if the bounds show that there is no matching, and say exactly why. Otherwise there may be one.
pub(super) fn require_countable(network: &Network) -> Result<(), Error> {
    let (demand, capacity) = (|it: Bounds| it.demand, |it: Bounds| it.capacity);
    let total = |side: Side, bound: fn(Bounds) -> u32| {
        network.bounds[side].iter().map(|&it| u64::from(bound(it))).sum::<u64>()
    };
    let is_served = |side: Side| {
        let limits: [fn(Bounds) -> u32; 2] = [[demand, capacity], [capacity, demand]][side];
        !network.is_hard || most_pairs(network, limits) == total(side, demand)
    };
    let refusal = match network.pair_count {
        None if network.is_hard => Side::BOTH.into_iter().find_map(|side| {
            let most =
                |side: Side| network.bounds[side].iter().map(|it| it.demand).max().unwrap_or(0);
            let supply = Supply {
                points: network.sizes()[side],
                capacity: total(side, capacity),
                demand: total(side.other(), demand),
                most_demands: [most(side), most(side.other())],
            };
            // More capacity would not help with the side's own demands.
            supply.require_enough(side).err().filter(|_| is_served(side))
        }),
        Some(pairs) if Side::BOTH.into_iter().all(is_served) => {
            // A pair serves two demands at best, and each one that is left takes a pair of its own.
            let least = match network.is_hard {
                true => {
                    total(Side::S, demand) + total(Side::T, demand)
                        - most_pairs(network, [demand; 2])
                }
                false => 0,
            };
            let [least, most] = [least, most_pairs(network, [capacity; 2])]
                .map(|it| it.try_into().unwrap_or(usize::MAX));
            (!(least..=most).contains(&pairs)).then_some(Error::PairCountOutOfRange {
                pairs,
                least,
                most,
            })
        }
        _ => None,
    };
    refusal.filter(|_| network.is_every_pair_in_reach()).map_or(Ok(()), Err)
}

/// The most pairs that there can be with all in reach, if each side's points have at most these `limits`.
///
/// That is the least cut. It frees the k points of S with the highest limits, for some k, and each T can
/// then take one pair from each of those.
pub(super) fn most_pairs(network: &Network, limits: [fn(Bounds) -> u32; 2]) -> u64 {
    let [s, t] = Side::BOTH.map(|side| {
        let mut limits = Vec::from_iter(network.bounds[side].iter().map(|&it| limits[side](it)));
        limits.sort_unstable();
        limits
    });
    let mut cut = s.iter().map(|&it| u64::from(it)).sum::<u64>();
    let mut least = cut;
    for (k, &limit) in (1..).zip(s.iter().rev()) {
        cut = cut - u64::from(limit) + (t.len() - t.partition_point(|&it| it < k)) as u64;
        least = least.min(cut);
    }
    least
}
