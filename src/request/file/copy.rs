//! A table's ids and rows as an output repeats them, with numbers that any program can read.

use std::borrow::Cow;

use super::contents::Table;
use super::error::Remark;
use super::message::{Location, listed};
use super::number::{Mark, MarkEvidence, as_number};
use super::sheet::Sheet;
use super::text::{Missing, Records, Row};
use super::typing::CellType;

/// One sheet, and which of its columns are written anew.
pub(crate) struct Copier<'a> {
    pub sheet: &'a Sheet,
    /// The decimal mark of each such column.
    marks: Vec<Option<Mark>>,
}

impl Table {
    pub(crate) fn longest_id(&self) -> usize {
        self.sides.iter().map(|side| side.ids.longest).max().unwrap_or(0)
    }

    /// Whether any sheet has a column of demands or capacities.
    #[cfg(feature = "cli")]
    pub(crate) fn has_bounds(&self) -> bool {
        self.fields.iter().any(|fields| fields.demand.or(fields.capacity).is_some())
    }

    /// Frees the files' text, after which their rows can no longer be copied.
    #[cfg(feature = "cli")]
    pub(crate) fn forget_rows(&mut self) {
        self.sheets = Vec::new();
    }

    /// One for each sheet. A remark names the columns, other than the positions, that change.
    pub(crate) fn copiers(&self, remarks: &mut Vec<Remark>) -> Vec<Copier<'_>> {
        let mut copiers = Vec::new();
        for (sheet, fields) in self.sheets.iter().zip(&self.fields) {
            let mut marks = decimal_commas(sheet, &self.missing);
            fields.id.into_iter().chain(fields.position).for_each(|column| marks[column] = None);
            let changed = sheet.header().iter().zip(&marks).filter(|(_, mark)| mark.is_some());
            let changed: Vec<String> = changed.map(|(name, _)| name.clone()).collect();
            if !changed.is_empty() {
                let cause = format!("decimal commas are written as points in {}", listed(&changed));
                remarks.push(Location::file(sheet.name()).remark(cause));
            }
            if let (Some(column), None) = (fields.position, self.points.timeline) {
                marks[column] = Some(sheet.dialect.notation.mark());
            }
            copiers.push(Copier { sheet, marks });
        }
        copiers
    }

    /// Where each row starts in its sheet.
    pub(crate) fn row_offsets(&self) -> Vec<usize> {
        let of_sheet = |mut rows: Records<'_>| {
            Vec::from_iter(std::iter::from_fn(|| Some(rows.next_if_sound()?.offset)))
        };
        self.sheets.iter().flat_map(|sheet| of_sheet(sheet.rows())).collect()
    }
}

impl Copier<'_> {
    pub fn cell<'a>(&self, row: &Row<'a, '_>, column: usize) -> Cow<'a, str> {
        let cell = row.cell(column);
        let is_text = |_: &Mark| self.sheet.source.typing.of(row.place(column)) == CellType::Text;
        self.marks[column]
            .filter(is_text)
            .and_then(|mark| as_number(cell, Some(mark)))
            .unwrap_or(cell.into())
    }
}

/// Marks each column that has only numbers, and some comma or point among them, if the file has
/// decimal commas. A column such as `1,234` cannot show that by itself.
fn decimal_commas(sheet: &Sheet, missing: &Missing) -> Vec<Option<Mark>> {
    let (width, shown) = (sheet.header().len(), sheet.dialect.notation.shown_mark);
    if shown == Some(Mark::Point)
        || !sheet.dialect.layout.may_have_commas(&sheet.source) && shown.is_none()
    {
        return vec![None; width];
    }
    // `None` once a cell is no number, and otherwise whether any has a mark, and what those show.
    let mut columns: Vec<_> = (0..width).map(|_| Some((false, MarkEvidence::default()))).collect();
    let mut rows = sheet.rows();
    while let Some(row) = rows.next_if_sound() {
        for (at, (column, cell)) in columns.iter_mut().zip(row.cells()).enumerate() {
            // R writes infinities as words.
            let is_neutral = || missing.has(cell) || cell.parse().is_ok_and(f64::is_infinite);
            match column {
                _ if sheet.source.typing.of(row.place(at)) == CellType::Fraction => {}
                Some((has_marks, evidence)) if as_number(cell, Some(Mark::Comma)).is_some() => {
                    *has_marks |= cell.contains([',', '.']);
                    evidence.see(cell, row.place(at));
                }
                Some(_) if !is_neutral() => *column = None,
                _ => {}
            }
        }
    }
    let has_commas =
        shown.is_some() || columns.iter().flatten().any(|(_, it)| it.shown().is_some());
    let mark = |column: Option<(bool, _)>| (has_commas && column?.0).then_some(Mark::Comma);
    columns.into_iter().map(mark).collect()
}
