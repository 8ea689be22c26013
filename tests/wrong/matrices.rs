//! Assignment solvers with the faults that published ones have had. Each is right but for its one fault.

use linematch::harness::MatrixFeature::{self, Empty, Extreme, Floats, Invalid, Sentinels};
use linematch::harness::{Answer, Matrix, Options, solve_assignment as right};

/// A wrong solver of matrices.
pub struct Wrong {
    /// Its name on the command line.
    pub name: &'static str,
    /// The solver.
    pub solve: fn(&Matrix) -> Answer,
    /// What a matrix must have to show its fault.
    pub needs: Option<MatrixFeature>,
}

impl Wrong {
    /// The default, unless its fault needs huge costs.
    pub fn options(&self) -> Options {
        Options::new().extreme(self.needs == Some(Extreme))
    }
}

/// Every one.
pub const ALL: &[Wrong] = &[
    Wrong { name: "coarse-auction", solve: coarse_auction, needs: None },
    Wrong { name: "swaps-two", solve: |it| by_short_cycles(it, 2), needs: None },
    Wrong { name: "rotates-three", solve: |it| by_short_cycles(it, 3), needs: None },
    Wrong { name: "million-is-infinite", solve: million_is_infinite, needs: None },
    Wrong { name: "tiny-is-zero", solve: tiny_is_zero, needs: Some(Floats) },
    Wrong { name: "sentinel-blurs", solve: sentinel_blurs, needs: Some(Sentinels) },
    Wrong { name: "reads-first-cell", solve: reads_first_cell, needs: Some(Empty) },
    Wrong { name: "takes-nan", solve: takes_nan, needs: Some(Invalid) },
    Wrong { name: "reduction-overflows", solve: reduction_overflows, needs: Some(Extreme) },
];

/// The one of this name, if any.
pub fn named(name: &str) -> Option<&'static Wrong> {
    ALL.iter().find(|wrong| wrong.name == name)
}

fn right_for(matrix: &Matrix, change: impl Fn(f64) -> f64) -> Answer {
    let costs = matrix.costs().iter().map(|&cost| change(cost)).collect();
    right(&Matrix::new(matrix.rows(), matrix.columns(), costs))
}

fn is_small_and_plain(matrix: &Matrix) -> bool {
    matrix.features().is_empty() && matrix.costs().iter().all(|&cost| cost <= 1000.0)
}

/// Its step is a half, where it must be under one part in the number of rows.
fn coarse_auction(matrix: &Matrix) -> Answer {
    let size = matrix.rows();
    if !is_small_and_plain(matrix) || size < 2 {
        return right(matrix);
    }
    let (mut prices, mut owners) = (vec![0.0; size], vec![None; size]);
    let mut bidders = Vec::from_iter(0..size);
    while let Some(row) = bidders.pop() {
        let mut offers =
            Vec::from_iter((0..size).map(|it| (matrix.cost(row, it) + prices[it], it)));
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (best, column) = offers[0];
        prices[column] += offers[1].0 - best + 0.5;
        bidders.extend(owners[column].replace(row));
    }
    Answer::Pairs(owners.into_iter().flatten().zip(0..).collect())
}

/// Passes columns round among up to `most` rows for as long as that gains.
fn by_short_cycles(matrix: &Matrix, most: usize) -> Answer {
    let size = matrix.rows();
    if !is_small_and_plain(matrix) || size > 12 {
        return right(matrix);
    }
    let total = |columns: &[usize]| -> f64 {
        columns.iter().enumerate().map(|(row, &column)| matrix.cost(row, column)).sum()
    };
    let mut columns = Vec::from_iter(0..size);
    loop {
        let moves = (0..size.pow(most as u32)).map(|code| {
            let row = |nth: usize| code / size.pow(nth as u32) % size;
            let mut moved = columns.clone();
            (1..most).for_each(|nth| moved.swap(row(0), row(nth)));
            moved
        });
        match { moves }.find(|moved| total(moved) < total(&columns)) {
            Some(better) => columns = better,
            None => return Answer::Pairs(columns.into_iter().enumerate().collect()),
        }
    }
}

fn million_is_infinite(matrix: &Matrix) -> Answer {
    right_for(matrix, |cost| if cost >= 1e6 { f64::INFINITY } else { cost })
}

fn tiny_is_zero(matrix: &Matrix) -> Answer {
    right_for(matrix, |cost| if cost.abs() < 1e-9 { 0.0 } else { cost })
}

/// Counts every cost down from the largest.
fn sentinel_blurs(matrix: &Matrix) -> Answer {
    let finite = matrix.costs().iter().copied().filter(|cost| cost.is_finite());
    let largest = finite.fold(0.0, f64::max);
    right_for(matrix, |cost| if largest > 1e17 { cost - largest } else { cost })
}

fn reads_first_cell(matrix: &Matrix) -> Answer {
    std::hint::black_box(matrix.costs()[0]);
    right(matrix)
}

fn takes_nan(matrix: &Matrix) -> Answer {
    right_for(matrix, |cost| if cost.is_nan() { 0.0 } else { cost })
}

/// Takes its least cost from each row, which leaves an infinity where they are far apart.
fn reduction_overflows(matrix: &Matrix) -> Answer {
    let reduced = matrix.to_vecs().into_iter().flat_map(|row| {
        let least = row.iter().copied().fold(0.0, f64::min);
        row.into_iter()
            .map(move |cost| if (cost - least).is_infinite() { f64::INFINITY } else { cost })
    });
    right(&Matrix::new(matrix.rows(), matrix.columns(), reduced.collect()))
}
