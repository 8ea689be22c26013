//! The references.
//!
//! - `graph` is a bipartite graph, with one unit edge for each pair in reach.
//! - `exhaustive` tries every set of its edges.
//! - `flow` solves it as a min-cost flow.
//!
//! They know nothing of lines or columns, decide feasibility themselves, and use nothing from the solvers.

mod exhaustive;
mod flow;
mod graph;

use self::graph::{Bipartite, Graph, Weight};
use crate::harness::instance::{Answer, Instance, Matrix};

/// The optimum by min-cost flow.
pub(crate) fn by_flow(instance: &Instance) -> Answer {
    flow_on(&Graph::of(instance))
}

/// The same for a matrix without a NaN.
pub(crate) fn assignment_by_flow(matrix: &Matrix) -> Answer {
    flow_on(&Graph::of_assignment(matrix))
}

/// The same for any bounds, terms and edges, with this `penalty` for a missing partner.
#[cfg(feature = "_internals")]
pub(crate) fn edges_by_flow(
    sides: graph::Sides,
    edges: Vec<graph::Edge<super::instance::Exact>>,
    penalty: super::instance::Exact,
) -> Answer {
    flow_on(&Graph::narrowest(sides, edges, penalty))
}

fn flow_on(graph: &Graph) -> Answer {
    fn solve<W: Weight>(graph: &Bipartite<W>) -> Answer {
        flow::cheapest(graph)
            .map_or(Answer::Infeasible, |edges| Answer::Pairs(graph.pairs_of(&edges)))
    }
    match graph {
        Graph::Narrow(graph) => solve(graph),
        Graph::Wide(graph) => solve(graph),
    }
}

/// The optimum by exhaustive search.
pub(crate) fn by_search(instance: &Instance) -> Answer {
    all_optima(instance).pop().map_or(Answer::Infeasible, Answer::Pairs)
}

/// The same for a matrix without a NaN.
pub(crate) fn assignment_by_search(matrix: &Matrix) -> Answer {
    optima_of(&Graph::of_assignment(matrix)).pop().map_or(Answer::Infeasible, Answer::Pairs)
}

/// Every optimal matching, by exhaustive search. There are none if the instance is infeasible.
pub(crate) fn all_optima(instance: &Instance) -> Vec<Vec<(usize, usize)>> {
    optima_of(&Graph::of(instance))
}

fn optima_of(graph: &Graph) -> Vec<Vec<(usize, usize)>> {
    fn solve<W: Weight>(graph: &Bipartite<W>) -> Vec<Vec<(usize, usize)>> {
        exhaustive::cheapest(graph).iter().map(|edges| graph.pairs_of(edges)).collect()
    }
    match graph {
        Graph::Narrow(graph) => solve(graph),
        Graph::Wide(graph) => solve(graph),
    }
}
