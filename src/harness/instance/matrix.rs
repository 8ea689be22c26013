//! An assignment problem: a cost for each row with each column.

use std::fmt;

use super::{Answer, Exact, Provenance};
use crate::Side;
use crate::study::distance::shortest;

/// The version of the case file that holds a matrix.
pub(crate) const MATRIX_FORMAT: u32 = 4;

/// The costs of an assignment problem. Each point of the smaller side needs one partner, and none may have two.
///
/// An infinite cost forbids its pair, and a matrix with a NaN must be refused. `Display` and `Debug` write it
/// as a case file, and both `arbitrary` and `proptest` can make one.
///
/// ```
/// # use linematch::harness::Matrix;
/// let matrix = Matrix::new(2, 3, vec![4.0, 1.0, 3.0, 2.0, f64::INFINITY, 0.5]);
/// assert_eq!((matrix.cost(1, 2), matrix.to_vecs()[0].len()), (0.5, 3));
/// assert!(matrix.to_string().ends_with("2 3\n4 1 3\n2 inf 0.5\n"));
/// ```
#[derive(Clone)]
pub struct Matrix {
    sizes: [usize; 2],
    costs: Vec<f64>,
    pub(crate) provenance: Provenance,
}

/// One NaN equals another.
impl PartialEq for Matrix {
    fn eq(&self, other: &Matrix) -> bool {
        let is_same = |(a, b): (&f64, &f64)| a.to_bits() == b.to_bits();
        self.sizes == other.sizes && self.costs.iter().zip(&other.costs).all(is_same)
    }
}

impl Eq for Matrix {}

impl Matrix {
    /// From its costs, one row after another.
    ///
    /// # Panics
    /// Unless there are `rows` × `columns` of them.
    pub fn new(rows: usize, columns: usize, mut costs: Vec<f64>) -> Matrix {
        assert_eq!(costs.len(), rows * columns, "a matrix has a cost for each row and column");
        // Text has only one NaN and one zero.
        costs.iter_mut().for_each(|it| *it = if it.is_nan() { f64::NAN } else { *it + 0.0 });
        Matrix { sizes: [rows, columns], costs, provenance: Provenance::default() }
    }

    pub(crate) fn from_fn(
        [rows, columns]: [usize; 2],
        mut cost: impl FnMut(usize, usize) -> f64,
    ) -> Matrix {
        Matrix::new(
            rows,
            columns,
            (0..rows * columns).map(|at| cost(at / columns, at % columns)).collect(),
        )
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.sizes[Side::S]
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.sizes[Side::T]
    }

    /// All costs, one row after another.
    pub fn costs(&self) -> &[f64] {
        &self.costs
    }

    /// The cost of a row with a column, both counted from 0.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn cost(&self, row: usize, column: usize) -> f64 {
        self.row(row)[column]
    }

    /// A copy of each row.
    pub fn to_vecs(&self) -> Vec<Vec<f64>> {
        (0..self.rows()).map(|row| self.row(row).to_vec()).collect()
    }

    pub(crate) fn row(&self, row: usize) -> &[f64] {
        &self.costs[row * self.columns()..][..self.columns()]
    }

    pub(crate) fn sizes(&self) -> [usize; 2] {
        self.sizes
    }

    /// How many pairs an assignment has.
    pub(crate) fn pair_count(&self) -> usize {
        self.rows().min(self.columns())
    }

    /// Each row and column, with their cost.
    pub(crate) fn cells(&self) -> impl Iterator<Item = ((usize, usize), f64)> + Clone {
        let cell = |(at, &cost)| ((at / self.columns(), at % self.columns()), cost);
        self.costs.iter().enumerate().map::<((usize, usize), f64), _>(cell)
    }

    pub(crate) fn map(&self, mut change: impl FnMut(f64) -> f64) -> Matrix {
        Matrix::from_fn(self.sizes, |row, column| change(self.cost(row, column)))
    }

    /// `None` unless every pair is a cell with a finite cost.
    pub(crate) fn total(&self, pairs: &[(usize, usize)]) -> Option<Exact> {
        let cost = |&(row, column): &(usize, usize)| {
            let cost = *(row < self.rows()).then(|| self.row(row))?.get(column)?;
            cost.is_finite().then(|| Exact::of_float(cost))
        };
        pairs.iter().map(cost).sum()
    }

    /// What a solver is given: the sizes, and then a line for each row.
    pub(crate) fn posed(&self) -> String {
        let line =
            |row| Vec::from_iter(self.row(row).iter().map(|&it| cost_text(it))).join(" ") + "\n";
        format!("{} {}\n", self.rows(), self.columns())
            + &String::from_iter((0..self.rows()).map(line))
    }

    /// A whole case file. Each note is `key: value`.
    pub(crate) fn case_text(&self, notes: &[String]) -> String {
        let notes = notes.iter().map(|note| format!("# {}\n", note.replace(char::is_control, " ")));
        format!("# linematch format: {MATRIX_FORMAT}\n{}{}", String::from_iter(notes), self.posed())
    }

    /// An answer's total or its word, as in the `expect` note.
    pub(crate) fn outcome(&self, answer: &Answer) -> String {
        match answer {
            Answer::Pairs(pairs) => {
                self.total(pairs).map_or("none".to_owned(), |it| cost_text(it.signed_float()))
            }
            Answer::Cost(cost) => cost.to_string(),
            Answer::FloatCost(cost) => cost_text(*cost),
            Answer::Infeasible => "infeasible".to_owned(),
            Answer::Refused => "refused".to_owned(),
            Answer::Skip => "skip".to_owned(),
        }
    }

    /// The same with its pairs, each as a row and a column from 1.
    pub(crate) fn describe(&self, answer: &Answer) -> String {
        let outcome = self.outcome(answer);
        match answer {
            Answer::Pairs(pairs) => {
                let name =
                    |&(s, t): &(usize, usize)| format!(" {}-{}", s as u128 + 1, t as u128 + 1);
                let names = String::from_iter(pairs.iter().take(100).map(name));
                format!("cost {outcome}, pairs{}", if pairs.is_empty() { " none" } else { &names })
            }
            Answer::Cost(_) | Answer::FloatCost(_) => format!("cost {outcome}"),
            _ => outcome,
        }
    }
}

/// A whole number that fits 64 bits is written in full, so that a reader of integers takes it.
pub(crate) fn cost_text(cost: f64) -> String {
    match cost.fract() == 0.0 && cost.abs() < 9e18 {
        true => (cost as i64).to_string(),
        false => shortest(cost).to_lowercase(),
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.case_text(&[]))
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
