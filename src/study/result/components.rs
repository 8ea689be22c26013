//! The weights of pairs that came from elsewhere, whose groups need not be stars.

use crate::Side;
use crate::study::design::estimand::{Shape, unscaled_weight};
use crate::study::run::solution::Solution;

impl Solution<'_> {
    /// The unscaled weights that valid `pairs` give, with each connected set of points as a group.
    /// It is for `linematch verify`, and is no API.
    #[doc(hidden)]
    pub fn weights_under(&self, pairs: &[(usize, usize)]) -> [Vec<f64>; 2] {
        let sizes = self.study.sides.sizes();
        let node = |side: Side, index: usize| [0, sizes[Side::S]][side] + index;
        let mut sets = Sets((0..sizes.iter().sum()).collect());
        pairs.iter().for_each(|&(s, t)| sets.join(node(Side::S, s), node(Side::T, t)));

        let roots = Side::BOTH
            .map(|side| Vec::from_iter((0..sizes[side]).map(|index| sets.root(node(side, index)))));
        let mut shapes = vec![Shape::default(); sets.0.len()];
        for side in Side::BOTH {
            roots[side].iter().for_each(|&root| shapes[root][side] += 1);
        }
        let weight = |side, shape: Shape| match shape.contains(&0) {
            true => 0.0,
            false => unscaled_weight(self.study.estimand, side, shape),
        };
        Side::BOTH.map(|side| roots[side].iter().map(|&root| weight(side, shapes[root])).collect())
    }
}

/// Disjoint sets, as each node's parent. A root is its own.
struct Sets(Vec<usize>);

impl Sets {
    fn root(&mut self, mut node: usize) -> usize {
        while self.0[node] != node {
            // Halving the path keeps later searches short.
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a] = b;
    }
}
