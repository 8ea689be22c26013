//! Text as rows of trimmed cells.

use csv::StringRecord;

use super::cell::tidy;
use super::source::Source;
use crate::table::error::{TableError, TableErrorKind};
use crate::table::message::Place;

/// The rows that are not empty, from some offset on.
pub(crate) struct Records<'a> {
    source: &'a Source,
    start: usize,
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

pub(crate) struct Row<'a> {
    /// Where the row starts in the text.
    pub offset: usize,
    record: &'a StringRecord,
}

impl<'a> Row<'a> {
    /// A row may stop short: spreadsheets drop empty cells from its end.
    pub fn cell(&self, column: usize) -> &'a str {
        self.record.get(column).map_or("", tidy)
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.record.iter().map(tidy)
    }

    /// How many cells it has, empty ones included.
    pub(crate) fn width(&self) -> usize {
        self.record.len()
    }

    /// The first cell with any text beyond the first `columns`.
    pub(crate) fn overflow(&self, columns: usize) -> Option<&'a str> {
        (columns..self.record.len()).map(|column| self.cell(column)).find(|cell| !cell.is_empty())
    }

    pub(crate) fn place(&self, column: usize) -> Place {
        Place { offset: self.offset, column }
    }
}

impl<'a> Records<'a> {
    pub(crate) fn new(source: &'a Source, start: usize, delimiter: u8) -> Records<'a> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(delimiter);
        let reader = builder.from_reader(&source.text.as_bytes()[start..]);
        Records { source, start, reader, record: StringRecord::new() }
    }

    pub(crate) fn offset(&self) -> usize {
        self.start + self.reader.position().byte() as usize
    }

    pub fn next(&mut self) -> Result<Option<Row<'_>>, TableError> {
        loop {
            let before = self.offset();
            let read = self.reader.read_record(&mut self.record);
            let refuse = |offset, cause: &str| {
                self.source.locate(offset).error(TableErrorKind::BadRow, cause)
            };
            if !read.map_err(|error| refuse(before, &error.to_string()))? {
                return Ok(None);
            }
            let raw = self.source.text[before..self.offset()].trim_start_matches(['\n', '\r']);
            let offset = self.offset() - raw.len();

            // The parser lets a quote that is never closed swallow the rows below it.
            let spans_lines = memchr::memchr2(b'\n', b'\r', self.record.as_slice().as_bytes());
            if spans_lines.is_some() && raw.matches('"').count() % 2 == 1 {
                return Err(refuse(offset, "a quote opens here and is never closed"));
            }
            // In a single column, `""` is how pandas writes a missing value.
            let is_missing_value = self.record.len() == 1 && raw.starts_with('"');
            if is_missing_value || self.record.iter().any(|cell| !tidy(cell).is_empty()) {
                return Ok(Some(Row { offset, record: &self.record }));
            }
        }
    }
}
