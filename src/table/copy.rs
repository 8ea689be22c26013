//! A table's rows as an output repeats them, with numbers that any program can read.

use std::borrow::Cow;

use super::contents::Table;
use super::number::{Mark, as_number};
use super::sheet::Sheet;
use super::text::Row;

/// One sheet, and which of its columns are written anew.
pub(crate) struct Copier<'a> {
    pub sheet: &'a Sheet,
    /// The decimal mark of each such column.
    marks: Vec<Option<Mark>>,
}

impl Table {
    /// One for each sheet.
    pub(crate) fn copiers(&self) -> Vec<Copier<'_>> {
        let mut copiers = Vec::new();
        for (sheet, fields) in self.sheets.iter().zip(&self.fields) {
            let mut marks = vec![None; sheet.header().len()];
            if let (Some(column), None) = (fields.position, self.timeline) {
                marks[column] = Some(sheet.dialect.notation.mark());
            }
            copiers.push(Copier { sheet, marks });
        }
        copiers
    }
}

impl Copier<'_> {
    pub fn cell<'a>(&self, row: &Row<'a>, column: usize) -> Cow<'a, str> {
        let cell = row.cell(column);
        self.marks[column].and_then(|mark| as_number(cell, Some(mark))).unwrap_or(cell.into())
    }
}
