//! The lines at the top of a file, any of which may turn out to be its header.

use std::cmp::Reverse;

use super::layout::{DELIMITERS, Layout, NO_DELIMITER};
use crate::table::text::cell::{is_missing, tidy};
use crate::table::text::records::Records;
use crate::table::text::source::Source;

/// How many lines of titles may stand above the header.
const MOST_TITLES: usize = 50;
/// How pandas writes a missing value in a single column. It is no empty row.
const MISSING_IN_LIST: &str = "\"\"";

#[derive(Clone, Copy)]
pub(super) struct TextLine<'a> {
    pub start: usize,
    pub text: &'a str,
}

/// The first lines that are not empty.
pub(super) struct Preamble<'a> {
    pub source: &'a Source,
    /// From a `sep=;` line.
    pub declared_delimiter: Option<u8>,
    pub notes: Vec<TextLine<'a>>,
    /// Titles, the header and the first rows, which cannot yet be told apart.
    pub others: Vec<TextLine<'a>>,
}

/// What a spreadsheet adds to a line to make it as wide as the table.
pub(super) fn is_padding(character: char) -> bool {
    character.is_whitespace() || ",;\"".contains(character)
}

/// A spreadsheet's `#N/A` or `#DIV/0!` is a value.
fn is_note(line: &str) -> bool {
    let is_error_value = line.ends_with(['!', '?']) && !line.contains(' ');
    line.starts_with('#') && !is_missing(tidy(line)) && !is_error_value
}

/// The delimiter that a line such as `sep=;` names.
fn declared_by(line: &str) -> Option<u8> {
    let (key, rest) = line.as_bytes().split_at_checked("sep=".len())?;
    rest.first()
        .copied()
        .filter(|delimiter| key.eq_ignore_ascii_case(b"sep=") && delimiter.is_ascii())
}

impl<'a> Preamble<'a> {
    pub fn of(source: &'a Source) -> Preamble<'a> {
        let (mut declared_delimiter, mut notes, mut others) = (None, Vec::new(), Vec::new());
        let mut start = 0;
        for text in source.text.split(['\n', '\r']) {
            let line = TextLine { start, text };
            start += text.len() + 1;
            // A spreadsheet quotes a note that holds the delimiter.
            let unquoted = text.trim_start_matches(['"', ' ']);
            if let Some(delimiter) = declared_by(unquoted).filter(|_| others.is_empty()) {
                declared_delimiter = Some(delimiter);
            } else if is_note(unquoted) {
                notes.push(line);
            } else if !text.chars().all(is_padding) || text == MISSING_IN_LIST {
                others.push(line);
                if others.len() > MOST_TITLES {
                    break;
                }
            }
        }
        Preamble { source, declared_delimiter, notes, others }
    }

    /// A layout with the notes that lie above `header_start`.
    pub fn layout(
        &self,
        delimiter: u8,
        header: Vec<String>,
        header_start: usize,
        body_start: usize,
    ) -> Layout {
        let above = self.notes.iter().filter(|note| note.start < header_start);
        let bare =
            |note: &TextLine<'_>| note.text.trim_matches(|c| is_padding(c) || c == '#').to_owned();
        let notes = above.map(bare).collect();
        Layout { delimiter, header, header_start, body_start, notes, heading: None }
    }

    /// Every way to read the line at `start` as a header: under each delimiter that splits it, most
    /// cells first, and then as a single cell.
    pub fn readings(&self, start: usize) -> Vec<Layout> {
        let line = self.source.text[start..].split(['\n', '\r']).next().unwrap_or_default();
        // With a quote left open the header goes on below, where any delimiter may follow.
        let may_go_on = line.matches('"').count() % 2 == 1;
        let may_split = |delimiter: &u8| may_go_on || line.as_bytes().contains(delimiter);
        let delimiters = match self.declared_delimiter {
            Some(declared) => vec![declared],
            None => {
                [NO_DELIMITER].into_iter().chain(DELIMITERS.into_iter().filter(may_split)).collect()
            }
        };
        let line = TextLine { start, text: line };
        let mut readings: Vec<Layout> =
            delimiters.into_iter().filter_map(|delimiter| self.reading(line, delimiter)).collect();
        readings.sort_by_key(|layout| Reverse(layout.header.len()));
        readings
    }

    fn reading(&self, TextLine { start, text }: TextLine<'_>, delimiter: u8) -> Option<Layout> {
        // Setting up a CSV parser takes far longer than splitting a line with no quotes.
        if !text.contains('"') {
            let cells = text.split(char::from(delimiter)).map(|cell| tidy(cell).to_owned());
            return Some(self.layout(delimiter, cells.collect(), start, start + text.len()));
        }
        let mut records = Records::new(self.source, start, delimiter);
        let header = records.next().ok()??.cells().map(str::to_owned).collect();
        Some(self.layout(delimiter, header, start, records.offset()))
    }
}
