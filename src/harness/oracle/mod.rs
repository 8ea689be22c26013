//! The references. Both work on the complete bipartite graph with one unit edge a pair. They know
//! nothing of lines, decide feasibility themselves, and use nothing from the solvers.

mod exhaustive;
mod flow;

use petgraph::algo::BoundedMeasure;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::harness::instance::{Answer, Exact, Instance, Point};
use crate::model::Bounds;
use crate::{PointId, Side};

struct Vertex {
    id: PointId,
    bounds: Bounds,
}

/// Every edge leads from S to T.
type Bipartite<W> = DiGraph<Vertex, W>;

trait Weight: BoundedMeasure + Copy {}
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

fn integer_graph(instance: &Instance) -> Bipartite<i128> {
    let [s, t] = &instance.sides;
    complete_graph(instance, |i, j| s[i].position.abs_diff(t[j].position).into())
}

fn exact_graph(instance: &Instance) -> Bipartite<Exact> {
    complete_graph(instance, |s, t| Exact::length(instance, &[(s, t)]))
}

fn pairs_of<W>(graph: &Bipartite<W>, edges: &[EdgeIndex]) -> Vec<(usize, usize)> {
    let ends = edges.iter().filter_map(|&edge| graph.edge_endpoints(edge));
    ends.map(|(s, t)| (graph[s].id.index, graph[t].id.index)).collect()
}

/// The optimum by min-cost flow.
pub(crate) fn by_flow(instance: &Instance) -> Answer {
    fn solve<W: Weight>(graph: &Bipartite<W>) -> Answer {
        flow::cheapest(graph)
            .map_or(Answer::Infeasible, |edges| Answer::Pairs(pairs_of(graph, &edges)))
    }
    if instance.floats { solve(&exact_graph(instance)) } else { solve(&integer_graph(instance)) }
}

/// Every optimal matching, by exhaustive search. There are none if the instance is infeasible.
pub(crate) fn all_optima(instance: &Instance) -> Vec<Vec<(usize, usize)>> {
    fn solve<W: Weight>(graph: &Bipartite<W>) -> Vec<Vec<(usize, usize)>> {
        exhaustive::cheapest(graph).iter().map(|edges| pairs_of(graph, edges)).collect()
    }
    if instance.floats { solve(&exact_graph(instance)) } else { solve(&integer_graph(instance)) }
}
