//! The columns of the regression, with a row for each point of S and then of T.
//!
//! The scores depend only on the space that the columns span. So the numbers are replaced by an
//! orthonormal basis of theirs, which keeps the equations well conditioned even for a year beside its
//! square. The levels of a category stay indicators, of which a row has at most one.

use crate::Side;
use crate::study::design::spread::{binary_unit, without};
use crate::study::design::variable::floats;
use crate::study::design::variable::{Variable, VariableValues, View};

/// Each step takes time in the cube of the number of columns.
pub(super) const MOST_COLUMNS: usize = 1024;

/// A column follows from others once they explain all but this share of its length, as in R's `glm`.
const UNEXPLAINED: f64 = 1e-11;

/// A column that the user has named.
pub(super) struct Predictor<'a> {
    pub name: &'a str,
    pub values: PredictorValues<'a>,
}

pub(super) enum PredictorValues<'a> {
    Numbers([Vec<f64>; 2]),
    Categories { labels: &'a [String], codes: [Vec<u32>; 2] },
}

impl<'a> Predictor<'a> {
    /// Some points of T are `left_out`.
    pub fn of(Variable { name, values }: &'a Variable<'_>, left_out: &[u32]) -> Predictor<'a> {
        let values = match values {
            VariableValues::Measured(it) => {
                let [s, t] = floats(View::Numbers(it.positions.sides(), None));
                PredictorValues::Numbers([s, without(&t, left_out).collect()])
            }
            VariableValues::Categories { labels, codes: [s, t] } => PredictorValues::Categories {
                labels,
                codes: [s.clone(), without(t, left_out).collect()],
            },
            VariableValues::Position => unreachable!("there is no position until it is fitted"),
        };
        Predictor { name, values }
    }

    /// How many columns it makes. The constant stands for a category's first level.
    pub fn width(&self) -> usize {
        match self.values {
            PredictorValues::Numbers(_) => 1,
            PredictorValues::Categories { labels, .. } => labels.len().saturating_sub(1),
        }
    }
}

pub(super) struct Regressors {
    sizes: [usize; 2],
    /// The first columns, beginning with the constant.
    basis: Vec<Vec<f64>>,
    /// For each category, the column of its second level, and each row's level.
    categories: Vec<(usize, Vec<u32>)>,
    /// The predictor that each column comes from. The constant has none.
    origins: Vec<Option<usize>>,
    /// The predictors that have no column, since they add nothing.
    idle: Vec<usize>,
}

impl Regressors {
    pub fn new(predictors: &[Predictor<'_>], sizes: [usize; 2]) -> Regressors {
        let rows = sizes[Side::S] + sizes[Side::T];
        let mut basis = vec![vec![(rows as f64).sqrt().recip(); rows]];
        let (mut categories, mut origins, mut idle) = (Vec::new(), vec![None], Vec::new());
        for (nth, predictor) in predictors.iter().enumerate() {
            let PredictorValues::Numbers(values) = &predictor.values else { continue };
            match orthonormal_to(&basis, values.concat()) {
                Some(column) => {
                    basis.push(column);
                    origins.push(Some(nth));
                }
                None => idle.push(nth),
            }
        }
        for (nth, predictor) in predictors.iter().enumerate() {
            let PredictorValues::Categories { codes, .. } = &predictor.values else { continue };
            categories.push((origins.len(), codes.concat()));
            origins.resize(origins.len() + predictor.width(), Some(nth));
            idle.extend((predictor.width() == 0).then_some(nth));
        }
        Regressors { sizes, basis, categories, origins, idle }
    }

    pub fn rows(&self) -> usize {
        self.basis[0].len()
    }

    pub fn columns(&self) -> usize {
        self.origins.len()
    }

    pub fn side(&self, row: usize) -> Side {
        if row < self.sizes[Side::S] { Side::S } else { Side::T }
    }

    /// The cells of a row that may be other than 0, each with its column, from left to right.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = (usize, f64)> {
        let indicators = self.categories.iter().filter_map(move |(second, levels)| {
            Some((second + (levels[row] as usize).checked_sub(1)?, 1.0))
        });
        self.basis.iter().map(move |column| column[row]).enumerate().chain(indicators)
    }

    /// The predictors that these columns come from, and those that have no column, in order.
    pub fn predictors_behind(&self, columns: &[usize]) -> Vec<usize> {
        let of_columns = columns.iter().filter_map(|&column| self.origins[column]);
        let mut predictors = Vec::from_iter(of_columns.chain(self.idle.iter().copied()));
        predictors.sort_unstable();
        predictors.dedup();
        predictors
    }
}

/// What `column` adds to an orthonormal `basis`, at length 1, if it adds anything.
fn orthonormal_to(basis: &[Vec<f64>], mut column: Vec<f64>) -> Option<Vec<f64>> {
    let unit = binary_unit(column.iter());
    // Taking one value from all is exact where they are close, as timestamps are.
    let origin = column[0] / unit;
    column.iter_mut().for_each(|value| *value = *value / unit - origin);

    let length = |column: &[f64]| product(column, column).sqrt();
    let whole = length(&column);
    // The second pass removes what rounding has left of the first.
    for earlier in basis.iter().chain(basis) {
        let share = product(&column, earlier);
        column.iter_mut().zip(earlier).for_each(|(value, earlier)| *value -= share * earlier);
    }
    let left = length(&column);
    column.iter_mut().for_each(|value| *value /= left);
    (left > UNEXPLAINED * whole).then_some(column)
}

fn product(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
