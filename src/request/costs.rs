//! Costs of the user's own, and which row of the data each of their rows and columns is for.

use std::sync::Arc;

use super::columns::{Rows, Sample};
use super::options::Options;
use crate::Side;
use crate::model::network::{Cells, CostMatrix};
use crate::study::design::amount::scaled;
use crate::study::design::costs::{CostNotation, StatedCosts};

/// A matrix with a row for each point of S, and a column for each point of T.
#[derive(Debug)]
pub struct UntiedCosts<'a> {
    pub(super) matrix: CostMatrix<'a>,
    pub(super) notation: CostNotation,
    /// The row of the data for each row of the matrix, and for each column. Without those they are
    /// in the order of the data.
    pub(super) data_rows: [Option<Vec<u32>>; 2],
}

/// Why costs do not fit the data.
pub(super) enum Misfit {
    Size(String),
    /// The row or column with this number, and what is wrong with its id.
    Id(Side, usize, String),
}

/// What a matrix has for each point of a side.
pub(super) const AXES: [&str; 2] = ["row", "column"];

impl<'a> UntiedCosts<'a> {
    /// The costs between the points of the `sample`. The matrix is not copied if it has just those, in order.
    pub(super) fn tied(
        self,
        sample: &Sample,
        options: &Options,
    ) -> Result<StatedCosts<'a>, Misfit> {
        let [s, t] = Side::BOTH.map(|side| self.indices(side, sample));
        let (indices, sizes) = ([s?, t?], sample.rows.each_ref().map(Rows::len));
        let is_kept =
            |side: Side| indices[side].iter().copied().eq((0..sizes[side] as u32).map(Some));
        let (mut matrix, mut notation) = (self.matrix, self.notation);
        if !Side::BOTH.into_iter().all(is_kept) {
            matrix = matrix.renumbered(sizes, indices.each_ref().map(Vec::as_slice));
        }
        if let (Some(places), CostNotation::Floats) = (options.decimals.map(i16::from), notation) {
            let in_steps = |&cell: &f64| match cell.is_finite() {
                true => scaled(cell, places).round().clamp(f64::MIN, f64::MAX),
                false => cell,
            };
            matrix.cells =
                Cells::of_floats(Vec::from_iter(matrix.cells.floats.iter().map(in_steps)));
            notation = CostNotation::Steps(-places);
        }
        Ok(StatedCosts { matrix: Arc::new(matrix), notation })
    }

    /// The point of each of the matrix's rows or columns, unless that has been skipped.
    fn indices(&self, side: Side, sample: &Sample) -> Result<Vec<Option<u32>>, Misfit> {
        let skipped = sample.skipped.iter().filter(|it| it.1 == Some(side)).map(|it| (it.0, None));
        let points =
            sample.rows[side].iter().zip(0..).map(|(row, index)| (row as u32, Some(index)));
        let mut own = Vec::from_iter(points.chain(skipped));
        own.sort_unstable();
        let Some(data_rows) = &self.data_rows[side] else {
            let (size, axis) = (self.matrix.sizes[side], AXES[side]);
            return match size == own.len() {
                true => Ok(own.into_iter().map(|it| it.1).collect()),
                false => Err(Misfit::Size(format!(
                    "the costs need a {axis} for each of the {} points of {side}, but have {size}",
                    own.len()
                ))),
            };
        };
        let mut is_taken = vec![false; own.len()];
        let index = |(nth, row): (usize, &u32)| match own.binary_search_by_key(row, |it| it.0) {
            Ok(at) if !std::mem::replace(&mut is_taken[at], true) => Ok(own[at].1),
            Ok(_) => Err(Misfit::Id(
                side,
                nth,
                format!("names the same point as an earlier {}", AXES[side]),
            )),
            Err(_) if sample.skipped.contains(&(*row, None)) => Ok(None),
            Err(_) => Err(Misfit::Id(side, nth, format!("is not the id of a point of {side}"))),
        };
        data_rows.iter().enumerate().map(index).collect()
    }
}
