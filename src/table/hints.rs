//! What is known of a file before it is looked at.

use super::cell::Missing;
use super::number::{Mark, Money, is_number};
use super::time::{Pattern, TimeForm};

/// What the user has settled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub delimiter: Option<Delimiter>,
    pub quotes: Option<Quotes>,
    pub has_no_header: bool,
    pub mark: Option<Mark>,
    pub date_format: Option<Pattern>,
    pub missing: Missing,
    /// Whether numbers are the nearest floats, and not exact decimals.
    pub floats: bool,
    /// Whether the file was written for this reader, so that its numbers mean what they say.
    pub is_case: bool,
}

impl Hints {
    /// Whether a cell could be a number or a time.
    pub fn is_value(&self, cell: &str) -> bool {
        let reads = |pattern| TimeForm { pattern, ..TimeForm::default() }.may_read(cell);
        is_number(cell)
            || Money::of(cell).is_some()
            || reads(None)
            || reads(self.date_format.as_ref())
    }
}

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
}

/// How a quote within quotes is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quotes {
    Double,
    Backslash,
    /// No cell is quoted, and a quote is a character like any other.
    None,
}
