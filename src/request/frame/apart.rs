//! The sides and the balance of columns, apart from any call.

use super::refusal::Refusal;
use super::threads;
use crate::Side;
use crate::request::columns::{Rows, covariate};
use crate::request::options::Options;
use crate::study::{Balance, Covariate};
use crate::table::column::Column;
use crate::table::typing::Use;

/// Each row's side, unless that is missing.
pub fn sides_of(column: &Column<'_>, options: &Options) -> Result<Vec<Option<Side>>, Refusal> {
    let present =
        Rows::Only((0..column.len() as u32).filter(|&row| !column.lacks(row as usize)).collect());
    let split = column.split(&present, options);
    let mut sides = vec![None; column.len()];
    for (side, rows) in
        Side::BOTH.into_iter().zip(split.map_err(|it| Refusal::of(&it, options))?.rows)
    {
        rows.iter().for_each(|row| sides[row] = Some(side));
    }
    Ok(sides)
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
    let covariates = covariates_of(columns.iter(), &rows, options)?;
    let of_points = rows.each_ref().map(|rows| rows.iter().map(|row| weights[row]).collect());
    let balance = || Balance::of(&covariates, of_points, options.estimand);
    Ok(threads::run(weights.len(), options.threads, balance))
}

/// Each column has the rows of both sides.
pub(super) fn covariates_of<'a>(
    columns: impl Iterator<Item = &'a Column<'a>>,
    rows: &[Rows; 2],
    options: &Options,
) -> Result<Vec<Covariate>, Refusal> {
    let each = columns.map(|column| {
        let mut column = column.clone();
        column.retype(Use::Either, options.type_of(&column.name), &mut Vec::new())?;
        covariate([&column; 2], rows, options)
    });
    each.collect::<Result<_, _>>().map_err(|error| Refusal::of(&error, options))
}
