//! Text as rows of trimmed cells.
//!
//! The crate csv splits a row. It makes some row of any text, so that one stray quote would swallow the
//! rows below it. Here a quoted cell must close, and nothing may follow its closing quote.

use std::borrow::Cow;
use std::ops::Range;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::cell::{Stored, is_note, tidy};
use super::error::{TableError, TableErrorKind};
use super::hints::Delimiter;
use super::message::Cause;
use super::source::Source;
use super::stops::{BLOCK, stops};

#[derive(Clone, Copy)]
pub(crate) struct Punctuation {
    pub delimiter: Delimiter,
    pub has_quotes: bool,
    /// Whether there may be comments among the rows.
    pub has_comments: bool,
}

impl Punctuation {
    /// Where there are several columns, `#12` may be an id.
    fn is_comment(self, line: &str) -> bool {
        let may_be_id = line.get(1..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        is_note(line) && (self.delimiter == Delimiter::None || !may_be_id)
    }
}

/// The rows that are not empty, from some offset on.
pub(crate) struct Records<'a> {
    source: &'a Source,
    syntax: Punctuation,
    /// The offsets of the rows to leave out, in order.
    passed_over: &'a [usize],
    /// The offset of the next byte to read.
    at: usize,
    /// No row starts at this offset or past it.
    end: usize,
    cells: Vec<Cow<'a, str>>,
    /// With the bytes of the cells that it has made of the last row, and the end of each.
    reader: Box<Reader>,
    unquoted: Vec<u8>,
    ends: Vec<usize>,
}

pub(crate) struct Row<'a> {
    /// Where the row starts in the text.
    pub offset: usize,
    /// As it is written.
    pub text: &'a str,
    pub has_quotes: bool,
    cells: &'a [Cow<'a, str>],
}

/// An error that has not yet counted its line. A part that was scanned from a wrong start is likely to
/// have one, which nobody will see.
pub(super) struct BadRow {
    pub offset: usize,
    pub cause: Cause,
}

impl BadRow {
    pub fn located(self, source: &Source) -> TableError {
        source.locate(self.offset).error(TableErrorKind::BadRow, self.cause)
    }
}

impl<'a> Row<'a> {
    /// A row may stop short: spreadsheets drop empty cells from its end.
    #[inline]
    pub fn raw(&self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn cell(&self, column: usize) -> &'a str {
        Stored::split(self.raw(column)).1
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &'a str> + Clone + use<'a> {
        self.cells.iter().map(|cell| Stored::split(cell).1)
    }
}

impl<'a> Records<'a> {
    pub(super) fn new(
        source: &'a Source,
        start: usize,
        syntax: Punctuation,
        passed_over: &'a [usize],
    ) -> Records<'a> {
        // No text has this byte.
        let delimiter = if let Delimiter::Byte(byte) = syntax.delimiter { byte } else { 0xff };
        let reader =
            ReaderBuilder::new().delimiter(delimiter).quoting(syntax.has_quotes).build().into();
        let (cells, unquoted, ends, end) =
            (Vec::new(), vec![0; 256], vec![0; 16], source.text.len());
        let mut records =
            Records { source, syntax, passed_over, at: start, end, cells, reader, unquoted, ends };
        records.restart();
        records
    }

    /// A reader that has read nothing would drop a byte-order mark, and so shift every offset.
    fn restart(&mut self) {
        self.reader.reset();
        self.reader.read_record(b"\n", &mut self.unquoted, &mut self.ends);
    }

    /// Only the rows that start within these offsets, of which the first must lie between two rows.
    pub(super) fn within(self, offsets: Range<usize>) -> Records<'a> {
        Records { at: offsets.start, end: offsets.end, ..self }
    }

    /// Cuts what is left into parts of at least `bytes` bytes. Each starts where a line does, though
    /// that may be within a quoted cell.
    pub(super) fn parts(mut self, bytes: usize) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        while self.at < self.end {
            let start = self.at;
            self.at = self.end.min(start + bytes);
            self.skip_while(|byte| !is_line_end(byte));
            self.skip_while(is_line_end);
            parts.push(start..self.at);
        }
        parts
    }

    pub(super) fn offset(&self) -> usize {
        self.at
    }

    pub fn next(&mut self) -> Result<Option<Row<'_>>, TableError> {
        let source = self.source;
        self.next_or_fault().map_err(|fault| fault.located(source))
    }

    /// For gathering evidence, which ends at a fault and leaves it for the reading to report.
    pub fn next_if_sound(&mut self) -> Option<Row<'_>> {
        self.next_or_fault().ok().flatten()
    }

    /// Goes back or forth to the row at an offset.
    pub fn at(&mut self, offset: usize) -> Result<Option<Row<'_>>, TableError> {
        self.at = offset;
        self.next()
    }

    #[inline(always)]
    pub(super) fn next_or_fault(&mut self) -> Result<Option<Row<'_>>, BadRow> {
        let text = self.source.text.as_str();
        loop {
            self.skip_while(is_line_end);
            let offset = self.at;
            let Some(first) = self.peek().filter(|_| offset < self.end) else { return Ok(None) };
            if self.syntax.has_comments && matches!(first, b'#' | b' ' | b'\t') {
                self.skip_while(|byte| !is_line_end(byte));
                if self.syntax.is_comment(text[offset..self.at].trim_start()) {
                    continue;
                }
                self.at = offset;
            }
            self.cells.clear();
            let delimiter = self.syntax.delimiter;
            let has_quotes = match delimiter {
                Delimiter::Byte(delimiter) if self.split_plain(delimiter) => false,
                Delimiter::Byte(_) | Delimiter::None => self.split()?,
                Delimiter::Spaces | Delimiter::Gaps => self.split_at_blanks()?,
            };
            // In a single column, `""` is how pandas writes a missing value.
            let is_row = self.cells.iter().any(|it| !it.is_empty())
                || self.cells.len() == 1 && first == b'"';
            if is_row && self.passed_over.binary_search(&offset).is_err() {
                return Ok(Some(Row {
                    offset,
                    text: &text[offset..self.at],
                    has_quotes,
                    cells: &self.cells,
                }));
            }
        }
    }

    /// Returns whether the row is plain. If not, nothing has been read.
    #[inline(always)]
    fn split_plain(&mut self, delimiter: u8) -> bool {
        let (text, mut start, mut passed) = (self.source.text.as_str(), self.at, self.at);
        'plain: while let Some(block) = text.as_bytes()[passed..].first_chunk() {
            let mut stops = stops(block, delimiter);
            while stops != 0 {
                let nth = stops.trailing_zeros() as usize;
                if block[nth] != delimiter && !is_line_end(block[nth]) {
                    break 'plain;
                }
                self.cells.push(Cow::Borrowed(&text[start..passed + nth]));
                if block[nth] != delimiter {
                    self.at = passed + nth;
                    return true;
                }
                (start, stops) = (passed + nth + 1, stops & (stops - 1));
            }
            passed += BLOCK;
        }
        self.cells.clear();
        false
    }

    /// Returns whether any cell is quoted.
    fn split(&mut self) -> Result<bool, BadRow> {
        let (text, count) = (self.source.text.as_str(), self.read_record());
        // The reader's cells are traced in the text, to borrow them from there and to see their quotes.
        let (mut start, mut has_quotes) = (0, false);
        for nth in 0..count {
            self.at += usize::from(nth > 0);
            let cell = &self.unquoted[start..self.ends[nth]];
            start = self.ends[nth];
            if self.syntax.has_quotes && self.peek() == Some(b'"') {
                let length = cell.len() + 2 + cell.iter().filter(|&&byte| byte == b'"').count();
                let written =
                    text.get(self.at..self.at + length).and_then(|it| unquoted(it.trim_end()));
                self.cells.push(written.ok_or_else(|| {
                    bad_quote(text, self.at, cell.iter().copied().any(is_line_end))
                })?);
                self.at += length;
                has_quotes = true;
            } else {
                self.cells.push(tidy(&text[self.at..self.at + cell.len()]).into());
                self.at += cell.len();
            }
        }
        Ok(has_quotes)
    }

    /// Returns the number of cells.
    fn read_record(&mut self) -> usize {
        let (mut input, mut bytes, mut count) = (&self.source.text.as_bytes()[self.at..], 0, 0);
        loop {
            let (result, read, written, ended) = self.reader.read_record(
                input,
                &mut self.unquoted[bytes..],
                &mut self.ends[count..],
            );
            (input, bytes, count) = (&input[read..], bytes + written, count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => self.unquoted.resize(2 * bytes, 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * count, 0),
                ReadRecordResult::Record | ReadRecordResult::End => break,
            }
        }
        if input.is_empty() {
            self.restart();
        }
        count
    }

    /// Columns that are set apart by spaces are no CSV, though R quotes their cells.
    fn split_at_blanks(&mut self) -> Result<bool, BadRow> {
        let (text, offset) = (self.source.text.as_str(), self.at);
        loop {
            self.skip_while(|byte| byte == b' ' || byte == b'\t');
            let (start, mut is_quoted) = (self.at, false);
            let has_quotes = self.syntax.has_quotes && self.peek() == Some(b'"');
            loop {
                match text.as_bytes()[self.at..] {
                    [] => break,
                    [b'"', ..] if has_quotes => is_quoted = !is_quoted,
                    _ if is_quoted => {}
                    [b'\t' | b'\n' | b'\r', ..] | [b' ', b' ', ..] => break,
                    [b' ', ..] if self.syntax.delimiter == Delimiter::Spaces => break,
                    _ => {}
                }
                self.at += 1;
            }
            self.cells.push(match &text[start..self.at] {
                "" => return Ok(text[offset..self.at].contains('"')),
                cell if has_quotes => unquoted(cell.trim_end())
                    .ok_or_else(|| bad_quote(text, start, cell.contains(['\n', '\r'])))?,
                cell => tidy(cell).into(),
            });
        }
    }

    #[inline]
    fn peek(&self) -> Option<u8> {
        self.source.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn skip_while(&mut self, goes_on: impl Fn(u8) -> bool) {
        let rest = &self.source.text.as_bytes()[self.at..];
        self.at += rest.iter().position(|&byte| !goes_on(byte)).unwrap_or(rest.len());
    }
}

/// `None` unless the cell ends with its closing quote, and every quote within it is doubled.
fn unquoted(cell: &str) -> Option<Cow<'_, str>> {
    let inside = tidy(cell.strip_prefix('"')?.strip_suffix('"')?);
    match inside.contains('"') {
        false => Some(inside.into()),
        true => inside
            .split("\"\"")
            .all(|it| !it.contains('"'))
            .then(|| inside.replace("\"\"", "\"").into()),
    }
}

fn bad_quote(text: &str, offset: usize, spans_lines: bool) -> BadRow {
    let cause = match (text[offset + 1..].contains('"'), spans_lines) {
        (false, _) => "a quote opens here and is never closed",
        (true, true) => {
            "a quote opens here, and text follows the one that closes it on a later line"
        }
        (true, false) => "text follows a closing quote; within quotes, a quote must be doubled",
    };
    BadRow { offset, cause: Cause::new(cause, "`quotes=none` reads quotes as plain text") }
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}
