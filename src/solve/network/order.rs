//! Each side in the order of its values: one column after another, then spans, then bounds.
//!
//! A point's place in it is its *rank*. The solver sees ranks alone, so reordering the rows changes
//! only which of several identical points plays which part.

use std::ops::Range;

use crate::model::network::Network;
use crate::{Shortfall, Side};

pub(super) struct Order {
    /// The caller's index for each rank.
    pub indices: Vec<u32>,
    /// The ranks of each set of two or more identical points.
    pub classes: Vec<Range<u32>>,
}

impl Order {
    pub fn of(network: &Network, side: Side) -> Order {
        let (columns, bounds) = (&network.keys[side], &network.bounds[side]);
        let by_the_rest = |a: usize, b: usize| {
            let by_column = columns[1..].iter().map(|column| column[a].cmp(&column[b]));
            let by_span =
                network.conditions.iter().map(|it| it.spans[side][a].cmp(&it.spans[side][b]));
            let difference = by_column.chain(by_span).find(|order| order.is_ne());
            difference.unwrap_or_else(|| bounds[a].cmp(&bounds[b]))
        };
        // The first column mostly decides, so it is carried along and not looked up.
        let by_value = |a: &(u64, u32), b: &(u64, u32)| {
            a.0.cmp(&b.0).then_with(|| by_the_rest(a.1 as usize, b.1 as usize))
        };
        let mut sorted: Vec<(u64, u32)> = columns[0].iter().copied().zip(0..).collect();
        sorted.sort_by(by_value);

        let (mut classes, mut rank) = (Vec::new(), 0);
        for identical in sorted.chunk_by(|a, b| by_value(a, b).is_eq()) {
            let ranks = rank..rank + identical.len() as u32;
            rank = ranks.end;
            classes.extend(Some(ranks).filter(|ranks| ranks.len() > 1));
        }
        Order { indices: sorted.into_iter().map(|(_, index)| index).collect(), classes }
    }

    /// Whether three points in four are identical to an earlier one.
    pub fn is_mostly_repeats(&self) -> bool {
        let repeats = self.classes.iter().map(|ranks| ranks.len() - 1).sum::<usize>();
        4 * repeats >= 3 * self.indices.len()
    }

    /// The ranks of each *place*, which is a set of points with the same coordinates.
    pub fn places(&self, network: &Network, side: Side) -> impl Iterator<Item = Range<u32>> {
        let (keys, mut end) = (&network.keys[side], 0);
        let coincide = |&a: &u32, &b: &u32| keys.iter().all(|it| it[a as usize] == it[b as usize]);
        self.indices.chunk_by(coincide).map(move |place| {
            end += place.len() as u32;
            end - place.len() as u32..end
        })
    }
}

/// The points below their demands, from left to right in the first column.
pub(super) fn shortfalls(
    network: &Network,
    orders: &[Order; 2],
    ends: &[Vec<u32>; 2],
) -> Vec<Shortfall> {
    let mut unmet = Vec::new();
    for side in Side::BOTH {
        let mut degrees = vec![0; orders[side].indices.len()];
        ends[side].iter().for_each(|&index| degrees[index as usize] += 1);
        for &index in &orders[side].indices {
            let demand = network.bounds[side][index as usize].demand;
            let missing = demand.saturating_sub(degrees[index as usize]);
            unmet.extend((missing > 0).then_some(Shortfall { side, index, missing }));
        }
    }
    unmet.sort_by_key(|it| network.keys[it.side][0][it.index as usize]);
    unmet
}

impl Network<'_> {
    /// Shows `visit` each set of two or more identical points. Their indices ascend.
    pub(crate) fn for_each_class(&self, mut visit: impl FnMut(Side, &[u32])) {
        for side in Side::BOTH {
            let Order { indices, classes } = Order::of(self, side);
            classes
                .iter()
                .for_each(|ranks| visit(side, &indices[ranks.start as usize..ranks.end as usize]));
        }
    }
}
