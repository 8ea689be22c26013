//! The check that a sceptic should read, for the network solver's problems.
//!
//! Call a point's potential its *price* in S, and minus its price in T. A pair's *reduced cost* is
//! its cost less its two prices, and a unit's is its point's price less its
//! [reward](Network::rewards). The prices cancel, so for any matching
//!
//! > distance − rewards = the reduced costs of its pairs + the reduced costs of its units.
//!
//! No matching can do better than to have exactly the pairs whose reduced cost is negative, and on
//! each side exactly the units whose reduced cost is. If it must have K pairs, it has K units on each
//! side, and can do no better than the K least. The check adds up how far the given pairs are from
//! that bound. They are optimal if this *gap* is 0, or within the slack where costs are rounded.

use super::tree::sum_over_pairs_below_prices;
use crate::certificate::tally::{Ends, broken_bound, ends_of, require_count};
use crate::exact::{Grid, Int256, Total};
use crate::model::network::Network;
use crate::model::{Demands, Progress};
use crate::{Certificate, Error, NetworkProblem, PointId, Position, Side};

impl<P: Position> NetworkProblem<'_, P> {
    /// Confirms by `proof` that `pairs` are a valid matching, and that no matching is cheaper by
    /// more than an [`error_bound`](crate::Matching::error_bound). It never calls the solver.
    ///
    /// ```
    /// # use linematch::{NetworkProblem, Points};
    /// let problem = NetworkProblem::new(Points::new(&[0_i64, 1]), Points::new(&[0, 1]))?;
    /// let problem = problem.column(&[0, 9], &[9, 0])?;
    /// let proof = problem.certify([(0, 1), (1, 0)])?;
    /// assert!(problem.check(&proof, [(0, 1), (1, 0)]).is_ok());
    /// assert!(problem.check(&proof, [(0, 0), (1, 1)]).is_err());
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// What [`certify`](Self::certify) gives for invalid pairs, or [`NotProved`](Error::NotProved).
    pub fn check(
        &self,
        proof: &Certificate,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<(), Error> {
        let network = self.lowered()?;
        let ends = &ends_of(network.sizes(), pairs)?;
        proof.check_sharply(&network, ends, |it| {
            proof.check_network(it, ends, &Progress::unwatched())
        })
    }
}

impl Certificate {
    /// Runs `check` in this certificate's unit. That is not trusted, so it must show the pairs well.
    pub(in crate::certificate) fn check_sharply<T>(
        &self,
        network: &Network,
        ends: &Ends,
        check: impl FnOnce(&Network) -> Result<T, Error>,
    ) -> Result<(), Error> {
        let finer = network.in_unit(self.exponent, ends);
        let network = finer.as_ref().unwrap_or(network);
        check(network)?;
        network.require_sharp(ends).map_err(|_| Error::NotProved { point: None })
    }

    /// For pairs that name real points. Returns their distance, and the grid that this is on.
    pub(crate) fn check_network(
        &self,
        network: &Network,
        ends: &Ends,
        progress: &Progress<'_>,
    ) -> Result<(Total, Grid), Error> {
        let pairs = ValidPairs::of(network, ends)?;
        let prices = self.in_units_of(network.grid().exponent)?.prices(network.sizes())?;
        let slack = network.slack(pairs.distance, pairs.unmet);

        // No term of the gap is negative.
        let mut gap = Int256::ZERO;
        for side in Side::BOTH {
            gap = gap + gap_of_units(network, side, &prices[side], &pairs.degrees[side]);
        }
        let reduced_cost = |s: usize, t: usize| {
            Some(Int256::from(network.cost(s, t)?) - prices[Side::S][s] - prices[Side::T][t])
        };
        // A pair that is used, though its reduced cost is above 0.
        for &[s, t] in &pairs.sorted {
            gap = gap + reduced_cost(s as usize, t as usize).unwrap_or_default().max(Int256::ZERO);
        }
        // A pair that is not used, though its reduced cost is below 0.
        let missed = |s, t| match pairs.contains(s, t) {
            true => Int256::ZERO,
            false => -reduced_cost(s, t).unwrap_or_default(),
        };
        gap = gap + sum_over_pairs_below_prices(network, &prices, (missed, slack - gap), progress)?;
        if gap <= slack {
            Ok((pairs.distance, network.grid()))
        } else {
            Err(Error::NotProved { point: None })
        }
    }

    /// Each side's prices by index, if every point has exactly one.
    fn prices(&self, sizes: [usize; 2]) -> Result<[Vec<Int256>; 2], Error> {
        self.require_each_point_once(sizes)?;
        let mut prices = sizes.map(|size| vec![Int256::ZERO; size]);
        for potential in self.potentials() {
            let (PointId { side, index }, value) = (potential.point, potential.whole());
            prices[side][index] = if side == Side::S { value } else { -value };
        }
        Ok(prices)
    }
}

/// How much more the reduced costs of one side's units in use come to than the least they could.
fn gap_of_units(network: &Network, side: Side, prices: &[Int256], degrees: &[u32]) -> Int256 {
    let (rewards, mut used, mut least, mut all) =
        (network.rewards(), Int256::ZERO, Int256::ZERO, Vec::new());
    for (index, (&price, &degree)) in prices.iter().zip(degrees).enumerate() {
        let mut partners_left = degree;
        for (reward, count) in rewards.of_units(network.usable_bounds(side, index)) {
            let (reduced_cost, in_use) = (price - reward, count.min(partners_left));
            (used, partners_left) = (used + reduced_cost.times(in_use), partners_left - in_use);
            match network.pair_count {
                Some(_) => all.push((reduced_cost, count)),
                None => least = least + reduced_cost.min(Int256::ZERO).times(count),
            }
        }
    }
    all.sort_unstable();
    // The pairs are valid, so they are as many as the count, and there are units enough.
    let mut wanted = network.pair_count.unwrap_or(0);
    for (reduced_cost, count) in all {
        let taken = wanted.min(count as usize);
        (least, wanted) = (least + reduced_cost.times(taken as u32), wanted - taken);
    }
    used - least
}

/// Pairs that have been found valid.
pub(super) struct ValidPairs {
    /// Each pair's indices in S and T, in ascending order.
    pub sorted: Vec<[u32; 2]>,
    /// Where the pairs of each S start among those.
    starts: Vec<usize>,
    /// Each side's numbers of partners, by index.
    pub degrees: [Vec<u32>; 2],
    pub distance: Total,
    /// The total demand that is not met.
    pub unmet: u64,
}

impl ValidPairs {
    pub fn of(network: &Network, ends @ [s, t]: &Ends) -> Result<ValidPairs, Error> {
        let pairs = || s.iter().zip(t).map(|(&s, &t)| [s, t]);
        let mut sorted = Vec::from_iter(pairs());
        // One word compares more quickly than two.
        sorted.sort_unstable_by_key(|&[s, t]| u64::from(s) << u32::BITS | u64::from(t));
        if let Some(&[[s, t], _]) = sorted.windows(2).find(|two| two[0] == two[1]) {
            return Err(Error::RepeatedPair { s: s as usize, t: t as usize });
        }

        let (mut degrees, mut distance) =
            (network.sizes().map(|size| vec![0; size]), Total::default());
        for [s, t] in pairs().map(|pair| pair.map(|index| index as usize)) {
            let cost = network.cost(s, t).ok_or(Error::OutOfReach { s, t })?;
            distance = distance + network.length(cost);
            degrees[Side::S][s] += 1;
            degrees[Side::T][t] += 1;
        }

        let (demands, mut unmet) = (if network.is_hard { Demands::Hard } else { Demands::Soft }, 0);
        for side in Side::BOTH {
            for (index, (&bounds, &degree)) in
                network.bounds[side].iter().zip(&degrees[side]).enumerate()
            {
                if let Some((bound, limit)) = broken_bound(demands, bounds, degree) {
                    let (point, partners) = (PointId { side, index }, degree as usize);
                    return Err(Error::BoundBroken { point, partners, bound, limit });
                }
                unmet += u64::from(bounds.demand.saturating_sub(degree));
            }
        }
        require_count(network.pair_count, ends)?;
        let start =
            |sum: &mut usize, &degree: &u32| Some(std::mem::replace(sum, *sum + degree as usize));
        let starts = degrees[Side::S].iter().scan(0, start).collect();
        Ok(ValidPairs { sorted, starts, degrees, distance, unmet })
    }

    pub fn contains(&self, s: usize, t: usize) -> bool {
        let own = &self.sorted[self.starts[s]..][..self.degrees[Side::S][s] as usize];
        own.binary_search_by_key(&(t as u32), |pair| pair[Side::T]).is_ok()
    }
}
