//! Shrinks a matrix: it drops rows and columns, and simplifies costs.
//!
//! No step adds a feature. So the features that are left are those that the failure needs, and the matrix
//! stays one that its solver is for.

use std::ops::Range;

use super::shrink::Shrinker;
use crate::harness::instance::{LEAST_SENTINEL, Matrix, cost_text};

/// Passes that try every cell are only for matrices up to this size.
const MOST_CELLS_FOR_SINGLES: usize = 150;

/// Every accepted step lowers this, so shrinking ends.
fn complexity(matrix: &Matrix) -> (usize, usize, usize, f64) {
    let (costs, [rows, columns]) = (matrix.costs().iter(), matrix.sizes());
    let size = costs.clone().filter(|it| it.is_finite()).map(|it| it.abs() / 1e6).sum();
    (rows + columns, matrix.features().len(), costs.map(|&it| cost_text(it).len()).sum(), size)
}

fn is_ordinary(cost: f64) -> bool {
    cost.abs() < LEAST_SENTINEL
}

/// The nearest number with so many significant digits.
fn rounded(cost: f64, digits: usize) -> f64 {
    format!("{cost:.*e}", digits - 1).parse().ok().filter(|it: &f64| it.is_finite()).unwrap_or(cost)
}

impl Shrinker<'_, Matrix> {
    pub fn shrink(self) -> Self {
        self.until_fixed(|shrinker| {
            shrinker.drop_lines();
            shrinker.simplify_all_costs();
            if shrinker.best.costs().len() <= MOST_CELLS_FOR_SINGLES {
                shrinker.reduce_lines();
                (0..shrinker.best.costs().len()).for_each(|at| shrinker.simplify_cost(at));
            }
        })
    }

    fn try_matrix(&mut self, candidate: Matrix) -> bool {
        (self.may_go_on)(&self.best)
            && complexity(&candidate) < complexity(&self.best)
            && candidate.features().into_iter().all(|it| self.best.has(it))
            && self.try_move(candidate)
    }

    fn try_without_lines(&mut self, [rows, columns]: [Range<usize>; 2]) -> bool {
        let kept = |size: usize, doomed: Range<usize>| {
            Vec::from_iter((0..size).filter(|it| !doomed.contains(it)))
        };
        let (rows, columns) = (kept(self.best.rows(), rows), kept(self.best.columns(), columns));
        self.try_matrix(Matrix::from_fn([rows.len(), columns.len()], |row, column| {
            self.best.cost(rows[row], columns[column])
        }))
    }

    fn drop_lines(&mut self) {
        // A square stays one only by losing rows and columns together.
        self.drop_stretches(Matrix::pair_count, |it, lines| {
            it.try_without_lines([lines.clone(), lines])
        });
        self.drop_stretches(Matrix::rows, |it, rows| it.try_without_lines([rows, 0..0]));
        self.drop_stretches(Matrix::columns, |it, columns| it.try_without_lines([0..0, columns]));
        let cells = Vec::from_iter(self.best.cells().take(MOST_CELLS_FOR_SINGLES));
        cells
            .into_iter()
            .any(|((row, column), _)| self.try_without_lines([row..row + 1, column..column + 1]));
    }

    /// Costs are in proportion, so often none can fall alone.
    fn simplify_all_costs(&mut self) {
        let try_each = |it: &mut Self, change: &dyn Fn(f64) -> f64| {
            it.try_matrix(it.best.map(|cost| if is_ordinary(cost) { change(cost) } else { cost }))
        };
        let ordinary = |it: &Self| {
            let mut costs =
                Vec::from_iter(it.best.costs().iter().copied().filter(|&it| is_ordinary(it)));
            costs.sort_by(f64::total_cmp);
            costs.dedup();
            costs
        };
        let costs = ordinary(self);
        try_each(self, &|cost| costs.partition_point(|&other| other < cost) as f64);
        let lowest = ordinary(self).first().copied().unwrap_or(0.0);
        try_each(self, &|cost| cost - lowest);
        let largest =
            ordinary(self).into_iter().fold(f64::MIN_POSITIVE, |most, it| it.abs().max(most));
        [9.0, 99.0, 9999.0]
            .into_iter()
            .any(|most| try_each(self, &|cost| (cost / largest * most).round()));
        while try_each(self, &|cost| (cost / 2.0).trunc()) {}
        (1..=3).any(|digits| self.try_matrix(self.best.map(|cost| rounded(cost, digits))));
        for is_special in [f64::is_nan, f64::is_infinite, |it| !is_ordinary(it)] {
            let above = (ordinary(self).last().unwrap_or(&0.0).abs() + 1.0).ceil()
                * self.best.pair_count() as f64;
            self.try_matrix(self.best.map(|cost| if is_special(cost) { above } else { cost }));
        }
    }

    /// Takes its least cost from each row, and then from each column.
    fn reduce_lines(&mut self) {
        for (axis, lines) in self.best.sizes().into_iter().enumerate() {
            for line in 0..lines.min(MOST_CELLS_FOR_SINGLES) {
                let is_in = |row: usize, column: usize| [row, column][axis] == line;
                let costs = self.best.cells().filter(|&((row, column), _)| is_in(row, column));
                let least = costs
                    .map(|it| it.1)
                    .filter(|&it| is_ordinary(it))
                    .reduce(f64::min)
                    .unwrap_or(0.0);
                let less = |row, column| {
                    self.best.cost(row, column) - if is_in(row, column) { least } else { 0.0 }
                };
                self.try_matrix(Matrix::from_fn(self.best.sizes(), less));
            }
        }
    }

    fn simplify_cost(&mut self, at: usize) {
        let try_cost = |it: &mut Self, cost: f64| {
            let mut costs = it.best.costs().to_vec();
            costs[at] = cost;
            it.try_matrix(Matrix::new(it.best.rows(), it.best.columns(), costs))
        };
        let cost = self.best.costs()[at];
        let simpler = [0.0, 1.0, 2.0, 9.0, cost.abs(), cost.trunc(), 1e18];
        simpler
            .into_iter()
            .chain((1..=8).map(|digits| rounded(cost, digits)))
            .any(|it| try_cost(self, it));
        // Bisection, which is right if all that is nearer to the failing cost fails too.
        let (mut passes, mut fails) = (0.0, self.best.costs()[at]);
        while is_ordinary(fails) && fails.fract() == 0.0 {
            let middle = f64::midpoint(passes, fails).trunc();
            if middle == passes || middle == fails {
                break;
            }
            *(if try_cost(self, middle) { &mut fails } else { &mut passes }) = middle;
        }
    }
}
