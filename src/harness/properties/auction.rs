//! The auction and its hand-over give the optimum, even if the auction's result is ruined.

use super::fault::{Fault, require};
use super::judge::Solver;
use crate::harness::instance::{Answer, Coded, Instance};
use crate::model::random::{Lots, Random};
use crate::model::{AuctionTuning, GuessedPairs, Tuning};

/// Each turns to the auction at the first pivot, and has a name for its faults.
pub(super) fn auction_tunings() -> [(Tuning, &'static str); 2] {
    let auction = AuctionTuning { patience: 0, least_patience: 0, ..Tuning::EAGER.auction };
    let ruined = AuctionTuning { tamper: ruin, most_bids: 1, ..auction };
    [(auction, "the auction"), (ruined, "a ruined auction")]
        .map(|(auction, name)| (Tuning { auction, ..Tuning::EAGER }, name))
}

pub(super) fn auction_agrees<P: Coded>(
    instance: &Instance,
    lots: Lots,
    reference: &Answer,
) -> Result<(), Fault> {
    if instance.pair_count().is_some() {
        // There is no auction then.
        return Ok(());
    }
    let columns = instance.columns::<P>();
    for (nth, (tuning, name)) in auction_tunings().into_iter().enumerate() {
        let solve = |tuning: Tuning| {
            let problem = columns.network().tuned(tuning);
            if (lots.0 >> nth) & 1 == 0 { problem.drawing(lots).solve() } else { problem.solve() }
        };
        let result = solve(tuning);
        Solver::Network
            .require_right(instance, &result, Some(reference))
            .map_err(|it| it.under(name))?;
        // Waking a thread takes longer than all the rest, so only some instances do.
        require!(
            nth > 0
                || instance.len() % 4 != 1
                || solve(Tuning { threads_from: 0, ..tuning }) == result,
            BrokenPromise,
            "two threads give the auction another result"
        );
    }
    Ok(())
}

/// Puts in random prices and pairs. Some pairs are repeated, out of reach, or beyond the capacities.
fn ruin(prices: &mut [Vec<f64>; 2], pairs: &mut GuessedPairs) {
    let seed = prices
        .iter()
        .flatten()
        .fold(pairs.len() as u64, |all, it| all.rotate_left(7) ^ it.to_bits());
    let (mut random, sizes) = (Random::new(seed), prices.each_ref().map(Vec::len));
    for price in prices.iter_mut().flatten() {
        let wild = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 0.0];
        *price =
            wild.get(random.below(20)).copied().unwrap_or(random.below(401) as f64 / 100.0 - 2.0);
    }
    pairs.retain(|_| random.below(3) == 0);
    for _ in 0..random.below(4 * (sizes[0] + sizes[1])) {
        pairs.push((sizes.map(|size| random.below(size) as u32), random.below(3) > 0));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::auction_tunings;
    use crate::{NetworkProblem, Points};

    #[test]
    fn ten_points_reach_the_hand_over_even_if_all_tie() {
        static HAND_OVERS: AtomicUsize = AtomicUsize::new(0);
        let [(mut tuning, _), _] = auction_tunings();
        tuning.auction.tamper = |_, pairs| {
            assert_eq!(pairs.iter().filter(|it| it.1).count(), 5);
            HAND_OVERS.fetch_add(1, Ordering::Relaxed);
        };
        for (s, t, cost) in [([0, 1, 2, 3, 4], [2, 4, 6, 8, 10], 20.0), ([0; 5], [7; 5], 35.0)] {
            let [s, t] = [&s, &t].map(|it| Points::<i64>::new(it).capacity(1));
            assert_eq!(
                NetworkProblem::new(s, t).unwrap().tuned(tuning).solve().unwrap().cost(),
                cost
            );
        }
        assert_eq!(HAND_OVERS.load(Ordering::Relaxed), 2);
    }
}
