//! Whether some pairs are a matching of a lowered problem, straight from the definition.

use crate::certificate::tally::{Ends, broken_bound, require_count};
use crate::exact::Total;
use crate::model::Demands;
use crate::model::network::Network;
use crate::{Error, PointId, Side};

/// Pairs that have been found valid.
pub(super) struct ValidPairs {
    /// Each pair's indices in S and T, in ascending order.
    pub sorted: Vec<[u32; 2]>,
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
        sorted.sort_unstable();
        if let Some(&[[s, t], _]) = sorted.windows(2).find(|two| two[0] == two[1]) {
            return Err(Error::RepeatedPair { s: s as usize, t: t as usize });
        }

        let (mut degrees, mut distance) =
            (network.sizes().map(|size| vec![0; size]), Total::default());
        for [s, t] in pairs().map(|pair| pair.map(|index| index as usize)) {
            let cost = network.cost(s, t).ok_or(Error::OutOfReach { s, t })?;
            distance = distance + Total::of(cost.cast_unsigned());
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
        Ok(ValidPairs { sorted, degrees, distance, unmet })
    }

    pub fn contains(&self, s: usize, t: usize) -> bool {
        self.sorted.binary_search(&[s as u32, t as u32]).is_ok()
    }
}
