//! An instance as a bipartite graph, with an edge for each pair in reach.

use petgraph::algo::BoundedMeasure;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::harness::instance::{Aims, Exact, Instance, Point};
use crate::model::{Bounds, Demands};
use crate::{PointId, Side};

pub(super) struct Vertex {
    pub id: PointId,
    pub bounds: Bounds,
}

/// Every edge leads from S to T. Weights are [`Aims`], which compare in order, so no number has to
/// stand for "worse than any distance".
pub(super) struct Bipartite<W> {
    pub graph: DiGraph<Vertex, Aims<W>>,
    /// `None` if demands are hard.
    pub excuses: Option<Excuses<W>>,
    pub pair_count: Option<usize>,
}

/// What it weighs that a point lacks a partner.
#[derive(Clone, Copy)]
pub(super) struct Excuses<W> {
    /// For each that it lacks.
    pub each: Aims<W>,
    /// And once more if it has none at all.
    pub alone: Aims<W>,
}

pub(super) trait Weight: BoundedMeasure + Copy {
    fn times(self, count: u32) -> Self;
}

impl Weight for i128 {
    fn times(self, count: u32) -> i128 {
        self * i128::from(count)
    }
}

impl Weight for Exact {
    fn times(self, count: u32) -> Exact {
        self * count.into()
    }
}

impl<W: Weight> Weight for Aims<W> {
    fn times(self, count: u32) -> Aims<W> {
        let [alone, unmet] = [self.alone, self.unmet].map(|each| each * i64::from(count));
        Aims { alone, unmet, cost: self.cost.times(count) }
    }
}

impl<W: Weight> BoundedMeasure for Aims<W> {
    fn min() -> Aims<W> {
        Aims { alone: i64::MIN, ..Aims::default() }
    }

    fn max() -> Aims<W> {
        Aims { alone: i64::MAX, ..Aims::default() }
    }

    fn overflowing_add(self, other: Aims<W>) -> (Aims<W>, bool) {
        if self.alone.checked_add(other.alone).is_some() {
            (self + other, false)
        } else {
            (self, true)
        }
    }

    fn from_f32(value: f32) -> Aims<W> {
        Aims::costing(W::from_f32(value))
    }

    fn from_f64(value: f64) -> Aims<W> {
        Aims::costing(W::from_f64(value))
    }
}

impl<W: Weight> Bipartite<W> {
    fn new(
        instance: &Instance,
        length: impl Fn(usize, usize) -> W,
        penalty: impl Fn(u64) -> W,
    ) -> Self {
        let mut graph = DiGraph::with_capacity(
            instance.len(),
            instance.sides[Side::S].len() * instance.sides[Side::T].len(),
        );
        let [in_s, in_t] = Side::BOTH.map(|side| {
            let vertices = instance.side(side).iter().enumerate();
            let add = |(index, point): (usize, &Point)| {
                graph.add_node(Vertex { id: PointId { side, index }, bounds: point.bounds })
            };
            vertices.map(add).collect::<Vec<NodeIndex>>()
        });
        for (s, &from) in in_s.iter().enumerate() {
            for (t, &to) in in_t.iter().enumerate().filter(|&(t, _)| instance.is_in_reach(s, t)) {
                graph.add_edge(from, to, Aims::costing(length(s, t)));
            }
        }
        let nothing = Aims::default();
        let excuses = match instance.terms.demands {
            Demands::Hard => None,
            Demands::Soft => Some(Excuses {
                each: Aims { unmet: 1, ..nothing },
                alone: Aims { alone: 1, ..nothing },
            }),
            Demands::Penalty(code) => {
                Some(Excuses { each: Aims::costing(penalty(code as u64)), alone: nothing })
            }
        };
        Bipartite { graph, excuses, pair_count: instance.pair_count() }
    }

    pub fn pairs_of(&self, edges: &[EdgeIndex]) -> Vec<(usize, usize)> {
        let ends = edges.iter().filter_map(|&edge| self.graph.edge_endpoints(edge));
        ends.map(|(s, t)| (self.graph[s].id.index, self.graph[t].id.index)).collect()
    }
}

pub(super) fn integer_graph(instance: &Instance) -> Bipartite<i128> {
    let [s, t] = &instance.sides;
    Bipartite::new(instance, |i, j| s[i].position.abs_diff(t[j].position).into(), i128::from)
}

pub(super) fn exact_graph(instance: &Instance) -> Bipartite<Exact> {
    let length = |s, t| Exact::length(instance, &[(s, t)]);
    Bipartite::new(instance, length, |code| Exact::of_length(instance, code))
}
