//! A poor auction or a loose plane costs only time, so no result would show one. These look at them directly.

use super::finder::Finder;
use super::geometry::{Boxes, LANES};
use super::jitter::Jitter;
use super::order::Order;
use super::planes::Planes;
use super::split::Shape;
use super::tree::Tree;
use super::{auction, solve};
use crate::model::network::{AnySpace, Curve};
use crate::model::random::Random;
use crate::model::{Progress, pairs_of};
use crate::{Metric, NetworkProblem, Points, Side};

fn uniform(random: &mut Random, count: usize, from: f64) -> Vec<f64> {
    (0..count).map(|_| from + random.below(1 << 30) as f64 / f64::from(1 << 30)).collect()
}

#[test]
fn the_auction_alone_comes_close_to_the_optimum() {
    let (mut random, progress) = (Random::new(1), Progress::unwatched());
    // The sizes of the sides, and the demand and capacity of each.
    let shapes = [
        ([300, 300], [[1, 1], [0, 1]]),
        ([200, 400], [[1, 1], [0, 1]]),
        ([250, 250], [[2, 3], [2, 3]]),
        ([5, 600], [[0, 125], [1, 1]]),
        ([20, 500], [[20, 20], [0, 1]]),
    ];
    for (sizes, bounds) in shapes {
        for metric in [Metric::Euclidean, Metric::Squared, Metric::Manhattan] {
            let [x, y] = [0; 2].map(|_| {
                Side::BOTH.map(|side| uniform(&mut random, sizes[side], [0.0, 0.3][side]))
            });
            let [s, t] = Side::BOTH.map(|side| {
                Points::new(&x[side]).demand(bounds[side][0]).capacity(bounds[side][1])
            });
            let problem = NetworkProblem::new(s, t).unwrap().column(&y[0], &y[1]).unwrap();
            let mut network = problem.metric(metric).lowered().unwrap();
            (network.tuning.auction.least_patience, network.tuning.auction.least_phases) =
                (usize::MAX, usize::MAX);
            let cost = |(s, t): (usize, usize)| network.cost(s, t).unwrap() as f64;
            let best = pairs_of(&solve(&network, &progress).unwrap().ends).map(cost).sum::<f64>();

            let (AnySpace::Floats(space), orders) =
                (&network.space, Side::BOTH.map(|side| Order::of(&network, side)))
            else {
                panic!("these are floats")
            };
            let trees = Side::BOTH.map(|side| {
                Tree::<Boxes<f64, i128>>::new(
                    &network,
                    space,
                    (side, &orders[side]),
                    Jitter::default(),
                    &progress,
                )
                .unwrap()
            });
            let (mut market, bounds) =
                (trees.market(network.tuning), Side::BOTH.map(|side| trees.bounds(side)));
            let guess = auction::guess(&network, (&mut *market, bounds), &progress).unwrap();
            let index = |side: Side, slots: [u32; 2]| {
                orders[side].indices[trees[side].ranks[slots[side] as usize] as usize] as usize
            };
            let used = guess
                .pairs
                .iter()
                .filter(|it| it.1)
                .map(|it| (index(Side::S, it.0), index(Side::T, it.0)));
            let guessed = used.map(cost).sum::<f64>();
            assert!(
                (guessed / best - 1.0).abs() < 1e-9,
                "{sizes:?}, {metric:?}: {guessed} for {best}"
            );
        }
    }
}

/// Three columns of points near each other, on a sphere of diameter 1 if the curve has one.
fn patch(random: &mut Random, count: usize, curve: Curve) -> Vec<Vec<f64>> {
    let (corner, width) = (uniform(random, 3, -0.5), 0.5_f64.powi(1 + random.below(8) as i32));
    let mut columns = Vec::from_iter(corner.iter().map(|from| {
        Vec::from_iter(uniform(random, count, 0.0).iter().map(|it| from + width * it))
    }));
    for slot in (0..count).filter(|_| matches!(curve, Curve::Arc(_))) {
        let length = columns.iter().map(|it| it[slot] * it[slot]).sum::<f64>().sqrt();
        columns.iter_mut().for_each(|it| it[slot] *= 0.5 / length);
    }
    columns
}

#[test]
fn a_plane_is_below_every_net_cost_and_close_to_the_least() {
    let (mut random, shape) = (Random::new(2), Shape { points: 40, leaf: 10 });
    for curve in [Curve::Sizes, Curve::Squares, Curve::Root, Curve::Arc(1.0)] {
        let mut losses = [0.0; 2];
        for _ in 0..300 {
            let (columns, from) =
                (patch(&mut random, shape.points, curve), patch(&mut random, 1, curve).concat());
            let cost = |slot: usize| {
                let gaps = columns.iter().zip(&from).map(|(it, own)| (it[slot] - own).abs());
                let squares = gaps.clone().map(|it| it * it).sum::<f64>();
                match curve {
                    Curve::Sizes => gaps.sum(),
                    Curve::Squares => squares,
                    Curve::Root => squares.sqrt(),
                    Curve::Arc(_) => squares.sqrt().min(1.0).asin(),
                }
            };
            // Prices that climb with the costs, as in a crowd, or else any.
            let noise = [0.0, 1.0][random.below(2)];
            let prices = Vec::from_iter(
                uniform(&mut random, shape.points, 0.0)
                    .iter()
                    .enumerate()
                    .map(|(slot, it)| cost(slot) + noise * it),
            );
            let mut planes = Planes::new(shape, curve, columns.clone());
            planes.prices[..shape.points].copy_from_slice(&prices);
            (0..4).for_each(|_| planes.fit());
            let (bounds, tangent) = planes.least_net_costs(0, &from);
            for (&leaf, bound) in planes.fans[0].nodes.iter().zip(bounds).take(LANES / 2) {
                let least =
                    shape.slots(leaf).map(|it| cost(it) - prices[it]).fold(f64::INFINITY, f64::min);
                assert!(bound <= least + 1e-13, "{curve:?}: {bound} is above {least}");
                let (limit, mut shown) = (least + 1e-13, Vec::new());
                planes.scan((leaf, tangent), &from, limit, |slot, _| {
                    shown.push(slot);
                    limit
                });
                assert!(
                    shape
                        .slots(leaf)
                        .all(|it| cost(it) - prices[it] > least || shown.contains(&it))
                );
                if noise == 0.0 {
                    let costs = shape.slots(leaf).map(cost);
                    let spread =
                        costs.clone().fold(0.0, f64::max) - costs.fold(f64::INFINITY, f64::min);
                    losses = [losses[0] + least - bound, losses[1] + spread];
                }
            }
        }
        // A node's highest price would lose the whole spread of its costs, or more.
        assert!(losses[0] < 0.75 * losses[1], "{curve:?}: {losses:?}");
    }
}
