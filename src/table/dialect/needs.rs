//! What the reader is looking for, by the columns' names.

use crate::table::hints::Hints;

pub(crate) struct Needs<'a> {
    pub hints: &'a Hints,
    /// The columns that the header must have.
    pub required: Vec<&'a str>,
    /// The one among them that a list would stand for.
    pub position: Option<&'a str>,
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
