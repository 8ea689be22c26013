//! Tries every subset of the edges.

use petgraph::graph::EdgeIndex;

use super::graph::{Bipartite, Weight};

/// All the cheapest subsets that give every vertex a degree within its bounds.
pub(super) fn cheapest<W: Weight>(graph: &Bipartite<W>) -> Vec<Vec<EdgeIndex>> {
    let degrees = vec![0; graph.node_count()];
    let mut search =
        Search { graph, degrees, chosen: Vec::new(), least: W::max(), best: Vec::new() };
    search.decide(0, W::default());
    search.best
}

struct Search<'a, W> {
    graph: &'a Bipartite<W>,
    degrees: Vec<u32>,
    chosen: Vec<EdgeIndex>,
    least: W,
    best: Vec<Vec<EdgeIndex>>,
}

impl<W: Weight> Search<'_, W> {
    /// Tries the edge numbered `next` both out and in. More edges lower neither a cost nor a
    /// degree, so a subset that is too dear or over a capacity is not extended.
    fn decide(&mut self, next: usize, cost: W) {
        if cost > self.least {
            return;
        }
        let edge = EdgeIndex::new(next);
        let Some((s, t)) = self.graph.edge_endpoints(edge) else { return self.record(cost) };
        self.decide(next + 1, cost);

        if [s, t].iter().all(|&end| self.degrees[end.index()] < self.graph[end].bounds.capacity) {
            self.chosen.push(edge);
            [s, t].iter().for_each(|end| self.degrees[end.index()] += 1);
            self.decide(next + 1, cost + self.graph[edge]);
            [s, t].iter().for_each(|end| self.degrees[end.index()] -= 1);
            self.chosen.pop();
        }
    }

    fn record(&mut self, cost: W) {
        let mut vertices = self.graph.node_weights().zip(&self.degrees);
        if vertices.all(|(vertex, &degree)| degree >= vertex.bounds.demand) {
            if cost < self.least {
                self.least = cost;
                self.best.clear();
            }
            self.best.push(self.chosen.clone());
        }
    }
}
