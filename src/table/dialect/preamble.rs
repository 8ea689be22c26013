//! The lines at the top of a file, any of which may turn out to be its header.

use std::cmp::Reverse;

use super::layout::Layout;
use crate::table::cell::is_note;
use crate::table::hints::{Delimiter, Hints, Quotes};
use crate::table::records::{Punctuation, Records};
use crate::table::source::{Packing, Source};

/// Those that a line shows by holding them, unlike spaces.
pub(super) const VISIBLE: [u8; 4] = *b",;\t|";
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
    /// From the user, or a `sep=;` line.
    pub known_delimiter: Option<Delimiter>,
    has_quotes: bool,
    pub notes: Vec<TextLine<'a>>,
    /// Titles, the header and the first rows, which cannot yet be told apart.
    pub others: Vec<TextLine<'a>>,
}

/// What a spreadsheet adds to a line to make it as wide as the table.
pub(super) fn is_padding(character: char) -> bool {
    character.is_whitespace() || ",;\"".contains(character)
}

/// The delimiter that a line such as `sep=;` names.
fn declared_by(line: &str) -> Option<Delimiter> {
    let (key, rest) = line.as_bytes().split_at_checked("sep=".len())?;
    let byte = rest.first().filter(|byte| key.eq_ignore_ascii_case(b"sep=") && byte.is_ascii());
    byte.copied().map(Delimiter::Byte)
}

impl<'a> Preamble<'a> {
    pub fn of(source: &'a Source, hints: &Hints) -> Preamble<'a> {
        let (mut declared, mut notes, mut others) = (None, Vec::new(), Vec::new());
        let mut start = 0;
        for text in source.text.split(['\n', '\r']) {
            let line = TextLine { start, text };
            start += text.len() + 1;
            // A spreadsheet quotes a note that holds the delimiter.
            let unquoted = text.trim_start_matches(['"', ' ']);
            if let Some(delimiter) = declared_by(unquoted).filter(|_| others.is_empty()) {
                declared = Some(delimiter);
            } else if is_note(unquoted) {
                notes.push(line);
            } else if !text.chars().all(is_padding) || text == MISSING_IN_LIST {
                others.push(line);
                if others.len() > MOST_TITLES {
                    break;
                }
            }
        }
        let is_text = source.packing == Packing::Text;
        let known_delimiter =
            (!is_text).then_some(Delimiter::Byte(b',')).or(hints.delimiter).or(declared);
        let has_quotes = !is_text || hints.quotes != Some(Quotes::None);
        Preamble { source, known_delimiter, has_quotes, notes, others }
    }

    pub fn notes_above(&self, offset: usize) -> Vec<String> {
        let above = self.notes.iter().filter(|note| note.start < offset);
        above.map(|note| note.text.trim_matches(|c| is_padding(c) || c == '#').to_owned()).collect()
    }

    /// Rows from `start` on, and no header.
    pub fn body(&self, start: usize, delimiter: Delimiter) -> Layout {
        let syntax = Punctuation { delimiter, has_quotes: self.has_quotes, has_comments: true };
        Layout {
            syntax,
            header: Default::default(),
            header_start: start,
            body_start: start,
            notes: Vec::new(),
            passed_over: Vec::new(),
            remarks: Vec::new(),
            doubt: None,
        }
    }

    /// The line at `start` as a header.
    pub fn reading(&self, start: usize, delimiter: Delimiter) -> Option<Layout> {
        let mut layout = self.body(start, delimiter);
        let syntax = Punctuation { has_comments: false, ..layout.syntax };
        let mut records = Records::new(self.source, start, syntax, &[]);
        layout.header = records.next_if_sound()?.cells().map(str::to_owned).collect();
        layout.body_start = records.offset();
        // In plain CSV, a row that starts with `#` is a row.
        layout.syntax.has_comments = layout.header.len() == 1 || delimiter.is_blank();
        Some(layout)
    }

    /// Every way to read that line but by spaces: under each delimiter that splits it, most cells
    /// first, and then as a single cell.
    pub fn readings(&self, start: usize) -> Vec<Layout> {
        let line = self.source.text[start..].split(['\n', '\r']).next().unwrap_or_default();
        // With a quote left open the header goes on below, where any delimiter may follow.
        let may_go_on = line.matches('"').count() % 2 == 1;
        let splitting =
            VISIBLE.into_iter().filter(|byte| may_go_on || line.as_bytes().contains(byte));
        let delimiters = match self.known_delimiter {
            Some(known) if known.is_blank() => Vec::new(),
            Some(known) => vec![known],
            None => [Delimiter::None].into_iter().chain(splitting.map(Delimiter::Byte)).collect(),
        };
        let mut readings: Vec<Layout> =
            delimiters.into_iter().filter_map(|delimiter| self.reading(start, delimiter)).collect();
        readings.sort_by_key(|layout| Reverse(layout.header.len()));
        readings
    }

    pub fn may_have_spaces(&self) -> bool {
        self.known_delimiter.is_none_or(Delimiter::is_blank)
    }
}
