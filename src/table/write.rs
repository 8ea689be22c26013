//! Writes CSV in which users' text stays text.

use std::io::{self, Write};

use super::number::is_number;

/// Whether cells that a spreadsheet would run as a formula get an apostrophe in front.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guard {
    On,
    Off,
}

impl Guard {
    /// Text that already looks guarded is guarded again, so that removal is never in doubt.
    #[inline]
    fn applies_to(self, cell: &str) -> bool {
        // The standard library knows `-Inf` in all its spellings.
        self.may_apply_to(cell) && cell.parse::<f64>().is_err()
    }

    #[inline]
    fn may_apply_to(self, cell: &str) -> bool {
        let first = cell.bytes().find(|&byte| byte != b'\'');
        self == Guard::On
            && matches!(first, Some(b'=' | b'+' | b'-' | b'@' | b'\t' | b'\r'))
            && !is_number(cell)
    }

    pub(crate) fn remove(self, cell: &str) -> &str {
        cell.strip_prefix('\'').filter(|bare| self.may_apply_to(bare)).unwrap_or(cell)
    }
}

/// True of nearly every cell, and only of those that need neither the guard nor quotes.
#[inline]
pub(crate) fn is_plain(cell: &[u8]) -> bool {
    cell.first().is_some_and(u8::is_ascii_alphanumeric)
        && cell.iter().fold(true, |is_plain, &byte| is_plain & (byte > b','))
}

pub(crate) struct CsvWriter<W: Write> {
    writer: csv::Writer<W>,
    guard: Guard,
    guarded: usize,
}

impl<W: Write> CsvWriter<W> {
    pub fn new(output: W, delimiter: u8, guard: Guard) -> Self {
        let writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(output);
        CsvWriter { writer, guard, guarded: 0 }
    }

    pub fn cell(&mut self, cell: &str) -> io::Result<()> {
        let applies = self.guard.applies_to(cell);
        self.guarded += usize::from(applies);
        match applies {
            true => self.writer.write_field(format!("'{cell}")),
            false => self.writer.write_field(cell),
        }
        .map_err(plain_error)
    }

    /// Writes the last cells of a row, and ends it.
    pub fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
        cells.into_iter().try_for_each(|cell| self.cell(cell))?;
        self.writer.write_record(None::<&str>).map_err(plain_error)
    }

    /// Returns how many cells the guard has changed.
    pub fn finish(mut self) -> io::Result<usize> {
        self.writer.flush().map(|()| self.guarded)
    }
}

/// The crate's own conversion would hide that a pipe was closed.
fn plain_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
