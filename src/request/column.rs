//! One borrowed column.

use super::refusal::{Cause, Refusal};
use crate::request::report::Syntax;
use crate::study::Timeline;

/// An array, or a column of a data frame.
#[derive(Clone, Debug)]
pub struct Column<'a> {
    /// The argument that is the array, or the column's heading.
    pub name: String,
    /// The argument that is the data frame, if there is one.
    pub frame: Option<String>,
    /// The values.
    pub cells: Cells<'a>,
    /// Which cells have no value, beside those that say so themselves.
    pub mask: Mask<'a>,
    /// For times: their kind, and the power of ten of its unit that an integer cell counts in.
    pub times: Option<(Timeline, i16)>,
}

/// A column's values.
#[derive(Clone, Debug)]
pub enum Cells<'a> {
    /// Among times, the least `i64` is missing, as in NumPy.
    Integers(&'a [i64]),
    /// NaN is missing.
    Floats(&'a [f64]),
    /// Texts, and each cell's index among them. Any other code is missing.
    Labels(Vec<String>, &'a [i32]),
}

/// A byte for each cell, which is 0 if the cell has a value.
#[derive(Clone, Copy, Debug)]
pub enum Mask<'a> {
    /// There is no mask.
    None,
    /// The other cells are missing.
    Missing(&'a [u8]),
    /// The user has hidden the other cells, so leaving them out needs no leave.
    Hidden(&'a [u8]),
}

impl Column<'_> {
    pub(super) fn len(&self) -> usize {
        match self.cells {
            Cells::Integers(cells) => cells.len(),
            Cells::Floats(cells) => cells.len(),
            Cells::Labels(_, codes) => codes.len(),
        }
    }

    #[inline]
    pub(super) fn is_hidden(&self, row: usize) -> bool {
        matches!(self.mask, Mask::Hidden(mask) if mask[row] != 0)
    }

    #[inline]
    pub(super) fn lacks(&self, row: usize) -> bool {
        matches!(self.mask, Mask::Missing(mask) | Mask::Hidden(mask) if mask[row] != 0)
            || match &self.cells {
                Cells::Integers(cells) => self.times.is_some() && cells[row] == i64::MIN,
                Cells::Floats(cells) => cells[row].is_nan(),
                Cells::Labels(labels, codes) => codes[row] as usize >= labels.len(),
            }
    }

    pub(super) fn is_complete(&self) -> bool {
        !(0..self.len()).any(|row| self.lacks(row))
    }

    /// The cell as a number, which is NaN if it is missing or a label.
    pub(super) fn number(&self, row: usize) -> f64 {
        match self.cells {
            _ if self.lacks(row) => f64::NAN,
            Cells::Integers(cells) => cells[row] as f64,
            Cells::Floats(cells) => cells[row],
            Cells::Labels(..) => f64::NAN,
        }
    }

    pub(super) fn title(&self) -> String {
        match &self.frame {
            Some(frame) => format!("the column {:?} of {frame}", self.name),
            None => self.name.clone(),
        }
    }

    /// What a message calls the point in this row.
    pub(super) fn row_name(&self, row: usize, syntax: Syntax) -> String {
        match &self.frame {
            Some(frame) => format!("row {} of {frame}", row + syntax.first_row),
            None => format!("{}[{}]", self.name, row + syntax.first_row),
        }
    }

    /// `fault` goes on from the name of the cell.
    pub(super) fn refuse_cell(&self, row: usize, fault: &str, syntax: Syntax) -> Refusal {
        let heading = self.frame.as_ref().map(|_| format!("{:?} in ", self.name));
        let message =
            format!("{}{} {fault}", heading.unwrap_or_default(), self.row_name(row, syntax));
        Refusal { message, cause: Cause::Input(Some(row)) }
    }
}
