//! Min-cost flow with lower bounds, by successive shortest paths.
//!
//! A matching is a circulation: from a hub to each S, between its demand and its capacity; along
//! unit edges to T; and from each T back to the hub. Sending every demand at the outset removes the
//! lower bounds, and leaves some vertices with a surplus and others with a deficit. A matching
//! exists exactly when all of the surplus can be routed to the deficits.
//!
//! An edge of negative weight is filled at the outset too, so that no cycle is negative.
//!
//! A soft demand may be sent straight back, at the weight of its excuse. To fix the number of
//! pairs, the hub is cut in two, and exactly that much is carried from T's half to S's.

use petgraph::algo::spfa;
use petgraph::graph::{DiGraph, EdgeIndex, EdgeReference, NodeIndex};
use petgraph::visit::{EdgeFiltered, EdgeRef};

use super::graph::{Bipartite, Excuses, Weight};
use crate::Side;
use crate::harness::instance::Aims;

struct Arc<W> {
    room: i64,
    cost: Aims<W>,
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
pub(super) fn cheapest<W: Weight>(problem: &Bipartite<W>) -> Option<Vec<EdgeIndex>> {
    let mut residual = Residual::new(problem);
    while residual.deficits.iter().any(|&deficit| deficit > 0) {
        if residual.augment() == 0 {
            return None;
        }
    }
    let carries_flow = |edge: &EdgeIndex| residual.arcs[EdgeIndex::new(2 * edge.index())].room == 0;
    Some(problem.graph.edge_indices().filter(carries_flow).collect())
}

impl<W: Weight> Residual<W> {
    fn new(Bipartite { graph, excuses, pair_count }: &Bipartite<W>) -> Self {
        let start = NodeIndex::new(graph.node_count());
        let mut residual = Residual { arcs: DiGraph::new(), start, deficits: Vec::new() };
        // Each point keeps its number, and `start` comes next.
        (0..=graph.node_count()).for_each(|_| _ = residual.add_vertex());
        for edge in graph.edge_references() {
            let ends = [edge.source(), edge.target()];
            residual.connect(ends, 1, *edge.weight());
            if *edge.weight() < Aims::default() {
                let arc = 2 * edge.id().index();
                (
                    residual.arcs[EdgeIndex::new(arc)].room,
                    residual.arcs[EdgeIndex::new(arc + 1)].room,
                ) = (0, 1);
                residual.send(ends, 1);
            }
        }

        let mut hubs = [residual.add_vertex(); 2];
        if let Some(pairs) = *pair_count {
            hubs[Side::T] = residual.add_vertex();
            // One more than all edges is as impossible as any larger number.
            residual.send([hubs[Side::T], hubs[Side::S]], pairs.min(graph.edge_count() + 1) as i64);
        }
        for vertex in graph.node_indices() {
            let (side, bounds) = (graph[vertex].id.side, graph[vertex].bounds);
            let [from, to] = [[hubs[Side::S], vertex], [vertex, hubs[Side::T]]][side];
            residual.send([from, to], bounds.demand.into());
            residual.connect([from, to], (bounds.capacity - bounds.demand).into(), Aims::default());
            if let Some(Excuses { each, alone }) = excuses.filter(|_| bounds.demand > 0) {
                // The dearer way back is taken last, and so only by a point with no partner.
                residual.connect_apart([to, from], (bounds.demand - 1).into(), each);
                residual.connect_apart([to, from], 1, each + alone);
            }
        }
        for vertex in residual.arcs.node_indices() {
            if let surplus @ 1.. = -residual.deficits[vertex.index()] {
                residual.deficits[vertex.index()] = 0;
                residual.connect([start, vertex], surplus, Aims::default());
            }
        }
        residual
    }

    fn add_vertex(&mut self) -> NodeIndex {
        self.deficits.push(0);
        self.arcs.add_node(())
    }

    fn connect(&mut self, [from, to]: [NodeIndex; 2], room: i64, cost: Aims<W>) {
        self.arcs.add_edge(from, to, Arc { room, cost });
        self.arcs.add_edge(to, from, Arc { room: 0, cost: Aims::default() - cost });
    }

    /// Through a vertex of its own, for two that are joined already.
    fn connect_apart(&mut self, [from, to]: [NodeIndex; 2], room: i64, cost: Aims<W>) {
        if room > 0 {
            let between = self.add_vertex();
            self.connect([from, between], room, cost);
            self.connect([between, to], room, Aims::default());
        }
    }

    /// Flow that must pass, and is sent at the outset.
    fn send(&mut self, [from, to]: [NodeIndex; 2], amount: i64) {
        self.deficits[from.index()] += amount;
        self.deficits[to.index()] -= amount;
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
