//! Tries every subset of the edges.

use petgraph::algo::BoundedMeasure;
use petgraph::graph::EdgeIndex;

use super::graph::{Bipartite, Weight};
use crate::harness::instance::Aims;

/// All the best subsets that are matchings.
pub(super) fn cheapest<W: Weight>(problem: &Bipartite<W>) -> Vec<Vec<EdgeIndex>> {
    let (degrees, least) = (vec![0; problem.graph.node_count()], BoundedMeasure::max());
    let mut search = SubsetSearch { problem, degrees, chosen: Vec::new(), least, best: Vec::new() };
    search.decide(0, Aims::default());
    search.best
}

struct SubsetSearch<'a, W> {
    problem: &'a Bipartite<W>,
    degrees: Vec<u32>,
    chosen: Vec<EdgeIndex>,
    least: Aims<W>,
    best: Vec<Vec<EdgeIndex>>,
}

impl<W: Weight> SubsetSearch<'_, W> {
    /// Tries the edge numbered `next` both out and in. More edges lower neither a length nor a
    /// degree, so a subset that is too long or over a capacity is not extended.
    fn decide(&mut self, next: usize, length: Aims<W>) {
        if length > self.least {
            return;
        }
        let (graph, edge) = (&self.problem.graph, EdgeIndex::new(next));
        let Some((s, t)) = graph.edge_endpoints(edge) else { return self.record(length) };
        self.decide(next + 1, length);

        if [s, t].iter().all(|&end| self.degrees[end.index()] < graph[end].bounds.capacity) {
            self.chosen.push(edge);
            [s, t].iter().for_each(|end| self.degrees[end.index()] += 1);
            self.decide(next + 1, length + graph[edge]);
            [s, t].iter().for_each(|end| self.degrees[end.index()] -= 1);
            self.chosen.pop();
        }
    }

    fn record(&mut self, mut weight: Aims<W>) {
        if self.problem.pair_count.is_some_and(|pairs| pairs != self.chosen.len()) {
            return;
        }
        for (vertex, &degree) in self.problem.graph.node_weights().zip(&self.degrees) {
            if degree < vertex.bounds.demand {
                let Some(excuses) = self.problem.excuses else { return };
                let lacking = excuses.each.times(vertex.bounds.demand - degree);
                weight = weight + lacking + excuses.alone.times((degree == 0).into());
            }
        }
        if weight < self.least {
            self.least = weight;
            self.best.clear();
        }
        if weight == self.least {
            self.best.push(self.chosen.clone());
        }
    }
}
