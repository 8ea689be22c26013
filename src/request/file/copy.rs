//! A table's rows as an output repeats them, with numbers that any program can read.

use std::borrow::Cow;
use std::io::{self, Write};

use super::table::{File, Table};
use crate::table::cell::{Missing, Stored};
use crate::table::number::as_number;
use crate::table::records::{Records, Row};
use crate::table::sheet::Sheet;
use crate::table::source::Packing;
use crate::table::write::CsvWriter;
use crate::table::{Mark, Remark, TableError, listed};

/// One sheet, and which of its columns are written anew.
pub(crate) struct Copier<'a> {
    pub sheet: &'a Sheet,
    /// The decimal mark of each such column.
    marks: Vec<Option<Mark>>,
}

impl Table {
    pub(crate) fn longest_id(&self) -> usize {
        self.files.iter().map(|file| file.ids.longest).max().unwrap_or(0)
    }

    /// That of the first file.
    pub(crate) fn sheet(&self) -> &Sheet {
        self.sheets().next().expect("its rows have not been forgotten")
    }

    pub(crate) fn mark(&self) -> Mark {
        self.files[0].mark.unwrap_or(Mark::Point)
    }

    /// Whether any file has a column of demands or capacities.
    pub(crate) fn has_bounds(&self) -> bool {
        self.files.iter().any(|file| file.has_bounds)
    }

    /// Frees the files' text, after which their rows can no longer be copied.
    pub(crate) fn forget_rows(&mut self) {
        let sheets = Vec::from_iter(self.files.iter_mut().map(|file| file.sheet.take()));
        // To give back so much memory takes a while. If no thread can be had, this one does it.
        _ = std::thread::Builder::new().spawn(|| drop(sheets));
    }

    /// Refuses a cell that a copy would leave empty, though it is not.
    pub(crate) fn require_copyable(&self) -> Result<(), TableError> {
        for sheet in self.sheets().filter(|it| it.source.packing != Packing::Text) {
            let mut rows = sheet.rows();
            while let Some(row) = rows.next()? {
                // A spreadsheet exports merged cells in the same way.
                let mut columns = (0..sheet.header().len())
                    .filter(|&it| Stored::split(row.raw(it)).0 != Stored::Merged);
                columns.try_for_each(|column| sheet.require_stored(&row, column))?;
            }
        }
        Ok(())
    }

    /// One for each sheet. A remark names the columns, other than the positions, that change.
    pub(crate) fn copiers(&self, remarks: &mut Vec<Remark>) -> Vec<Copier<'_>> {
        let mut copiers = Vec::new();
        for (sheet, File { id_column, position, mark, .. }) in self.sheets().zip(&self.files) {
            let mut marks = decimal_commas(sheet, *mark, &self.missing);
            id_column
                .iter()
                .copied()
                .chain(position.map(|it| it.0))
                .for_each(|column| marks[column] = None);
            let changed = sheet.header().iter().zip(&marks).filter(|(_, mark)| mark.is_some());
            let changed: Vec<String> = changed.map(|(name, _)| name.clone()).collect();
            if !changed.is_empty() {
                remarks.push(sheet.place().remark(format!(
                    "decimal commas are written as points in {}",
                    listed(&changed)
                )));
            }
            if let &Some((column, own)) = position {
                marks[column] = own.or(*mark).or(Some(Mark::Point));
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
        self.sheets().flat_map(|sheet| of_sheet(sheet.rows())).collect()
    }
}

impl Copier<'_> {
    /// Writes a cell for each of the `columns`. It is empty where the row or the column is lacking.
    pub fn write(
        &self,
        row: Option<&Row<'_>>,
        columns: &[Option<usize>],
        writer: &mut CsvWriter<impl Write>,
    ) -> io::Result<()> {
        columns.iter().try_for_each(|&column| {
            writer.cell(
                &row.zip(column).map(|(row, column)| self.cell(row, column)).unwrap_or_default(),
            )
        })
    }

    pub fn cell<'a>(&self, row: &Row<'a>, column: usize) -> Cow<'a, str> {
        let (stored, cell) = Stored::split(row.raw(column));
        let mark = self.marks[column].filter(|_| stored == Stored::Text);
        mark.and_then(|mark| as_number(cell, Some(mark))).unwrap_or(cell.into())
    }
}

/// Marks each column that has only numbers, and some comma or point among them, if the file has
/// decimal commas. A column such as `1,234` cannot show that by itself.
fn decimal_commas(sheet: &Sheet, shown: Option<Mark>, missing: &Missing) -> Vec<Option<Mark>> {
    // `None` once a cell is no number, and otherwise whether any has a mark, and any a certain comma.
    let mut columns =
        vec![Some([false; 2]).filter(|_| shown != Some(Mark::Point)); sheet.header().len()];
    let mut rows = sheet.rows();
    while columns.iter().any(Option::is_some)
        && let Some(row) = rows.next_if_sound()
    {
        for (at, column) in columns.iter_mut().enumerate() {
            let (Some([has_marks, is_certain]), (Stored::Text, cell)) =
                (column.as_mut(), Stored::split(row.raw(at)))
            else {
                continue;
            };
            if as_number(cell, Some(Mark::Comma)).is_some() {
                *has_marks |= cell.contains([',', '.']);
                *is_certain |= as_number(cell, Some(Mark::Point)).is_none();
            // R writes infinities as words.
            } else if !missing.has(cell) && !cell.parse().is_ok_and(f64::is_infinite) {
                *column = None;
            }
        }
    }
    let has_commas = shown.is_some() || columns.iter().flatten().any(|it| it[1]);
    columns.into_iter().map(|column| (has_commas && column?[0]).then_some(Mark::Comma)).collect()
}
