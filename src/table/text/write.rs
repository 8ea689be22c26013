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

/// It makes many small writes, so its output should be buffered. The csv crate, which can resume
/// within any cell, takes three times as long.
pub(crate) struct CsvWriter<W: Write> {
    output: W,
    guard: Guard,
    guarded: usize,
    is_in_row: bool,
}

impl<W: Write> CsvWriter<W> {
    pub fn new(output: W, guard: Guard) -> Self {
        CsvWriter { output, guard, guarded: 0, is_in_row: false }
    }

    #[inline]
    pub fn cell(&mut self, cell: &str) -> io::Result<()> {
        if std::mem::replace(&mut self.is_in_row, true) {
            self.output.write_all(b",")?;
        }
        if is_plain(cell.as_bytes()) {
            return self.output.write_all(cell.as_bytes());
        }
        if self.guard.applies_to(cell) {
            self.guarded += 1;
            return self.text(&format!("'{cell}"));
        }
        self.text(cell)
    }

    fn text(&mut self, text: &str) -> io::Result<()> {
        // All four lie at or below the comma, and so most bytes fail the first test.
        if text.bytes().any(|byte| byte <= b',' && b",\"\r\n".contains(&byte)) {
            return write!(self.output, "\"{}\"", text.replace('"', "\"\""));
        }
        self.output.write_all(text.as_bytes())
    }

    /// Writes the last cells of a row, and ends it. A row of one empty cell would read as none.
    pub fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
        cells.into_iter().try_for_each(|cell| self.cell(cell))?;
        self.is_in_row = false;
        self.output.write_all(b"\n")
    }

    /// Returns how many cells the guard has changed.
    pub fn finish(mut self) -> io::Result<usize> {
        self.output.flush().map(|()| self.guarded)
    }
}
