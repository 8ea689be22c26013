//! Text as rows of trimmed cells.
//!
//! The csv crate makes some row of any text, so that one stray quote swallows the rows below it.
//! Here a quoted cell must close, and nothing may follow its closing quote.

use std::borrow::Cow;
use std::ops::Range;

use super::batch::Batch;
use super::cell::{is_note, tidy};
use super::search::{BLOCK, stops};
use super::source::Source;
use crate::table::error::{TableError, TableErrorKind};
use crate::table::message::Place;

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Delimiter {
    /// A line is one cell, so a decimal comma splits nothing.
    None,
    /// An ASCII character.
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// A tab or at least two spaces, for aligned columns whose cells hold single spaces.
    Gaps,
}

impl Delimiter {
    /// Then no cell can be empty, unless it is quoted.
    pub fn is_blank(self) -> bool {
        matches!(self, Delimiter::Spaces | Delimiter::Gaps)
    }

    /// How often it occurs in some text, roughly.
    pub(in crate::table) fn count_in(self, text: &str) -> usize {
        match self {
            Delimiter::Byte(byte) => text.matches(char::from(byte)).count(),
            _ => text.split_whitespace().count(),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Punctuation {
    pub delimiter: Delimiter,
    /// Whether a quote within quotes is `\"`, as R writes it, and not `""`.
    pub has_backslashes: bool,
    /// Whether there may be comments among the rows.
    pub has_comments: bool,
}

impl Punctuation {
    /// Where there are several columns, `#12` may be an id.
    pub fn is_comment(self, line: &str) -> bool {
        let may_be_id = line.get(1..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        is_note(line) && (self.delimiter == Delimiter::None || !may_be_id)
    }
}

/// The rows that are not empty, from some offset on.
pub(crate) struct Records<'a> {
    source: &'a Source,
    syntax: Punctuation,
    /// The offset of the next byte to read.
    at: usize,
    /// No row starts at this offset or past it.
    end: usize,
    cells: Vec<Cow<'a, str>>,
    /// Whether a cell of the last row has a line break.
    spans_lines: bool,
}

/// Its cells are lent for `'a`, and lie in a text that lasts for `'text`.
pub(crate) struct Row<'a, 'text> {
    /// Where the row starts in the text.
    pub offset: usize,
    pub spans_lines: bool,
    cells: &'a [Cow<'text, str>],
}

/// The offset of a quote that is at fault, and the cause. Unlike an error, it counts no lines.
pub(in crate::table) type BadQuote = (usize, &'static str);

impl<'a, 'text> Row<'a, 'text> {
    /// A row may stop short: spreadsheets drop empty cells from its end.
    #[inline]
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &'a str> + Clone + use<'a, 'text> {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(crate) fn place(&self, column: usize) -> Place {
        Place { offset: self.offset, column }
    }
}

impl<'a> Records<'a> {
    pub(in crate::table) fn new(
        source: &'a Source,
        start: usize,
        syntax: Punctuation,
    ) -> Records<'a> {
        let end = source.text.len();
        Records { source, syntax, at: start, end, cells: Vec::new(), spans_lines: false }
    }

    /// Only the rows that start within these offsets, of which the first must lie between two rows.
    pub(in crate::table) fn within(self, offsets: Range<usize>) -> Records<'a> {
        Records { at: offsets.start, end: offsets.end, ..self }
    }

    /// Cuts what is left into parts of at least `bytes` bytes. Each starts where a line does, though
    /// that may be within a quoted cell.
    pub(in crate::table) fn parts(mut self, bytes: usize) -> Vec<Range<usize>> {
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

    pub(in crate::table) fn offset(&self) -> usize {
        self.at
    }

    pub fn next(&mut self) -> Result<Option<Row<'_, 'a>>, TableError> {
        let source = self.source;
        self.next_or_fault()
            .map_err(|(offset, cause)| source.locate(offset).error(TableErrorKind::BadRow, cause))
    }

    /// For gathering evidence, which ends at a fault and leaves it for the reading to report.
    pub(in crate::table) fn next_if_sound(&mut self) -> Option<Row<'_, 'a>> {
        self.next_or_fault().ok().flatten()
    }

    /// Goes back or forth to a row that has been read before.
    #[cfg(feature = "harness")]
    pub fn at(&mut self, offset: usize) -> Result<Option<Row<'_, 'a>>, TableError> {
        self.at = offset;
        self.next()
    }

    fn next_or_fault(&mut self) -> Result<Option<Row<'_, 'a>>, BadQuote> {
        self.cells.clear();
        let offset = self.append_row()?;
        Ok(offset.map(|offset| Row { offset, spans_lines: self.spans_lines, cells: &self.cells }))
    }

    /// Up to so many `rows`, each of which is shown to `vet` and then cut or filled to `width` cells.
    #[inline]
    pub(in crate::table) fn next_batch<Fault: From<BadQuote>>(
        &mut self,
        [rows, width]: [usize; 2],
        mut vet: impl FnMut(&Row<'_, 'a>) -> Result<(), Fault>,
    ) -> Result<Batch<'_, 'a>, Fault> {
        let mut offsets = Vec::with_capacity(rows);
        self.cells.clear();
        while offsets.len() < rows
            && let Some(offset) = self.append_row()?
        {
            let first = offsets.len() * width;
            vet(&Row { offset, spans_lines: self.spans_lines, cells: &self.cells[first..] })?;
            if self.cells.len() != first + width {
                self.cells.resize(first + width, Cow::Borrowed(""));
            }
            offsets.push(offset);
        }
        Ok(Batch { cells: &self.cells, offsets, width })
    }

    /// Adds the cells of the next row to those that are there, and returns its offset.
    #[inline(always)]
    fn append_row(&mut self) -> Result<Option<usize>, BadQuote> {
        let earlier = self.cells.len();
        loop {
            self.skip_while(is_line_end);
            let offset = self.at;
            let Some(first) = self.peek().filter(|_| offset < self.end) else { return Ok(None) };
            if self.syntax.has_comments && matches!(first, b'#' | b' ' | b'\t') {
                self.skip_while(|byte| !is_line_end(byte));
                if self.syntax.is_comment(self.source.text[offset..self.at].trim_start()) {
                    continue;
                }
                self.at = offset;
            }
            self.read_cells()?;
            // In a single column, `""` is how pandas writes a missing value.
            let cells = &self.cells[earlier..];
            if cells.iter().any(|cell| !cell.is_empty()) || cells.len() == 1 && first == b'"' {
                return Ok(Some(offset));
            }
            self.cells.truncate(earlier);
        }
    }

    #[inline(always)]
    fn read_cells(&mut self) -> Result<(), BadQuote> {
        self.spans_lines = false;
        let delimiter = self.syntax.delimiter;
        while !matches!(delimiter, Delimiter::Byte(byte) if self.plain_cells(byte)) {
            self.any_cell()?;
            if self.peek().is_none_or(is_line_end) {
                break;
            }
            self.at += 1;
        }
        Ok(())
    }

    fn any_cell(&mut self) -> Result<(), BadQuote> {
        let delimiter = self.syntax.delimiter;
        let start = self.at;
        self.skip_while(|byte| is_space(byte) && delimiter != Delimiter::Byte(byte));
        let cell = match self.peek() {
            None | Some(b'\n' | b'\r') if delimiter.is_blank() => return Ok(()),
            Some(b'"') if self.at == start || delimiter.is_blank() => self.quoted()?,
            Some(b'"') => self.quoted_after_spaces(),
            _ => Cow::Borrowed(self.bare()),
        };
        self.cells.push(cell);
        Ok(())
    }

    /// Reads cells for as long as they have nothing to unquote or trim, and returns whether that
    /// ends the row. Most cells are such, and this is several times as fast.
    #[inline(always)]
    fn plain_cells(&mut self, delimiter: u8) -> bool {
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
        self.at = start;
        false
    }

    /// Reads up to the next delimiter or the line's end.
    #[inline(always)]
    fn bare(&mut self) -> &'a str {
        let (text, start) = (self.source.text.as_str(), self.at);
        match self.syntax.delimiter {
            Delimiter::None => self.skip_while(|byte| !is_line_end(byte)),
            Delimiter::Byte(end) => self.skip_while(|byte| byte != end && !is_line_end(byte)),
            Delimiter::Spaces => self.skip_while(|byte| !is_space(byte) && !is_line_end(byte)),
            Delimiter::Gaps => {
                while !matches!(
                    text.as_bytes()[self.at..],
                    [] | [b'\t' | b'\n' | b'\r', ..] | [b' ', b' ', ..]
                ) {
                    self.at += 1;
                }
            }
        }
        tidy(&text[start..self.at])
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, BadQuote> {
        let (text, opening) = (self.source.text.as_str(), self.at);
        let escape = if self.syntax.has_backslashes { b'\\' } else { b'"' };
        // The cell is `unescaped` and then the text from `rest` on.
        let (mut unescaped, mut rest, mut end) = (String::new(), opening + 1, opening + 1);
        loop {
            end += memchr::memchr2(b'"', escape, &text.as_bytes()[end..])
                .ok_or((opening, "a quote opens here and is never closed"))?;
            match text.as_bytes()[end..] {
                [first, second, ..] if first == escape && [b'"', escape].contains(&second) => {
                    unescaped.push_str(&text[rest..end]);
                    (rest, end) = (end + 1, end + 2);
                }
                [b'"', ..] => break,
                _ => end += 1,
            }
        }
        self.at = end + 1;
        let spans_lines = text[opening..end].bytes().any(is_line_end);
        if !self.bare().is_empty() {
            let cause = match spans_lines {
                true => {
                    "a quote opens here, and text follows the one that closes it on a later line"
                }
                false => "text follows a closing quote; within quotes, a quote must be doubled",
            };
            return Err((opening, cause));
        }
        self.spans_lines |= spans_lines;
        Ok(match unescaped.is_empty() {
            true => Cow::Borrowed(tidy(&text[rest..end])),
            false => Cow::Owned(tidy(&(unescaped + &text[rest..end])).to_owned()),
        })
    }

    /// In CSV such a quote is plain text, but people write `a, "b"`. It counts if it closes well,
    /// on the same line.
    fn quoted_after_spaces(&mut self) -> Cow<'a, str> {
        let (start, spanned_lines) = (self.at, std::mem::take(&mut self.spans_lines));
        let quoted = self.quoted().ok().filter(|_| !self.spans_lines);
        self.spans_lines = spanned_lines;
        quoted.unwrap_or_else(|| {
            self.at = start;
            Cow::Borrowed(self.bare())
        })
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

fn is_space(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}
