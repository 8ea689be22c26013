//! One borrowed column, and which of a frame's rows hold each side's points.

use std::borrow::Cow;

use super::refusal::{Refusal, RefusalKind};
use crate::request::front_end::FrontEnd;
use crate::request::points::SkippedRows;
use crate::study::Timeline;
use crate::study::design::coordinates::scaled;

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
    /// Each cell counts in this power of ten, which is from −18 to 0.
    Decimals(&'a [i64], i16),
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
            Cells::Integers(cells) | Cells::Decimals(cells, _) => cells.len(),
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
                Cells::Decimals(..) => false,
                Cells::Floats(cells) => cells[row].is_nan(),
                Cells::Labels(labels, codes) => codes[row] as usize >= labels.len(),
            }
    }

    pub(super) fn is_complete(&self) -> bool {
        // With no way out of it, the compiler can make this loop test several cells at once.
        (0..self.len()).fold(true, |is_complete, row| is_complete & !self.lacks(row))
    }

    /// The power of ten that an integer cell counts in.
    pub(super) fn exponent(&self) -> i16 {
        match (&self.cells, self.times) {
            (&Cells::Decimals(_, exponent), _) | (_, Some((_, exponent))) => exponent,
            _ => 0,
        }
    }

    /// The cell as a number, which is NaN if it is missing or a label.
    pub(super) fn number(&self, row: usize) -> f64 {
        match self.cells {
            _ if self.lacks(row) => f64::NAN,
            Cells::Integers(cells) => cells[row] as f64,
            Cells::Decimals(cells, exponent) => scaled(cells[row] as f64, exponent),
            Cells::Floats(cells) => cells[row],
            Cells::Labels(..) => f64::NAN,
        }
    }

    /// The cell as a number of partners, unless it is missing.
    pub(super) fn count(&self, row: usize, front_end: FrontEnd) -> Result<Option<u32>, Refusal> {
        if self.times.is_some() || matches!(self.cells, Cells::Labels(..)) {
            return Err(format!("{} must hold numbers of partners", self.title()).into());
        }
        match self.number(row) {
            missing if missing.is_nan() => Ok(None),
            // The cast makes whatever is too large to bind, infinity included, unlimited.
            count if count >= 0.0 && count.floor() == count => Ok(Some(count as u32)),
            _ => Err(self.refuse_cell(row, "must be a whole number, and not negative", front_end)),
        }
    }

    pub(super) fn title(&self) -> String {
        match &self.frame {
            Some(frame) => format!("the column {:?} of {frame}", self.name),
            None => self.name.clone(),
        }
    }

    /// What a message calls the point in this row.
    pub(super) fn row_name(&self, row: usize, front_end: FrontEnd) -> String {
        match &self.frame {
            Some(frame) => format!("row {} of {frame}", front_end.row_number(row)),
            None => format!("{}[{}]", self.name, front_end.row_number(row)),
        }
    }

    /// `fault` goes on from the name of the cell.
    pub(super) fn refuse_cell(&self, row: usize, fault: &str, front_end: FrontEnd) -> Refusal {
        let heading = self.frame.as_ref().map(|_| format!("{:?} in ", self.name));
        let message =
            format!("{}{} {fault}", heading.unwrap_or_default(), self.row_name(row, front_end));
        Refusal { message, cause: RefusalKind::Input(Some(row)) }
    }
}

/// The rows that have a point, and what is known of the others.
pub(super) struct Sample {
    pub rows: [Rows; 2],
    pub skipped: SkippedRows,
    pub label_of_t: Option<String>,
}

/// One side's, in ascending order.
#[derive(Clone, Debug)]
pub(super) enum Rows {
    /// This many, so that a column serves as it stands.
    All(usize),
    Only(Vec<u32>),
}

impl Rows {
    pub fn len(&self) -> usize {
        match self {
            Rows::All(count) => *count,
            Rows::Only(rows) => rows.len(),
        }
    }

    #[inline]
    pub fn of_point(&self, index: usize) -> usize {
        match self {
            Rows::All(_) => index,
            Rows::Only(rows) => rows[index] as usize,
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        (0..self.len()).map(|index| self.of_point(index))
    }

    /// The rest of the first `count` rows.
    pub fn others(&self, count: usize) -> impl Iterator<Item = usize> {
        let mut own = self.iter().peekable();
        // There is no need to walk rows that leave no gap.
        let start = if self.len() == count { count } else { 0 };
        (start..count).filter(move |row| own.next_if_eq(row).is_none())
    }

    pub fn pick<'a, T: Copy>(&self, cells: &'a [T]) -> Cow<'a, [T]> {
        match self {
            Rows::All(_) => Cow::Borrowed(cells),
            Rows::Only(rows) => rows.iter().map(|&row| cells[row as usize]).collect(),
        }
    }
}
