//! An instance as a complete bipartite graph.

use petgraph::algo::BoundedMeasure;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::harness::instance::{Exact, Instance, Point};
use crate::model::Bounds;
use crate::{PointId, Side};

pub(super) struct Vertex {
    pub id: PointId,
    pub bounds: Bounds,
}

/// Every edge leads from S to T.
pub(super) type Bipartite<W> = DiGraph<Vertex, W>;

pub(super) trait Weight: BoundedMeasure + Copy {}
impl<W: BoundedMeasure + Copy> Weight for W {}

fn complete_graph<W>(instance: &Instance, weight: impl Fn(usize, usize) -> W) -> Bipartite<W> {
    let mut graph = Bipartite::with_capacity(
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
        for (t, &to) in in_t.iter().enumerate() {
            graph.add_edge(from, to, weight(s, t));
        }
    }
    graph
}

pub(super) fn integer_graph(instance: &Instance) -> Bipartite<i128> {
    let [s, t] = &instance.sides;
    complete_graph(instance, |i, j| s[i].position.abs_diff(t[j].position).into())
}

pub(super) fn exact_graph(instance: &Instance) -> Bipartite<Exact> {
    complete_graph(instance, |s, t| Exact::length(instance, &[(s, t)]))
}

pub(super) fn pairs_of<W>(graph: &Bipartite<W>, edges: &[EdgeIndex]) -> Vec<(usize, usize)> {
    let ends = edges.iter().filter_map(|&edge| graph.edge_endpoints(edge));
    ends.map(|(s, t)| (graph[s].id.index, graph[t].id.index)).collect()
}
