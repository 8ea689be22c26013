//! What a workbook knows of its cells that their text does not show. For a text file it is empty.
#![cfg_attr(not(feature = "workbook"), expect(dead_code))]

use std::collections::BTreeSet;
use std::ops::Range;

use crate::table::message::Place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CellType {
    /// It means what it would in a text file.
    Text,
    /// A number that is not whole. It is written with a point, whatever the text cells have.
    Fraction,
    /// A date in ISO 8601, or a clock time that may be negative or pass 24 hours.
    Time,
    /// Such as `#DIV/0!`.
    Error,
    /// A formula that has no stored value. Its text is empty.
    Uncomputed,
}

/// Why cells may not hold what their user sees. That matters only in a column that is used.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Concern {
    Uncomputed,
    Error,
    /// A formula in a workbook that asks to be recalculated.
    MayBeStale,
    Merged,
}

/// A block of cells. Rows and columns count from 0.
#[derive(Clone)]
pub(crate) struct Stretch {
    pub rows: Range<u32>,
    pub columns: Range<u32>,
}

impl Stretch {
    pub fn cell(row: u32, column: u32) -> Stretch {
        Stretch { rows: row..row.saturating_add(1), columns: column..column.saturating_add(1) }
    }
}

#[derive(Default)]
pub(crate) struct Typing {
    /// The offset in the text and the number of each row that has cells.
    rows: Vec<(usize, u32)>,
    /// The row's offset, the column and the type of each fraction and time, in order.
    typed: Vec<(usize, u32, CellType)>,
    /// The columns in which some text cell has a digit after a comma, or after a point.
    pub with_commas: BTreeSet<usize>,
    pub with_points: BTreeSet<usize>,
    /// The texts of the error cells.
    pub errors: BTreeSet<String>,
    pub concerns: Vec<(Concern, Stretch)>,
}

impl Typing {
    /// Does nothing if that row is already the latest.
    pub fn start_row(&mut self, row: u32, offset: usize) {
        if self.rows.last().is_none_or(|&(_, latest)| latest != row) {
            self.rows.push((offset, row));
        }
    }

    /// Adds the next cell of the latest row.
    pub fn add_cell(&mut self, column: u32, kind: CellType, text: &str) {
        let (offset, row) = *self.rows.last().expect("a row has been started");
        let count = |mark| {
            text.as_bytes()
                .windows(2)
                .filter(|two| two[0] == mark && two[1].is_ascii_digit())
                .count()
        };
        match kind {
            // A title is no number, though an amount may name its currency.
            CellType::Text if text.chars().filter(|it| it.is_alphabetic()).count() > 4 => {}
            CellType::Text => {
                // Several points in one number group its thousands, as they do beside commas.
                self.with_commas
                    .extend((count(b',') > 0 || count(b'.') > 1).then_some(column as usize));
                self.with_points.extend((count(b'.') > 0).then_some(column as usize));
            }
            CellType::Fraction | CellType::Time => self.typed.push((offset, column, kind)),
            CellType::Error => {
                self.errors.insert(text.to_owned());
                self.concerns.push((Concern::Error, Stretch::cell(row, column)));
            }
            CellType::Uncomputed => {
                self.concerns.push((Concern::Uncomputed, Stretch::cell(row, column)));
            }
        }
    }

    /// [`Fraction`](CellType::Fraction), [`Time`](CellType::Time), or else text.
    #[inline]
    pub fn of(&self, place: Place) -> CellType {
        let key = |&(offset, column, _): &(usize, u32, CellType)| (offset, column as usize);
        let found = self.typed.binary_search_by_key(&(place.offset, place.column), key);
        found.map_or(CellType::Text, |at| self.typed[at].2)
    }

    /// The row that holds an offset. Lines would count the breaks within cells too.
    pub fn row_at(&self, offset: usize) -> Option<u32> {
        let after = self.rows.partition_point(|&(start, _)| start <= offset);
        Some(self.rows[after.checked_sub(1)?].1)
    }
}
