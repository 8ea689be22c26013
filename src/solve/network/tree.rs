//! One side's points by slot, with what each node of its k-d tree knows of them.

use super::geometry::Geometry;
use super::order::Order;
use super::split::{Node, Shape, ranks_by_slot};
use crate::model::network::{Network, Space, Span};
use crate::model::{Bounds, Progress};
use crate::{Error, Side};

pub(super) struct Tree<G> {
    pub shape: Shape,
    pub ranks: Vec<u32>,
    /// The usable bounds.
    pub bounds: Vec<Bounds>,
    pub geometry: G,
    conditions: usize,
    /// Each point's span in every condition.
    spans: Vec<Span>,
    /// The hull of each node's spans in every condition.
    hulls: Vec<Span>,
}

impl<G: Geometry> Tree<G> {
    pub fn new(
        network: &Network,
        space: &Space<G::Scalar>,
        side: Side,
        order: &Order,
        progress: &Progress<'_>,
    ) -> Result<Tree<G>, Error> {
        // The more columns, the less a box rules out, and the more it pays just to scan.
        let growth = (space.columns[side].len() / 3).clamp(1, 16).next_power_of_two();
        let shape =
            Shape { points: order.indices.len(), leaf: network.tuning.network.leaf * growth };
        let ranks = ranks_by_slot(network, space, (side, order), shape, progress)?;
        let indices = Vec::from_iter(ranks.iter().map(|&it| order.indices[it as usize] as usize));

        let conditions = network.conditions.len();
        let spans_of = |&index: &usize| network.conditions.iter().map(move |it| it.0[side][index]);
        let spans = Vec::from_iter(indices.iter().flat_map(spans_of));
        let hulls = shape.summarise(
            (conditions, Span { start: 0, end: 0 }),
            |slot, nth| spans[slot * conditions + nth],
            Span::hull,
        );
        Ok(Tree {
            shape,
            ranks,
            bounds: indices.iter().map(|&index| network.usable_bounds(side, index)).collect(),
            geometry: G::new(space, side, &indices, shape),
            conditions,
            spans,
            hulls,
        })
    }

    pub fn len(&self) -> usize {
        self.ranks.len()
    }

    #[inline]
    pub fn spans(&self, slot: usize) -> &[Span] {
        &self.spans[slot * self.conditions..][..self.conditions]
    }

    #[inline]
    pub fn hulls(&self, node: Node) -> &[Span] {
        &self.hulls[node.number * self.conditions..][..self.conditions]
    }
}
