//! With replacement, draws each point's furthest partners anew from all that are as near.

use super::geometry::{Boxes, Geometry};
use super::order::Order;
use super::search::{PricedTree, Query, Searcher};
use super::tree::Tree;
use crate::exact::{Int256, Signed};
use crate::model::Progress;
use crate::model::network::{AnySpace, Network, Space};
use crate::solve::nearest::Chance;
use crate::{Error, Side};

/// `ends` are an optimal matching in which the points of S do not compete, and stay one.
pub(crate) fn redraw(
    network: &Network,
    ends: &mut [Vec<u32>; 2],
    chance: Chance<'_>,
    progress: &Progress<'_>,
) -> Result<(), Error> {
    match &network.space {
        AnySpace::Floats(space) => on::<Boxes<f64, i128>>(network, space, ends, chance, progress),
        AnySpace::Integers(space) => {
            on::<Boxes<i128, Int256>>(network, space, ends, chance, progress)
        }
    }
}

fn on<G: Geometry>(
    network: &Network,
    space: &Space<G::Scalar>,
    [in_s, in_t]: &mut [Vec<u32>; 2],
    chance: Chance<'_>,
    progress: &Progress<'_>,
) -> Result<(), Error> {
    let [s_order, t_order] = Side::BOTH.map(|side| Order::of(network, side));
    let askers = Tree::<G>::new(network, space, Side::S, &s_order, progress)?;
    let mut others = Tree::<G>::new(network, space, Side::T, &t_order, progress)?;
    // The first of some identical points stands for them all, and the rest are hidden.
    let mut members = vec![1; others.len()];
    for class in &t_order.classes {
        members[class.start as usize..class.end as usize].fill(0);
        members[class.start as usize] = class.len();
    }
    for (bounds, &rank) in others.bounds.iter_mut().zip(&others.ranks) {
        bounds.capacity = members[rank as usize].min(1) as u32;
    }
    let mut slots = vec![0; askers.len()];
    for (slot, &rank) in askers.ranks.iter().enumerate() {
        slots[s_order.indices[rank as usize] as usize] = slot;
    }

    let free = vec![G::Price::default(); others.len()];
    let priced = PricedTree::new(&others, &free);
    let (mut searcher, mut unwritten) = (Searcher::new(&askers, &priced, u32::MAX), &mut in_t[..]);
    for own in in_s.chunk_by(|a, b| a == b) {
        progress.poll()?;
        let (s, partners) =
            (own[0], unwritten.split_off_mut(..own.len()).expect("a pair has two ends"));
        let cost = |t: u32| network.cost(s as usize, t as usize).unwrap_or(0);
        let furthest = partners.iter().map(|&t| cost(t)).max().unwrap_or(0);

        let (limit, mut tied) = (G::Price::truncate(furthest + 1), Vec::new());
        searcher.find(
            Query { slot: slots[s as usize], few: usize::MAX, limit, known: &[] },
            |slot, cost| {
                let rank = others.ranks[slot as usize] as usize;
                tied.extend(
                    (cost == G::Price::truncate(furthest))
                        .then(|| &t_order.indices[rank..][..members[rank]]),
                );
            },
        );
        let places = Vec::from_iter(partners.iter_mut().filter(|t| cost(**t) == furthest));
        let drawn = chance(s).subset(places.len(), tied.iter().map(|class| class.len()).sum());
        for (place, nth) in places.into_iter().zip(drawn) {
            *place = *tied.iter().copied().flatten().nth(nth).expect("the draw is among the tied");
        }
    }
    Ok(())
}
