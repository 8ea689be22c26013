//! Matching with replacement off the line: each chooser searches for its nearest.
//!
//! Its furthest partners may tie with very many others. So a second tree has one point for each
//! [place](Order::places). The chooser finds the places that tie,
//! and tries their members in a random order until enough are in reach.

use std::ops::Range;

use super::geometry::{Boxes, Geometry};
use super::jitter::Jitter;
use super::order::{Order, shortfalls};
use super::refusal::Outcome;
use super::search::{PricedTree, Query, Searcher};
use super::tree::Tree;
use crate::exact::{Int256, Signed};
use crate::model::network::{AnySpace, MAX_PAIRS, Network, Space, Span};
use crate::model::{NETWORK_WORK, Progress};
use crate::solve::nearest::{Choice, sorted_by_s};
use crate::{Error, Matching, Position, Side};

/// For a problem with no pair count, in which the points of `side` do not compete.
pub(crate) fn nearest<P: Position>(
    network: &Network,
    (side, choice): (Side, Choice),
    progress: &Progress<'_>,
) -> Result<Matching<P>, Error> {
    let orders = Side::BOTH.map(|side| Order::of(network, side));
    let search = Search { network, side, choice, orders: &orders, progress };
    let mut ends = match &network.space {
        AnySpace::Floats(space) => search.on::<Boxes<f64, i128>>(space),
        AnySpace::Integers(space) => search.on::<Boxes<i128, Int256>>(space),
        AnySpace::Given(_) => unreachable!("given costs have no choosers"),
    }?;
    if side == Side::T {
        ends = sorted_by_s(ends, orders[Side::S].indices.iter().copied());
    }
    let outcome =
        Outcome { pairs: ends[Side::S].len(), unmet: shortfalls(network, &orders, &ends) };
    if network.is_hard {
        outcome.require_served(network, progress)?;
    }
    Ok(outcome.into_matching(network, ends))
}

struct Search<'a> {
    network: &'a Network<'a>,
    /// That of the choosers.
    side: Side,
    choice: Choice,
    orders: &'a [Order; 2],
    progress: &'a Progress<'a>,
}

impl Search<'_> {
    fn on<G: Geometry>(&self, space: &Space<G::Scalar>) -> Result<[Vec<u32>; 2], Error> {
        let Search { network, side, orders, progress, .. } = *self;
        let plant = |side: Side| {
            Tree::<G>::new(network, space, (side, &orders[side]), Jitter::default(), progress)
        };
        let [choosers, others] =
            network.tuning.on_both(network.len() * NETWORK_WORK, [side, side.other()], plant);
        let (choosers, others, places) = (
            choosers?,
            others?,
            Vec::from_iter(orders[side.other()].places(network, side.other())),
        );
        let of_places = match places.len() < others.len() {
            true => Some(self.tree_of::<G>(space, &places)?),
            false => None,
        };
        let free = vec![G::Price::default(); others.len()];
        let priced = [&others, of_places.as_ref().unwrap_or(&others)]
            .map(|it| PricedTree::new(it, &free[..it.len()]));

        let (slots, rewards) = (Vec::from_iter(0..choosers.len()), network.rewards());
        // Each piece has a searcher of its own, which is as large as the tree.
        let pieces = Vec::from_iter(
            slots.chunks(slots.len().div_ceil(network.tuning.network.most_pieces).max(1)),
        );
        let found = network.tuning.map(slots.len() * NETWORK_WORK, &pieces, |slots| {
            let [mut of_points, mut of_places] =
                priced.each_ref().map(|it| Searcher::new(&choosers, it, u32::MAX));
            let mut pairs: Vec<[u32; 2]> = Vec::new();
            for &slot in *slots {
                progress.poll()?;
                let (bounds, rank) = (choosers.bounds[slot], choosers.ranks[slot]);
                // A pair that costs as much as it earns is not worth making.
                let limit = G::Price::truncate(rewards.of_partner(bounds, bounds.demand.max(1)));
                // One more shows whether the furthest ties with any that is left out.
                let (few, mut nearest) = (bounds.demand as usize + 1, Vec::new());
                of_points.find(Query { slot, few, limit, known: &[] }, |partner, cost| {
                    nearest.push((cost, others.ranks[partner as usize]));
                });
                let (start, wanted, mut tied) =
                    (pairs.len(), nearest.len().min(few - 1), Vec::new());
                let furthest =
                    nearest.first().filter(|_| nearest.len() == few).map_or(limit, |it| it.0);
                pairs.extend(nearest.iter().filter(|it| it.0 < furthest).map(|it| [rank, it.1]));

                if let missing @ 1.. = start + wanted - pairs.len() {
                    let limit = furthest + G::Price::truncate(1);
                    of_places.find(
                        Query { slot, few: usize::MAX, limit, known: &[] },
                        |place, cost| {
                            let place = priced[1].tree.ranks[place as usize] as usize;
                            tied.extend((cost == furthest).then(|| places[place].clone()));
                        },
                    );
                    pairs.extend(
                        self.in_reach(rank, tied).take(missing).map(|partner| [rank, partner]),
                    );
                }
                pairs[start..].sort_unstable_by_key(|&[_, partner]| partner);
                if pairs.len() > MAX_PAIRS / pieces.len() {
                    return Err(Error::TooManyPairs { limit: MAX_PAIRS });
                }
            }
            Ok(pairs)
        });
        let found = found.into_iter().collect::<Result<Vec<_>, _>>()?;
        let mut of_choosers =
            Vec::from_iter(found.iter().flat_map(|pairs| pairs.chunk_by(|a, b| a[0] == b[0])));
        of_choosers.sort_unstable_by_key(|pairs| pairs[0]);
        let pairs = of_choosers.concat();
        let index = |own: Side, pair: &[u32; 2]| {
            orders[own].indices[pair[usize::from(own != side)] as usize]
        };
        Ok(Side::BOTH.map(|own| pairs.iter().map(|pair| index(own, pair)).collect()))
    }

    /// The first point of each place stands for it, with the hull of all its members' spans.
    fn tree_of<G: Geometry>(
        &self,
        space: &Space<G::Scalar>,
        places: &[Range<u32>],
    ) -> Result<Tree<G>, Error> {
        let (side, mut network) = (self.side.other(), self.network.clone());
        let members = |place: &Range<u32>| {
            &self.orders[side].indices[place.start as usize..place.end as usize]
        };
        for condition in &mut network.conditions {
            let spans = &mut condition.spans[side];
            for members in places.iter().map(members) {
                let all = members.iter().map(|&it| spans[it as usize]);
                spans[members[0] as usize] = all.reduce(Span::hull).expect("a place has a point");
            }
        }
        let order = Order {
            indices: places.iter().map(|it| members(it)[0]).collect(),
            classes: Vec::new(),
        };
        Tree::new(&network, space, (side, &order), Jitter::default(), self.progress)
    }

    /// The ranks of the members of some `places` that a chooser may take, as it prefers them.
    fn in_reach(&self, rank: u32, mut places: Vec<Range<u32>>) -> impl Iterator<Item = u32> {
        places.sort_unstable_by_key(|place| place.start);
        let mut tied = 0;
        let ends = Vec::from_iter(places.iter().map(|place| {
            tied += place.len();
            tied
        }));
        let (side, own) = (self.side, self.orders[self.side].indices[rank as usize]);
        let member = move |nth: usize| {
            let place = ends.partition_point(|&end| end <= nth);
            places[place].end - (ends[place] - nth) as u32
        };
        self.choice.order(own, tied).map(member).filter(move |&partner| {
            let other = self.orders[side.other()].indices[partner as usize];
            let [s, t] = [[own, other], [other, own]][side];
            self.network.cost(s as usize, t as usize).is_some()
        })
    }
}
