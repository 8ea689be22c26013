//! An instance as a bipartite graph, with an edge for each pair in reach.

use bnum::cast::As;
use petgraph::algo::BoundedMeasure;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

use crate::harness::instance::{Aims, Exact, Instance, Matrix};
use crate::model::{Bounds, Demands, Terms};
use crate::{PointId, Side};

/// An index into S and one into T, and what their pair costs.
pub(super) type Edge<W> = ((usize, usize), W);

/// Each side's bounds, and the terms. The window among those plays no part.
pub(super) type Sides = ([Vec<Bounds>; 2], Terms);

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
    /// `edges` gives the pairs in reach, each with its cost.
    fn new((bounds, terms): Sides, edges: impl Iterator<Item = Edge<W>>, penalty: W) -> Self {
        let mut graph = DiGraph::with_capacity(
            bounds[0].len() + bounds[1].len(),
            edges.size_hint().1.unwrap_or(0),
        );
        let [in_s, in_t] = Side::BOTH.map(|side| {
            let vertices = bounds[side].iter().enumerate();
            let add = |(index, &bounds): (usize, &Bounds)| {
                graph.add_node(Vertex { id: PointId { side, index }, bounds })
            };
            vertices.map(add).collect::<Vec<NodeIndex>>()
        });
        for ((s, t), cost) in edges {
            graph.add_edge(in_s[s], in_t[t], Aims::costing(cost));
        }
        let nothing = Aims::default();
        let excuses = match terms.demands {
            Demands::Hard => None,
            Demands::Soft => Some(Excuses {
                each: Aims { unmet: 1, ..nothing },
                alone: Aims { alone: 1, ..nothing },
            }),
            Demands::Penalty(_) => Some(Excuses { each: Aims::costing(penalty), alone: nothing }),
            Demands::Graded(_) => {
                Some(Excuses { each: Aims::costing(penalty), alone: Aims::costing(penalty) })
            }
        };
        Bipartite { graph, excuses, pair_count: terms.pair_count }
    }

    pub fn pairs_of(&self, edges: &[EdgeIndex]) -> Vec<(usize, usize)> {
        let ends = edges.iter().filter_map(|&edge| self.graph.edge_endpoints(edge));
        ends.map(|(s, t)| (self.graph[s].id.index, self.graph[t].id.index)).collect()
    }
}

/// An instance's graph, in the narrowest weights that hold its costs exactly.
pub(super) enum Graph {
    Narrow(Bipartite<i128>),
    Wide(Box<Bipartite<Exact>>),
}

impl Graph {
    pub fn of(instance: &Instance) -> Graph {
        let [in_s, in_t] = &instance.sides;
        let all = (0..in_s.len()).flat_map(|s| (0..in_t.len()).map(move |t| (s, t)));
        let pairs = all.filter(|&(s, t)| instance.is_in_reach(s, t));
        let penalty = instance.penalty_code().unwrap_or(0);
        let (graded, sides) =
            (instance.graded_penalty(), (instance.column_of(|_, it| it.bounds), instance.terms));
        if !instance.floats && instance.space.has_line_costs() && graded.is_none() {
            let edge = |(s, t): (usize, usize)| {
                ((s, t), in_s[s].position.abs_diff(in_t[t].position).into())
            };
            return Graph::Narrow(Bipartite::new(sides, pairs.map(edge), penalty.into()));
        }

        let (parts, penalty) = graded.unwrap_or((1, Exact::of_length(instance, penalty)));
        let edges = pairs.map(|(s, t)| ((s, t), instance.cost(s, t) * parts));
        Graph::narrowest(sides, edges.collect(), penalty)
    }

    /// For a matrix without a NaN. All its assignments have equally many pairs, so the least cost is taken
    /// from every weight. Then none is negative, as exhaustive search needs.
    pub fn of_assignment(matrix: &Matrix) -> Graph {
        let single =
            |size| vec![Bounds { demand: (size == matrix.pair_count()).into(), capacity: 1 }; size];
        let sides = (matrix.sizes().map(single), Terms::PLAIN);
        let allowed = matrix.cells().filter(|(_, cost)| cost.is_finite());
        let least = allowed.clone().map(|it| it.1).fold(0.0, f64::min);
        if allowed.clone().all(|(_, cost)| cost == cost as i64 as f64) {
            let edges = allowed.map(|(pair, cost)| (pair, cost as i128 - least as i128));
            return Graph::Narrow(Bipartite::new(sides, edges, 0));
        }
        let least = Exact::of_float(least);
        let edges = allowed.map(|(pair, cost)| (pair, Exact::of_float(cost) - least));
        Graph::narrowest(sides, edges.collect(), Exact::default())
    }

    pub fn narrowest(sides: Sides, edges: Vec<Edge<Exact>>, penalty: Exact) -> Graph {
        let used = edges.iter().map(|edge| edge.1).chain([penalty]).filter_map(Exact::bits);
        let bits = used.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
        // The other bits of an `i128` are for sums, and for a penalty times a demand.
        if bits.len() > 84 {
            return Graph::Wide(Bipartite::new(sides, edges.into_iter(), penalty).into());
        }
        let narrowed = |cost: Exact| cost.shifted_down(bits.start).as_::<i128>();
        let edges = edges.into_iter().map(|(pair, cost)| (pair, narrowed(cost)));
        Graph::Narrow(Bipartite::new(sides, edges, narrowed(penalty)))
    }
}
