//! Columns whose balance is wanted.

use super::column::{Cells, Column, Rows};
use super::labels::categories;
use super::refusal::Refusal;
use super::threads;
use crate::request::front_end::FrontEnd;
use crate::request::options::Options;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::{Balance, Covariate, Timeline};

impl Column<'_> {
    /// The values in each side's `rows`.
    pub(super) fn covariate(
        &self,
        rows: &[Rows; 2],
        front_end: FrontEnd,
    ) -> Result<Covariate, Refusal> {
        if let Cells::Labels(..) = self.cells {
            return Ok(categories([self; 2], rows).into_covariate(&self.name));
        }
        let mut all = rows.iter().flat_map(|it| it.iter());
        if let Some(row) = all.find(|&row| self.number(row).is_infinite()) {
            return Err(self.refuse_cell(row, "is infinite", front_end));
        }
        // As in the command, times count in days.
        let in_unit = match self.times {
            None | Some((Timeline::Dates, _)) => 1.0,
            Some((_, exponent)) => f64::from(SECONDS_IN_DAY) * 10_f64.powi((-exponent).into()),
        };
        let values =
            rows.each_ref().map(|rows| rows.iter().map(|row| self.number(row) / in_unit).collect());
        Ok(Covariate::numbers(&self.name, values))
    }
}

/// The balance of more columns of a frame that was matched under these `options`. `rows` are each
/// side's in ascending order, and there is one of the `weights` for every row of the frame.
pub fn balance_of(
    columns: &[Column<'_>],
    rows: [Vec<u32>; 2],
    weights: &[f64],
    options: &Options,
) -> Result<Balance, Refusal> {
    let is_beyond = |&row: &u32| row as usize >= weights.len();
    if rows.iter().flatten().any(is_beyond) || columns.iter().any(|it| it.len() != weights.len()) {
        return Err("the study's rows, weights and columns do not fit together".to_owned().into());
    }
    let rows = rows.map(Rows::Only);
    let covariates = columns.iter().map(|column| column.covariate(&rows, options.front_end));
    let covariates = covariates.collect::<Result<Vec<_>, _>>()?;
    let of_points = rows.each_ref().map(|rows| rows.pick(weights).into_owned());
    let balance = || Balance::of(&covariates, of_points, options.estimand);
    Ok(threads::run(weights.len(), options.threads, balance))
}
