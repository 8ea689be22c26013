//! Costs as Python and R hold them.

use super::refusal::Refusal;
use crate::Side;
use crate::model::network::{Cells, CostMatrix};
use crate::request::costs::UntiedCosts;
use crate::request::front_end::FrontEnd;
use crate::study::design::costs::CostNotation;

/// The cells of a matrix.
#[derive(Clone, Copy, Debug)]
pub enum CostCells<'a> {
    /// Infinity forbids a pair.
    Floats(&'a [f64]),
    /// Their totals are exact.
    Integers(&'a [i64]),
}

/// Which pair each cell is for.
#[derive(Clone, Debug)]
pub enum CellOrder {
    /// There is one for every pair, and those of each point of this side are neighbours.
    Dense(Side),
    /// Each has its row and its column, from 0.
    Listed(Vec<[u32; 2]>),
}

impl<'a> UntiedCosts<'a> {
    /// Refuses a matrix that is too large, before the caller makes a copy of it.
    pub fn require_within_limits(sizes: [usize; 2], listed: Option<usize>) -> Result<(), Refusal> {
        Ok(CostMatrix::require_within_limits(sizes, listed)?)
    }

    /// A dense matrix of floats is borrowed. `data_rows` may say which row of the data each of its rows
    /// and columns is for, with `u32::MAX` for an id that the data lacks.
    pub fn lent(
        sizes: [usize; 2],
        (cells, order): (CostCells<'a>, CellOrder),
        data_rows: [Option<Vec<u32>>; 2],
        front_end: FrontEnd,
    ) -> Result<UntiedCosts<'a>, Refusal> {
        let (cells, notation) = match cells {
            CostCells::Floats(floats) => (Cells::of_floats(floats), CostNotation::Floats),
            CostCells::Integers(whole) => (Cells::of_integers(whole), CostNotation::Steps(0)),
        };
        let is_inside =
            |pair: &[u32; 2]| Side::BOTH.iter().all(|&it| (pair[it] as usize) < sizes[it]);
        let count = cells.floats.len();
        CostMatrix::require_within_limits(sizes, Some(count))?;
        let matrix = match order {
            CellOrder::Dense(major) if count == sizes[Side::S] * sizes[Side::T] => {
                CostMatrix::dense(sizes, major, cells)
            }
            CellOrder::Listed(pairs) if count == pairs.len() && pairs.iter().all(is_inside) => {
                CostMatrix::listed(sizes, &pairs, &cells).map_err(|[repeat, _]| {
                    let [row, column] = pairs[repeat].map(|it| it as usize + front_end.first_row());
                    format!("the pair of row {row} and column {column} is listed twice")
                })?
            }
            _ => return Err("the cells of the costs do not fit their shape".to_owned().into()),
        };
        Ok(UntiedCosts { matrix, notation, data_rows })
    }
}
