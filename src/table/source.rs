//! The text of an input, and the place of each byte in it.

use super::error::TableError;
use super::error::TableErrorKind::PastLimit;
use super::message::Location;

pub(crate) const MOST_BYTES: u64 = 16 << 30;
/// A packed file's own size says nothing of this.
pub(super) const MOST_UNPACKED: u64 = 2 << 30;

/// How an xlsx or ods file starts.
pub(super) const ZIP: &[u8] = b"PK\x03\x04";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Packing {
    Text,
    /// For these two the text is CSV of [raw cells](super::cell::Stored).
    Workbook,
    Parquet,
}

/// The whole text of one input.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("points.csv", std::fs::File::open("examples/points.csv")?)?;
/// assert!(Table::read(source, &Schema::default()).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Source {
    pub(super) place: Location,
    pub(crate) text: String,
    pub(crate) packing: Packing,
    /// The further sheets of a workbook, any of which may be the one that is wanted.
    pub(super) others: Vec<Source>,
}

/// Without the contents, which may be gigabytes.
impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Source")
            .field("name", &self.place.file)
            .field("bytes", &self.text.len())
            .finish_non_exhaustive()
    }
}

impl Source {
    pub(crate) fn of(name: &str, text: String) -> Source {
        Source { place: Location::file(name), text, packing: Packing::Text, others: Vec::new() }
    }

    /// The line that holds byte `offset`, or the row of a workbook or a Parquet file.
    pub(crate) fn locate(&self, offset: usize) -> Location {
        // In our own CSV, every other stretch between quotes lies within a cell.
        let rows_above =
            || self.text[..offset].split('"').step_by(2).map(|it| it.matches('\n').count()).sum();
        let line = match self.packing {
            Packing::Text => line_number(&self.text, offset),
            Packing::Workbook => 1 + rows_above(),
            Packing::Parquet => rows_above(),
        };
        Location { line: Some(line).filter(|&it: &usize| it > 0), ..self.place.clone() }
    }
}

/// Counts from 1. A line ends with LF, CR LF or a lone CR.
pub(super) fn line_number(text: &str, offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[..offset]);
    1 + ends.filter(|&end| !text[end..].starts_with("\r\n")).count()
}

pub(super) fn past_limit(name: &str, most: u64) -> TableError {
    Location::file(name)
        .error(PastLimit, format!("its contents are past the limit of {most} bytes"))
}
