//! Finds every pair that costs less than its two prices, among costs that the caller gives.
//!
//! It reads every cell. Floats pass over those that are plainly too dear, and the rest are judged exactly.

use crate::Error;
use crate::exact::Int256;
use crate::model::Progress;
use crate::model::network::{GivenCosts, Network, Scalar};

/// So many cells are compared side by side, which takes vector instructions.
const BLOCK: usize = 16;

/// Adds up the `term` of each such pair, but need not go on past `enough`.
pub(super) fn sum_over_cells_below_prices(
    network: &Network,
    costs: &GivenCosts<'_>,
    prices: &[Vec<Int256>; 2],
    (term, enough): (&(dyn Fn(usize, usize) -> Int256 + Sync), Int256),
    progress: &Progress<'_>,
) -> Result<Int256, Error> {
    let (matrix, sign, ceiling) = (&costs.matrix, costs.meaning.sign, costs.ceiling());
    let (major, minor) = (matrix.major, matrix.major.other());
    // To move all of one side's prices up and the other's down changes no sum, and may make them small.
    let base = prices[minor].get(prices[minor].len() / 2).copied().unwrap_or_default();
    let rough_prices = Vec::from_iter(prices[minor].iter().map(|&it| costs.rough(it - base)));

    let lines = Vec::from_iter(0..matrix.sizes[major]);
    let pieces = Vec::from_iter(lines.chunks(network.tuning.network.walkers_in_piece));
    let sums = network.tuning.map(matrix.cells.floats.len(), &pieces, |lines| {
        let mut sum = Int256::ZERO;
        for &line in *lines {
            // A cost that is below its prices is a whole step below.
            let limit = costs.rough(prices[major][line] + base + (costs.rounding() - 1).into());
            let may_be_below =
                |value: f64, price: f64| (sign * value).lesser(ceiling) - price <= limit;
            let values = &matrix.cells.floats[matrix.places(line)];
            let mut judge = |partner: usize| {
                let [s, t] = [[line, partner], [partner, line]][major];
                let both = prices[major][line] + prices[minor][partner];
                // A point that takes no partner is in no pair.
                let takes = network.bounds[major][line]
                    .capacity
                    .min(network.bounds[minor][partner].capacity)
                    > 0;
                if takes
                    && sum <= enough
                    && network.cost(s, t).is_some_and(|it| Int256::from(it) < both)
                {
                    sum = sum + term(s, t);
                }
            };
            if matrix.listing.is_some() {
                let cells = matrix
                    .cells_of(line)
                    .zip(values)
                    .map(|((partner, _), &value)| (partner, value));
                cells
                    .filter(|&(it, value)| may_be_below(value, rough_prices[it]))
                    .for_each(|it| judge(it.0));
                continue;
            }
            let blocks =
                values.as_chunks::<BLOCK>().0.iter().zip(rough_prices.as_chunks::<BLOCK>().0);
            let is_doubtful = |(values, prices): (&[f64; BLOCK], &[f64; BLOCK])| {
                (0..BLOCK).fold(false, |any, nth| any | may_be_below(values[nth], prices[nth]))
            };
            // The last cells fill no block.
            for (block, _) in blocks.map(is_doubtful).chain([true]).enumerate().filter(|it| it.1) {
                let partners = block * BLOCK..values.len().min((block + 1) * BLOCK);
                partners
                    .filter(|&it| may_be_below(values[it], rough_prices[it]))
                    .for_each(&mut judge);
            }
        }
        progress.poll().map(|()| sum)
    });
    sums.into_iter().try_fold(Int256::ZERO, |all, sum| Ok(all + sum?))
}
