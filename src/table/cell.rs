//! What a cell's text means, whatever its column.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// What a workbook or a Parquet file says of a cell, beyond its text.
///
/// Such a file is read as CSV, in which a *raw* cell may start with a NUL and then one of these as a
/// digit. No text file has a NUL.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stored {
    /// It means what it would in a text file.
    Text,
    /// Text that is a value, though it looks like a missing one.
    Label,
    /// It is written with a point, whatever the text cells have.
    Number,
    /// A date in ISO 8601, or a clock time that may be negative or pass 24 hours.
    Time,
    Null,
    /// Such as `#DIV/0!`.
    Error,
    Uncalculated,
    /// It lies under the first of some merged cells.
    Merged,
    Nested,
}

impl Stored {
    /// Appends such a cell to some CSV.
    pub fn push_to(self, text: &str, csv: &mut String) {
        let needs_quotes = text.contains([',', '"', '\n', '\r', '\0']);
        csv.extend(needs_quotes.then_some('"'));
        if self != Stored::Text {
            csv.extend(['\0', char::from(b'0' + self as u8)]);
        }
        match needs_quotes {
            true => csv.extend([&text.replace('"', "\"\"").replace('\0', ""), "\""]),
            false => csv.push_str(text),
        }
    }

    #[inline]
    pub fn split(raw: &str) -> (Stored, &str) {
        use Stored::*;
        let all = [Text, Label, Number, Time, Null, Error, Uncalculated, Merged, Nested];
        match raw.as_bytes() {
            [0, digit, ..] => (all[usize::from(digit - b'0')], &raw[2..]),
            _ => (Text, raw),
        }
    }

    /// Why such a cell has no value that could be used, if it has none.
    pub fn fault(self) -> Option<&'static str> {
        Some(match self {
            Stored::Uncalculated => {
                "this formula was never calculated; recalculate the workbook in a spreadsheet program, and save it"
            }
            Stored::Merged => {
                "this cell is merged with another, and may share its value or have none; unmerge them, and fill in each"
            }
            Stored::Nested => "this column holds lists or records, which cannot be read",
            _ => return None,
        })
    }
}

/// The words for "no value", beside the empty cell.
#[derive(Clone, Debug, Default)]
pub(crate) enum Missing {
    /// Those of R, pandas, Stata, SPSS, spreadsheets and databases, in any letter case.
    #[default]
    Usual,
    Only(Vec<String>),
}

impl Missing {
    #[inline(always)]
    pub fn has(&self, cell: &str) -> bool {
        match (self, cell.as_bytes()) {
            (_, []) => true,
            // Most cells are numbers, as no usual word is.
            (Missing::Usual, [b'0'..=b'9' | b'-', ..]) => false,
            _ => self.has_word(cell),
        }
    }

    fn has_word(&self, cell: &str) -> bool {
        const USUAL: [&str; 9] = ["NA", "NaN", "N/A", "#N/A", "<NA>", "NULL", "#NULL!", r"\N", "."];
        match self {
            // NaT is what pandas has for a time. In other cases it is a name.
            Missing::Usual => cell == "NaT" || USUAL.iter().any(|it| cell.eq_ignore_ascii_case(it)),
            Missing::Only(words) => words.iter().any(|word| word == cell),
        }
    }
}

/// Whether it is what a spreadsheet exports for an error, such as `#DIV/0!`.
pub(crate) fn is_error_value(cell: &str) -> bool {
    cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase)
}

/// Whether a line starts with `#`, and is no spreadsheet's value.
pub(crate) fn is_note(line: &str) -> bool {
    line.starts_with('#')
        && !Missing::Usual.has(tidy(line))
        && (line.contains(' ') || !is_error_value(line))
}

/// Strips spaces of every kind, including those that have no width.
#[inline]
pub(crate) fn tidy(cell: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    let is_tidy = is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last());
    if is_tidy { cell } else { trimmed(cell) }
}

#[cold]
fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c))
}

/// An accent can be typed as part of its letter or after it. This is the first form.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// A name without its letter case, and without how its accents were typed.
pub(crate) fn folded(name: &str) -> String {
    composed(name).to_lowercase()
}

pub(crate) fn same_name(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() { a.eq_ignore_ascii_case(b) } else { folded(a) == folded(b) }
}
