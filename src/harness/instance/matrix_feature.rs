//! What a matrix may have beyond a square of whole numbers from 0.

use std::fmt;

use petgraph::algo::maximum_matching;
use petgraph::graph::UnGraph;

use super::{Domain, Matrix};

/// A finite cost of this size or more is no ordinary one.
pub(crate) const LEAST_SENTINEL: f64 = 1e17;

/// Something that not every assignment solver takes. [`Options::without`](crate::harness::Options::without)
/// leaves it out.
///
/// ```
/// # use linematch::harness::{Matrix, MatrixFeature};
/// let features = Matrix::new(1, 2, vec![-1.0, 3.0]).features();
/// assert_eq!(features, [MatrixFeature::Rectangles, MatrixFeature::Negatives]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum MatrixFeature {
    /// More rows than columns, or fewer.
    Rectangles,
    /// No rows, or no columns.
    Empty,
    /// Costs below 0.
    Negatives,
    /// Costs that a float does not add exactly, from 10⁻¹⁵ to 10¹⁵.
    Floats,
    /// Infinite costs, with or without an assignment that avoids them.
    Forbidden,
    /// A few costs such as 10¹⁸ or the largest float, which an optimum avoids.
    Sentinels,
    /// A NaN, which must be refused.
    Invalid,
    /// Huge costs that an optimum cannot avoid, of either sign. Only
    /// [`Options::extreme`](crate::harness::Options::extreme) poses them.
    Extreme,
}

use MatrixFeature::{Empty, Extreme, Floats, Forbidden, Invalid, Negatives, Rectangles, Sentinels};

impl MatrixFeature {
    /// In the order of the enum and of the byte layout.
    pub(crate) const ALL: [MatrixFeature; 8] =
        [Rectangles, Empty, Negatives, Floats, Forbidden, Sentinels, Invalid, Extreme];

    /// Those that are posed by default.
    pub(crate) fn usual() -> impl Iterator<Item = MatrixFeature> + Clone {
        MatrixFeature::ALL.into_iter().filter(|&it| it != Extreme)
    }

    pub(crate) fn name(self) -> &'static str {
        [
            "rectangles",
            "empty",
            "negatives",
            "floats",
            "forbidden",
            "sentinels",
            "invalid",
            "extreme",
        ][self as usize]
    }
}

impl fmt::Display for MatrixFeature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Matrix {
    /// What a solver must take to solve this.
    pub fn features(&self) -> Vec<MatrixFeature> {
        MatrixFeature::ALL.into_iter().filter(|&it| self.has(it)).collect()
    }

    pub(crate) fn has(&self, feature: MatrixFeature) -> bool {
        let any = |holds: &dyn Fn(f64) -> bool| self.costs().iter().any(|&it| holds(it));
        let has_huge = || any(&|it| it.is_finite() && it >= LEAST_SENTINEL);
        match feature {
            Rectangles => self.rows() != self.columns(),
            Empty => self.pair_count() == 0,
            Negatives => any(&|it| it.is_finite() && it < 0.0),
            Floats => {
                // A solver's prices add up a few costs for each pair.
                let most_exact = 2_f64.powi(51) / self.pair_count() as f64;
                any(&|it| it.abs() < LEAST_SENTINEL && (it.fract() != 0.0 || it.abs() > most_exact))
            }
            Forbidden => any(&|it| it == f64::INFINITY),
            Sentinels => has_huge() && !self.has(Extreme),
            Invalid => any(&|it| it.is_nan() || it == f64::NEG_INFINITY),
            Extreme => {
                any(&|it| it.is_finite() && it <= -LEAST_SENTINEL)
                    || has_huge() && !self.has_assignment_below(LEAST_SENTINEL)
            }
        }
    }

    /// Whether some assignment has only costs below this, or else NaN.
    pub(crate) fn has_assignment_below(&self, limit: f64) -> bool {
        let allowed = self.cells().filter(|&(_, cost)| cost < limit || cost.is_nan());
        let edges = allowed.map(|((row, column), _)| (row as u32, (self.rows() + column) as u32));
        maximum_matching(&UnGraph::<(), ()>::from_edges(edges)).len() == self.pair_count()
    }

    /// What a report says of its features.
    pub(crate) fn needs(&self) -> String {
        let usual = Vec::from_iter(
            MatrixFeature::usual().filter(|&it| self.has(it)).map(MatrixFeature::name),
        );
        let without =
            format!("{}; --without {} leaves that out", usual.join(", "), usual.join(","));
        match (usual.is_empty(), self.has(Extreme)) {
            (true, false) => "only a square of whole numbers from 0".to_owned(),
            (true, true) => "--extreme".to_owned(),
            (false, true) => format!("--extreme, and {without}"),
            (false, false) => without,
        }
    }
}

impl Domain {
    pub fn admits_matrix(self, matrix: &Matrix) -> bool {
        let is_beyond = |most: u64| {
            matrix.costs().iter().any(|it| it.abs() > most as f64 && it.abs() < LEAST_SENTINEL)
        };
        !(self.max_position.is_some_and(is_beyond)
            || self.feasible_only && !matrix.has_assignment_below(f64::INFINITY))
    }
}
