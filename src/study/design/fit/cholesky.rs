//! Solves symmetric linear equations in which some columns may follow from others.

/// A column counts as following from the earlier ones once all but this share of its diagonal is gone.
const UNEXPLAINED: f64 = 1e-11;

/// A positive semidefinite matrix as L × Lᵀ. Each row of L ends at the diagonal.
pub(super) struct Cholesky(Vec<Vec<f64>>);

impl Cholesky {
    /// `rows` are the matrix's, each up to the diagonal. A redundant column gets zeros in L.
    pub fn of(mut rows: Vec<Vec<f64>>) -> Cholesky {
        for nth in 0..rows.len() {
            let (earlier, later) = rows.split_at_mut(nth);
            let (row, diagonal) = later[0].split_at_mut(nth);
            substitute_forward(earlier, row);
            let left = diagonal[0] - row.iter().map(|cell| cell * cell).sum::<f64>();
            diagonal[0] = if left > UNEXPLAINED * diagonal[0] { left.sqrt() } else { 0.0 };
        }
        Cholesky(rows)
    }

    /// The columns that follow from earlier ones.
    pub fn redundant(&self) -> Vec<usize> {
        (0..self.0.len()).filter(|&nth| self.0[nth][nth] == 0.0).collect()
    }

    /// The x for which the matrix times x is `values`, with 0 for each redundant column.
    pub fn solve(&self, mut values: Vec<f64>) -> Vec<f64> {
        substitute_forward(&self.0, &mut values);
        for (nth, row) in self.0.iter().enumerate().rev() {
            let solved = quotient(values[nth], row[nth]);
            values[nth] = solved;
            values[..nth].iter_mut().zip(row).for_each(|(value, cell)| *value -= solved * cell);
        }
        values
    }
}

/// Replaces `values` by the x for which `lower` times x gives them.
fn substitute_forward(lower: &[Vec<f64>], values: &mut [f64]) {
    for (nth, row) in lower.iter().enumerate() {
        let known: f64 = values[..nth].iter().zip(row).map(|(value, cell)| value * cell).sum();
        values[nth] = quotient(values[nth] - known, row[nth]);
    }
}

fn quotient(value: f64, diagonal: f64) -> f64 {
    if diagonal == 0.0 { 0.0 } else { value / diagonal }
}
