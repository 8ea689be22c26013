//! Min-cost flow with lower bounds, by successive shortest paths.
//!
//! A matching is a circulation: from a hub to each S, between its demand and its capacity; along
//! unit edges to T; and from each T back to the hub. Sending every demand at the outset removes the
//! lower bounds, and leaves some vertices with a surplus and others with a deficit. A matching
//! exists exactly when all of the surplus can be routed to the deficits.

use petgraph::algo::spfa;
use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};
use petgraph::visit::{EdgeFiltered, EdgeRef};

use super::graph::{Bipartite, Weight};
use crate::Side;

struct Arc<W> {
    room: i64,
    cost: W,
}

/// Arc 2k + 1 is the reverse of arc 2k, and its room is the flow on that arc. No two arcs join the
/// same vertices in the same direction, so a path of vertices names its arcs.
struct Residual<W> {
    arcs: DiGraph<(), Arc<W>>,
    start: NodeIndex,
    /// What each vertex has yet to receive.
    deficits: Vec<i64>,
}

/// The edges of a cheapest matching, if there is a matching.
pub(super) fn cheapest<W: Weight>(graph: &Bipartite<W>) -> Option<Vec<EdgeIndex>> {
    let mut residual = Residual::new(graph);
    while residual.deficits.iter().any(|&deficit| deficit > 0) {
        if residual.augment() == 0 {
            return None;
        }
    }
    let carries_flow = |edge: &EdgeIndex| residual.arcs[EdgeIndex::new(2 * edge.index())].room == 0;
    Some(graph.edge_indices().filter(carries_flow).collect())
}

impl<W: Weight> Residual<W> {
    fn new(graph: &Bipartite<W>) -> Self {
        let (hub, start) =
            (NodeIndex::new(graph.node_count()), NodeIndex::new(graph.node_count() + 1));
        let vertices = start.index() + 1;
        let mut arcs = DiGraph::with_capacity(vertices, 2 * graph.edge_count() + 4 * vertices);
        for _ in 0..vertices {
            arcs.add_node(());
        }
        let mut connect = |from, to, room, cost| {
            arcs.add_edge(from, to, Arc { room, cost });
            arcs.add_edge(to, from, Arc { room: 0, cost: W::default() - cost });
        };

        for edge in graph.edge_references() {
            connect(edge.source(), edge.target(), 1, *edge.weight());
        }
        let mut deficits = vec![0; vertices];
        for vertex in graph.node_indices() {
            let (side, bounds) = (graph[vertex].id.side, graph[vertex].bounds);
            let (from, to) = if side == Side::S { (hub, vertex) } else { (vertex, hub) };
            connect(from, to, i64::from(bounds.capacity - bounds.demand), W::default());
            deficits[from.index()] += i64::from(bounds.demand);
            deficits[to.index()] -= i64::from(bounds.demand);
        }
        for (vertex, deficit) in
            deficits.iter_mut().enumerate().filter(|(_, deficit)| **deficit < 0)
        {
            connect(start, NodeIndex::new(vertex), -std::mem::take(deficit), W::default());
        }
        Residual { arcs, start, deficits }
    }

    /// Finds a tree of shortest paths, fills what deficits it can, and returns the amount sent.
    ///
    /// Flow along any shortest path makes no negative cycle, so one tree serves many deficits.
    fn augment(&mut self) -> i64 {
        let open = EdgeFiltered::from_fn(&self.arcs, |arc: EdgeReference<'_, Arc<W>>| {
            arc.weight().room > 0
        });
        let tree = spfa(&open, self.start, |arc| arc.weight().cost).expect("no cycle is negative");
        let arc_into =
            |vertex: usize| self.arcs.find_edge(tree.predecessors[vertex]?, NodeIndex::new(vertex));
        let arcs_into: Vec<Option<EdgeIndex>> = (0..self.deficits.len()).map(arc_into).collect();

        let mut sent = 0;
        for (vertex, deficit) in self.deficits.iter_mut().enumerate() {
            let backward = std::iter::successors(Some(vertex), |&at| {
                tree.predecessors[at].map(NodeIndex::index)
            });
            let path = backward.filter_map(|at| arcs_into[at]);
            if *deficit > 0
                && let Some(room) = path.clone().map(|arc| self.arcs[arc].room).min()
            {
                let amount = room.min(*deficit);
                for arc in path {
                    self.arcs[arc].room -= amount;
                    self.arcs[EdgeIndex::new(arc.index() ^ 1)].room += amount;
                }
                *deficit -= amount;
                sent += amount;
            }
        }
        sent
    }
}
