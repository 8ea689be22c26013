//! Which points have nobody in reach.

use super::geometry::{Boxes, Geometry};
use super::jitter::Jitter;
use super::order::Order;
use super::search::{PricedTree, Query, Searcher};
use super::tree::Tree;
use crate::exact::{Int256, Signed};
use crate::model::Progress;
use crate::model::network::{AnySpace, CostMatrix, Network, Space};
use crate::{Error, PointId, Side};

/// Those of the `suspects` that have nobody in reach who takes a partner, in the same order.
pub(crate) fn isolated(
    network: &Network,
    suspects: &[PointId],
    progress: &Progress<'_>,
) -> Result<Vec<PointId>, Error> {
    // Where all pairs cost the same, a search ends at the first that it finds.
    let network = &network.counting(None);
    match &network.space {
        AnySpace::Floats(space) => among::<Boxes<f64, i128>>(network, space, suspects, progress),
        AnySpace::Integers(space) => {
            among::<Boxes<i128, Int256>>(network, space, suspects, progress)
        }
        AnySpace::Given(costs) => in_matrix(network, &costs.matrix, suspects, progress),
    }
}

fn in_matrix(
    network: &Network,
    matrix: &CostMatrix<'_>,
    suspects: &[PointId],
    progress: &Progress<'_>,
) -> Result<Vec<PointId>, Error> {
    let mut is_isolated = network.sizes().map(|size| vec![false; size]);
    suspects.iter().for_each(|point| is_isolated[point.side][point.index] = true);
    for line in 0..matrix.sizes[matrix.major] {
        progress.poll()?;
        for (partner, _) in matrix.cells_of(line) {
            let ends @ [s, t] = [[line, partner], [partner, line]][matrix.major];
            if (is_isolated[Side::S][s] || is_isolated[Side::T][t]) && network.cost(s, t).is_some()
            {
                for side in Side::BOTH {
                    let other = side.other();
                    is_isolated[side][ends[side]] &=
                        network.bounds[other][ends[other]].capacity == 0;
                }
            }
        }
    }
    Ok(suspects.iter().copied().filter(|point| is_isolated[point.side][point.index]).collect())
}

fn among<G: Geometry>(
    network: &Network,
    space: &Space<G::Scalar>,
    suspects: &[PointId],
    progress: &Progress<'_>,
) -> Result<Vec<PointId>, Error> {
    let orders = Side::BOTH.map(|side| Order::of(network, side));
    let [s, t] = Side::BOTH.map(|side| {
        Tree::<G>::new(network, space, (side, &orders[side]), Jitter::default(), progress)
    });
    let (trees, mut is_isolated) = ([s?, t?], network.sizes().map(|size| vec![false; size]));
    suspects.iter().for_each(|point| is_isolated[point.side][point.index] = true);

    for side in Side::BOTH {
        let free = vec![G::Price::default(); trees[side.other()].len()];
        let priced = PricedTree::new(&trees[side.other()], &free);
        let mut searcher = Searcher::new(&trees[side], &priced, u32::MAX);
        // With nothing to pay, anybody in reach has the net cost 1.
        let limit = G::Price::truncate(2);
        for (slot, &rank) in trees[side].ranks.iter().enumerate() {
            let verdict = &mut is_isolated[side][orders[side].indices[rank as usize] as usize];
            if *verdict {
                progress.poll()?;
                searcher.find(Query { slot, few: 1, limit, known: &[] }, |_, _| *verdict = false);
            }
        }
    }
    Ok(suspects.iter().copied().filter(|point| is_isolated[point.side][point.index]).collect())
}
