//! Finds the delimiter and the header among notes, titles and empty rows.

use std::cmp::Reverse;

use super::sheet::{Records, composed, is_missing, tidy};
use super::source::Source;
use crate::table::error::{TableError, quoted};
use crate::table::number::Numerals;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// The delimiter of a file with one column. No text holds it, so a decimal comma splits nothing.
const NO_DELIMITER: u8 = 0;
/// How pandas writes a missing value in a single column. It is no empty row.
const MISSING_IN_LIST: &str = "\"\"";
/// How many lines of titles may stand above the header.
const LONGEST_PREAMBLE: usize = 50;

pub(crate) struct Layout {
    pub delimiter: u8,
    pub header: Vec<String>,
    /// The offset of the header, and of the first row after it.
    pub header_start: usize,
    pub body_start: usize,
    /// The `#` lines above the header, without the `#`.
    pub notes: Vec<String>,
    pub remark: Option<String>,
}

#[derive(Clone, Copy)]
struct TextLine<'a> {
    start: usize,
    text: &'a str,
}

/// Whether a file may be a list of numbers, one a line, with no column of the name asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum List {
    Never,
    /// The user named the column, so a heading that differs is a mistake.
    Bare,
    UnderAnyHeading,
}

/// The lines at the top of a file that are not empty.
struct Preamble<'a> {
    source: &'a Source,
    /// From a `sep=;` line.
    declared: Option<u8>,
    notes: Vec<TextLine<'a>>,
    others: Vec<TextLine<'a>>,
}

pub(crate) fn same_name(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        a.eq_ignore_ascii_case(b)
    } else {
        composed(a).to_lowercase() == composed(b).to_lowercase()
    }
}

fn is_padding(character: char) -> bool {
    character.is_whitespace() || ",;\"".contains(character)
}

/// A spreadsheet's `#N/A` or `#DIV/0!` is a value.
fn is_note(line: &str) -> bool {
    let is_error_value = line.ends_with(['!', '?']) && !line.contains(' ');
    line.starts_with('#') && !is_missing(tidy(line)) && !is_error_value
}

impl Layout {
    /// The header is the first line that has all `required` columns. Failing that, and if allowed,
    /// the file is a list of numbers whose one column gets the first required name.
    pub fn find(source: &Source, required: &[&str], list: List) -> Result<Layout, TableError> {
        let preamble = Preamble::of(source);
        let found = |layout: &Layout| {
            required
                .iter()
                .filter(|name| layout.header.iter().any(|cell| same_name(cell, name)))
                .count()
        };
        // NumPy writes its header as a note.
        let last_note = preamble
            .notes
            .iter()
            .rfind(|note| preamble.others.first().is_none_or(|first| note.start < first.start));
        let noted = last_note.filter(|note| note.text.starts_with('#')).map(|note| note.start + 1);
        let starts = preamble.others.iter().map(|line| line.start).chain(noted);

        let mut nearest = None;
        for layout in starts.flat_map(|start| preamble.readings(start)) {
            if found(&layout) == required.len() {
                return Ok(layout);
            }
            let merit = (
                found(&layout),
                layout.header.iter().filter(|cell| !cell.is_empty()).count().min(2),
            );
            if nearest.as_ref().is_none_or(|(best, _)| merit > *best) {
                nearest = Some((merit, layout));
            }
        }
        if list != List::Never
            && let Some(layout) = preamble.as_list(required[0])
            && (list == List::UnderAnyHeading || layout.remark.is_none())
        {
            return Ok(layout);
        }
        // The caller reports which column is missing from the likeliest header.
        nearest
            .map(|(_, layout)| layout)
            .ok_or_else(|| TableError::in_file(&source.name, "the file is empty"))
    }

    /// For a file of which only the first two columns matter, and whose header is optional. The
    /// body starts at the first line with two cells.
    pub fn headless(source: &Source) -> Layout {
        let preamble = Preamble::of(source);
        // An id may start with `#`, so here a note is a line that starts with `#` and a space.
        let ids = preamble.notes.iter().filter(|line| !line.text.starts_with("# "));
        let mut lines: Vec<_> = preamble.others.iter().chain(ids).collect();
        lines.sort_by_key(|line| line.start);
        let mut readings = lines.iter().flat_map(|line| preamble.readings(line.start));
        let paired = readings
            .find(|layout| layout.header.iter().filter(|cell| !cell.is_empty()).count() > 1);
        let (start, delimiter) = match (paired, lines.first()) {
            (Some(layout), _) => (layout.header_start, layout.delimiter),
            (None, first) => (first.map_or(source.text.len(), |line| line.start), b','),
        };
        preamble.layout(delimiter, Vec::new(), start, start)
    }
}

impl<'a> Preamble<'a> {
    fn of(source: &'a Source) -> Preamble<'a> {
        let mut preamble =
            Preamble { source, declared: None, notes: Vec::new(), others: Vec::new() };
        let mut start = 0;
        for text in source.text.split(['\n', '\r']) {
            let line = TextLine { start, text };
            start += text.len() + 1;
            let unquoted = text.trim_start_matches(['"', ' ']);
            if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..] =
                *unquoted.as_bytes()
                && preamble.others.is_empty()
                && delimiter.is_ascii()
            {
                preamble.declared = Some(delimiter);
            } else if is_note(unquoted) {
                preamble.notes.push(line);
            } else if !text.chars().all(is_padding) || text == MISSING_IN_LIST {
                preamble.others.push(line);
                if preamble.others.len() > LONGEST_PREAMBLE {
                    break;
                }
            }
        }
        preamble
    }

    fn layout(
        &self,
        delimiter: u8,
        header: Vec<String>,
        header_start: usize,
        body_start: usize,
    ) -> Layout {
        let above = self.notes.iter().filter(|note| note.start < header_start);
        let notes =
            above.map(|note| note.text.trim_matches(|c| is_padding(c) || c == '#').to_owned());
        Layout { delimiter, header, header_start, body_start, notes: notes.collect(), remark: None }
    }

    /// The line at `start` as a header under each delimiter that splits it, most cells first, and
    /// then as a single cell.
    fn readings(&self, start: usize) -> Vec<Layout> {
        let text = &self.source.text;
        let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
        let may_go_on = line.matches('"').count() % 2 == 1;
        let delimiters = match self.declared {
            Some(declared) => vec![declared],
            None => {
                let splits = |delimiter: &u8| may_go_on || line.as_bytes().contains(delimiter);
                [NO_DELIMITER].into_iter().chain(DELIMITERS.into_iter().filter(splits)).collect()
            }
        };
        let mut readings: Vec<Layout> = delimiters
            .into_iter()
            .filter_map(|delimiter| {
                // Setting up a CSV parser takes far longer than splitting a line with no quotes.
                if !line.contains('"') {
                    let cells = line.split(char::from(delimiter)).map(|cell| tidy(cell).to_owned());
                    return Some(self.layout(
                        delimiter,
                        cells.collect(),
                        start,
                        start + line.len(),
                    ));
                }
                let mut records = Records::new(self.source, start, delimiter);
                let header = records.next().ok()??.cells().map(str::to_owned).collect();
                Some(self.layout(delimiter, header, start, records.offset()))
            })
            .collect();
        readings.sort_by_key(|layout| Reverse(layout.header.len()));
        readings
    }

    /// One number a line, perhaps below a heading of any name.
    fn as_list(&self, name: &str) -> Option<Layout> {
        let value = |line: &TextLine<'a>| {
            tidy(line.text.trim_end_matches(is_padding).trim_start_matches('"'))
        };
        // A mistyped first number must be an error, not a heading.
        let is_words = |text: &str| {
            text.starts_with(|first: char| !first.is_numeric() && !"+-.,#\u{2212}".contains(first))
                && !is_missing(text)
                && text.parse::<f64>().is_err()
        };
        let mut headings = self.others.iter().take_while(|line| is_words(value(line))).count();
        if let Some(last) = headings.checked_sub(1)
            && headings < self.others.len()
            && value(&self.others[last])
                .split(|c: char| c.is_whitespace() || "$~<>(\u{a3}\u{20ac}".contains(c))
                .any(Numerals::is_number)
        {
            headings = last;
        }
        let Some(first) = self.others.get(headings) else {
            let end = self.source.text.len();
            return (headings == 0)
                .then(|| self.layout(NO_DELIMITER, vec![name.to_owned()], end, end));
        };
        let heading = headings.checked_sub(1).map(|last| value(&self.others[last]));
        // Below the heading `time,value`, the line `1,5` is two cells and not one and a half.
        let splits = |text: &str| text.bytes().any(|byte| DELIMITERS.contains(&byte));
        if splits(value(first))
            && (heading.is_some_and(splits) || !Numerals::is_number(value(first)))
        {
            return None;
        }
        let padded_with = first.text.bytes().last().filter(|last| DELIMITERS.contains(last));
        let delimiter = padded_with.or(self.declared).unwrap_or(NO_DELIMITER);
        let mut layout = self.layout(delimiter, vec![name.to_owned()], first.start, first.start);
        layout.remark = heading.map(|heading| {
            format!("{}: positions read from the list below {}", self.source.name, quoted(heading))
        });
        Some(layout)
    }
}
