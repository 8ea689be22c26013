//! One side's points by slot, with what each node of its k-d tree knows of them.

use super::geometry::Geometry;
use super::jitter::Jitter;
use super::order::Order;
use super::planes::Planes;
use super::split::{Node, Shape, ranks_by_slot};
use crate::model::network::{Network, Relation, Sketch, Space, Span};
use crate::model::{Bounds, Progress};
use crate::{Error, Side};

pub(super) struct Tree<G> {
    pub shape: Shape,
    pub ranks: Vec<u32>,
    /// The usable bounds.
    pub bounds: Vec<Bounds>,
    pub geometry: G,
    pub sketch: Option<Sketch>,
    pub jitter: Jitter,
    /// What a fine step costs in the sketch.
    pub fine_step: f64,
    pub is_mostly_repeats: bool,
    pub lots: Vec<u32>,
    /// The lowest and the highest lot in each node.
    lot_ranges: Vec<Span>,
    /// That of each condition.
    relations: Vec<Relation>,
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
        (side, order): (Side, &Order),
        jitter: Jitter,
        progress: &Progress<'_>,
    ) -> Result<Tree<G>, Error> {
        // The more columns, the less a box rules out, and the more it pays just to scan.
        let growth = (space.columns[side].len() / 2).clamp(1, 16).next_power_of_two();
        let shape =
            Shape { points: order.indices.len(), leaf: network.tuning.network.leaf * growth };
        let ranks = ranks_by_slot(network, space, (side, order), (shape, jitter), progress)?;
        let indices = Vec::from_iter(ranks.iter().map(|&it| order.indices[it as usize] as usize));

        let conditions = network.conditions.len();
        let spans_of =
            |&index: &usize| network.conditions.iter().map(move |it| it.spans[side][index]);
        let spans = Vec::from_iter(indices.iter().flat_map(spans_of));
        let hulls = shape.summarise(
            (conditions, Span { start: 0, end: 0 }),
            |slot, nth| spans[slot * conditions + nth],
            Span::hull,
        );
        let lots = Vec::from_iter(ranks.iter().map(|&rank| jitter.lot(side, rank)));
        let range = |slot: usize, _| Span { start: lots[slot], end: lots[slot] };
        let lot_ranges = shape.summarise((1, Span { start: 0, end: 0 }), range, Span::hull);
        Ok(Tree {
            shape,
            ranks,
            bounds: indices.iter().map(|&index| network.usable_bounds(side, index)).collect(),
            geometry: G::new(space, side, &indices, shape, jitter),
            sketch: space.sketch(),
            fine_step: jitter.fine_step(network.longest()),
            jitter,
            is_mostly_repeats: order.is_mostly_repeats(),
            lots,
            lot_ranges,
            relations: network.conditions.iter().map(|it| it.relation).collect(),
            conditions,
            spans,
            hulls,
        })
    }

    /// Each column by slot, on the scale of the sketch.
    pub fn sketched(&self, sketch: Sketch) -> Vec<Vec<f64>> {
        let mut columns = self.geometry.float_columns(self.len());
        columns.iter_mut().flatten().for_each(|value| *value *= sketch.scale);
        columns
    }

    /// They have yet to be given prices.
    pub fn planes(&self, sketch: Sketch) -> Planes {
        Planes::new(self.shape, sketch.curve, self.sketched(sketch))
    }

    /// How far a lot is from the nearest in a node.
    #[inline]
    pub fn lot_gap(&self, lot: u32, node: Node) -> u32 {
        let Span { start, end } = self.lot_ranges[node.number];
        start.saturating_sub(lot) + lot.saturating_sub(end)
    }

    /// Whether every condition holds between one of the `askers` and a slot of this tree.
    #[inline]
    pub fn allows(&self, askers: &Tree<G>, asker: usize, slot: usize) -> bool {
        self.conditions == 0 || self.all_hold(askers.spans(asker), self.spans(slot))
    }

    /// False only if it [`allows`](Self::allows) no slot of the node.
    #[inline]
    pub fn may_allow(&self, askers: &Tree<G>, asker: usize, node: Node) -> bool {
        self.conditions == 0 || self.all_hold(askers.spans(asker), self.hulls(node))
    }

    #[inline]
    fn all_hold(&self, ours: &[Span], theirs: &[Span]) -> bool {
        let spans = ours.iter().zip(theirs);
        self.relations
            .iter()
            .zip(spans)
            .all(|(relation, (&ours, &theirs))| relation.holds(ours, theirs))
    }

    pub fn len(&self) -> usize {
        self.ranks.len()
    }

    #[inline]
    fn spans(&self, slot: usize) -> &[Span] {
        &self.spans[slot * self.conditions..][..self.conditions]
    }

    #[inline]
    fn hulls(&self, node: Node) -> &[Span] {
        &self.hulls[node.number * self.conditions..][..self.conditions]
    }
}
