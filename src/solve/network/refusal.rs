//! Why a problem has no matching.

use super::counting::most_pairs;
use super::isolated::isolated;
use crate::exact::{FromTotal, Total};
use crate::model::network::{MAX_PAIRS, Network};
use crate::model::{Grouping, Progress, pairs_of};
use crate::{Error, Matching, Position, Shortfall, Side};

/// To say how many pairs there could be, no more than this many a point are looked for.
const MOST_PAIRS_SOUGHT: usize = 16;

/// How near the best pairs come to what is asked.
pub(super) struct Outcome {
    pub pairs: usize,
    pub unmet: Vec<Shortfall>,
}

impl Outcome {
    pub fn total_missing(&self) -> u64 {
        self.unmet.iter().map(|it| u64::from(it.missing)).sum()
    }

    pub fn into_matching<P: Position>(self, network: &Network, ends: [Vec<u32>; 2]) -> Matching<P> {
        let costs = pairs_of(&ends).filter_map(|(s, t)| network.cost(s, t));
        let distance = costs.fold(Total::default(), |sum, it| sum + network.length(it));
        Matching {
            grouping: Grouping::any(network.sizes()),
            ends,
            cost: P::Cost::from_total(distance, network.grid()),
            error_bound: network.error_bound(distance, self.total_missing()),
            unmet: self.unmet,
        }
    }

    /// For pairs that meet as much demand as can be met.
    pub fn require_served(&self, network: &Network, progress: &Progress<'_>) -> Result<(), Error> {
        let Some(first) = self.unmet.first() else { return Ok(()) };
        // Most points go short only because another was preferred. An isolated one is surely a cause.
        let short = Vec::from_iter(self.unmet.iter().map(|it| it.point()));
        let isolated = isolated(network, &short, progress)?.first().copied();
        Err(Error::Unserved {
            point: isolated.unwrap_or(first.point()),
            is_isolated: isolated.is_some(),
            shortfall: self.total_missing(),
        })
    }
}

/// Refuses a count that could be reached only with more pairs than can be indexed.
pub(super) fn require_indexable(network: &Network) -> Result<(), Error> {
    let room = |side| network.total(side, |bounds| bounds.capacity);
    match network.pair_count {
        Some(pairs) if (pairs as u64).min(room(Side::S)).min(room(Side::T)) > MAX_PAIRS as u64 => {
            Err(Error::TooManyPairs { limit: MAX_PAIRS })
        }
        _ => Ok(()),
    }
}

/// Refuses a count beyond the capacities, where demands are soft. Some pairs are out of reach, so only a solve
/// can say how many there could be. But that needs no count, and so may turn to the auction.
pub(super) fn require_room_for_count(
    network: &Network,
    solve: impl Fn(&Network) -> Result<Outcome, Error>,
) -> Result<(), Error> {
    match network.pair_count {
        Some(pairs)
            if !network.is_hard && pairs as u64 > most_pairs(network, [|it| it.capacity; 2]) =>
        {
            Err(Error::PairCountOutOfRange {
                pairs,
                least: 0,
                most: solve(&network.filled())?.pairs,
            })
        }
        _ => Ok(()),
    }
}

/// An error unless `outcome` meets the hard demands and the count. `solve` solves another problem.
pub(super) fn require_feasible(
    network: &Network,
    outcome: &Outcome,
    solve: impl Fn(&Network) -> Result<Outcome, Error>,
    progress: &Progress<'_>,
) -> Result<(), Error> {
    let is_served = !network.is_hard || outcome.unmet.is_empty();
    let pairs = match network.pair_count {
        count if is_served && count.is_none_or(|pairs| pairs == outcome.pairs) => return Ok(()),
        None => return outcome.require_served(network, progress),
        Some(pairs) => pairs,
    };
    // The count may be what keeps the demands from being met, so they are tried without it.
    let mut least = 0;
    if network.is_hard {
        let fewest = solve(&network.counting(None))?;
        fewest.require_served(network, progress)?;
        least = fewest.pairs;
    }
    if outcome.pairs < pairs {
        return Err(Error::PairCountOutOfRange { pairs, least, most: outcome.pairs });
    }
    // With unlimited capacities the most pairs are all that are in reach, which must not be listed.
    let sought = (least + MOST_PAIRS_SOUGHT * network.len()).min(MAX_PAIRS);
    Err(match solve(&network.counting(Some(sought)))?.pairs {
        most if most < sought => Error::PairCountOutOfRange { pairs, least, most },
        _ => Error::TooFewPairs { pairs, least },
    })
}
