//! A file as a header and rows of trimmed cells.

use std::borrow::Cow;

use csv::StringRecord;
use unicode_normalization::UnicodeNormalization;

use super::layout::{Layout, same_name};
use super::source::Source;
use crate::table::error::{TableError, quoted};
use crate::table::number::Mark;

/// Strips spaces of every kind, including those that have no width.
pub(crate) fn tidy(cell: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last()) {
        return cell;
    }
    let trimmed = cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c));
    // After `, ` a CSV parser takes quotes for part of the text.
    let unquoted = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(' ')).map_or(trimmed, str::trim)
}

/// An accent can be typed as part of its letter or after it. This is the first form.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// How R, pandas, spreadsheets and databases write "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    const SPELLINGS: [&str; 7] = ["", "NA", "NaN", "N/A", "#N/A", "<NA>", "NULL"];
    cell.len() <= 4 && SPELLINGS.iter().any(|spelling| cell.eq_ignore_ascii_case(spelling))
}

pub(crate) struct Sheet {
    pub(crate) source: Source,
    pub(crate) layout: Layout,
    /// The column of positions, once it is known.
    pub position_column: usize,
    /// The decimal mark, if each number cannot be left to show its own.
    pub mark: Option<Mark>,
}

impl Sheet {
    pub(crate) fn new(source: Source, mut layout: Layout) -> Sheet {
        // R's write.table starts each row with a quoted name, and gives that column no heading.
        let quoted_at = |offset: usize| source.text[offset..].starts_with('"');
        if layout.header_start < layout.body_start
            && quoted_at(layout.header_start)
            && let Ok(Some(first)) =
                Records::new(&source, layout.body_start, layout.delimiter).next()
            && first.record.len() == layout.header.len() + 1
            && !first.cell(layout.header.len()).is_empty()
            && quoted_at(first.offset)
            && first.cell(0).parse::<u64>().is_ok()
        {
            layout.header.insert(0, String::new());
        }
        Sheet { source, layout, position_column: 0, mark: None }
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn header(&self) -> &[String] {
        &self.layout.header
    }

    /// The value of the note `# key: value`.
    pub fn note(&self, key: &str) -> Option<&str> {
        let mut notes = self.layout.notes.iter().filter_map(|note| note.split_once(':'));
        notes.find(|(name, _)| same_name(name.trim(), key)).map(|(_, value)| value.trim())
    }

    pub fn rows(&self) -> Records<'_> {
        Records::new(&self.source, self.layout.body_start, self.layout.delimiter)
    }

    /// The column of this name, in any letter case unless that leaves a choice.
    pub(crate) fn find(&self, name: &str) -> Result<Option<usize>, TableError> {
        let columns = |is_it: fn(&str, &str) -> bool| -> Vec<usize> {
            (0..self.header().len()).filter(|&at| is_it(&self.header()[at], tidy(name))).collect()
        };
        match (&columns(same_name)[..], &columns(|a, b| a == b)[..]) {
            ([], _) => Ok(None),
            ([only], _) | (_, [only]) => Ok(Some(*only)),
            _ => Err(self.header_error(format!("more than one column is named {}", quoted(name)))),
        }
    }

    pub(crate) fn require(&self, name: &str, flag: &str) -> Result<usize, TableError> {
        const MOST_LISTED: usize = 100;
        self.find(name)?.ok_or_else(|| {
            let found: Vec<_> =
                self.header().iter().take(MOST_LISTED).map(|cell| quoted(cell)).collect();
            let more = if self.header().len() > MOST_LISTED { ", ..." } else { "" };
            let (name, found) = (quoted(name), found.join(", "));
            self.header_error(format!("no column {name} among {found}{more}; name one with {flag}"))
        })
    }

    /// Finds a cell again, by its data row counted from 0.
    pub(crate) fn place_of(&self, row: usize, column: usize) -> Result<Place, TableError> {
        let (mut rows, mut place) = (self.rows(), Place::default());
        for _ in 0..=row {
            place = rows.next()?.map_or(place, |row| row.place(column));
        }
        Ok(place)
    }

    pub(crate) fn header_error(&self, cause: String) -> TableError {
        self.source.error(self.layout.header_start, cause)
    }

    pub(crate) fn cell_error(&self, place: Place, cause: String) -> TableError {
        let column = self.header().get(place.column).cloned();
        TableError { column, ..self.source.error(place.offset, cause) }
    }
}

/// A cell, by the offset of its row and the index of its column.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub offset: usize,
    pub column: usize,
}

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
            if !read.map_err(|error| self.source.error(before, error))? {
                return Ok(None);
            }
            let raw = self.source.text[before..self.offset()].trim_start_matches(['\n', '\r']);
            let offset = self.offset() - raw.len();

            // The parser lets a quote that is never closed swallow the rows below it.
            let spans_lines = memchr::memchr2(b'\n', b'\r', self.record.as_slice().as_bytes());
            if spans_lines.is_some() && raw.matches('"').count() % 2 == 1 {
                return Err(self.source.error(offset, "a quote opens here and is never closed"));
            }
            // In a single column, `""` is how pandas writes a missing value.
            let is_missing_value = self.record.len() == 1 && raw.starts_with('"');
            if is_missing_value || self.record.iter().any(|cell| !tidy(cell).is_empty()) {
                return Ok(Some(Row { offset, record: &self.record }));
            }
        }
    }
}
