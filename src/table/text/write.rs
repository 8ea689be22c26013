//! Writes CSV in which users' text stays text.

use std::io::{self, Write};

use crate::table::number::is_number;

/// Whether cells that a spreadsheet would run as a formula get an apostrophe in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guard {
    On,
    Off,
}

impl Guard {
    /// Text that already looks guarded is guarded again, so that removal is never in doubt.
    fn applies_to(self, cell: &str) -> bool {
        // The standard library knows `-Inf` in all its spellings.
        self.may_apply_to(cell) && cell.parse::<f64>().is_err()
    }

    fn may_apply_to(self, cell: &str) -> bool {
        self == Guard::On
            && cell.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
            && !is_number(cell)
    }

    pub(crate) fn remove(self, cell: &str) -> &str {
        cell.strip_prefix('\'').filter(|bare| self.may_apply_to(bare)).unwrap_or(cell)
    }
}

pub(crate) struct CsvWriter<W: Write> {
    writer: csv::Writer<W>,
    guard: Guard,
    guarded: usize,
}

impl<W: Write> CsvWriter<W> {
    pub fn new(output: W, guard: Guard) -> Self {
        let writer = csv::WriterBuilder::new().buffer_capacity(1 << 16).from_writer(output);
        CsvWriter { writer, guard, guarded: 0 }
    }

    pub fn cell(&mut self, cell: &str) -> io::Result<()> {
        let written = if self.guard.applies_to(cell) {
            self.guarded += 1;
            self.writer.write_field(format!("'{cell}"))
        } else {
            self.writer.write_field(cell)
        };
        written.map_err(into_io)
    }

    /// Writes the last cells of a row, and ends it.
    pub fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
        cells.into_iter().try_for_each(|cell| self.cell(cell))?;
        self.writer.write_record(None::<&str>).map_err(into_io)
    }

    /// Returns how many cells the guard has changed.
    pub fn finish(mut self) -> io::Result<usize> {
        self.writer.flush().map(|()| self.guarded)
    }
}

/// Keeps the kind of an I/O error, by which callers recognise a closed pipe.
fn into_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
