//! What is known of a file before it is looked at.

use crate::table::number::{Mark, Money, is_number};
use crate::table::text::{Delimiter, Missing};
use crate::table::time::{Pattern, TimeForm};

/// What the user has settled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub delimiter: Option<Delimiter>,
    pub has_no_header: bool,
    pub mark: Option<Mark>,
    pub date_format: Option<Pattern>,
    pub missing: Missing,
}

impl Hints {
    /// Whether a cell could be a position.
    pub(in crate::table) fn is_value(&self, cell: &str) -> bool {
        let reads = |pattern| TimeForm { pattern, ..TimeForm::default() }.may_read(cell);
        is_number(cell)
            || Money::of(cell).is_some()
            || reads(None)
            || reads(self.date_format.as_ref())
    }
}

/// What the reader is looking for, by the columns' names.
pub(crate) struct Needs<'a> {
    pub hints: &'a Hints,
    /// The columns that the header must have, that of positions among them.
    pub required: Vec<&'a str>,
    pub position: Option<&'a str>,
    /// The further columns that are matched on, which may hold numbers, times or text.
    pub variables: Vec<&'a str>,
    /// Other columns of numbers, which the file may lack.
    pub bounds: Vec<&'a str>,
    pub list: List,
}

/// Whether a file may be a list of values, one a line, with no column of the name asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum List {
    Never,
    /// The user named the column, so a heading that differs is a mistake.
    Bare,
    UnderAnyHeading,
}
