//! What is wrong with a file, or had to be assumed about it.

use std::fmt;

use super::message::{Advice, Cause, Field, Location};

/// A fault in a file. Its `Display` gives the place and the cause.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("in.csv", "side,position\nS,1\nT,soon\n".as_bytes())?;
/// let error = Table::read(source, &Schema::default()).unwrap_err();
/// assert_eq!((error.file(), error.line(), error.column()), ("in.csv", Some(3), Some("position")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError(Box<Placed>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Placed {
    kind: TableErrorKind,
    location: Location,
    cause: Cause,
    /// A guess that may have led to the fault.
    guess: Option<Cause>,
}

/// What sort of fault a [`TableError`] is.
///
/// ```
/// # use linematch::table::{Field, Schema, Source, Table, TableErrorKind};
/// let source = Source::read("in.csv", "side,score\nS,1\n".as_bytes())?;
/// let error = Table::read(source, &Schema::default()).unwrap_err();
/// assert_eq!(error.kind(), TableErrorKind::NoColumn(Field::Position));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableErrorKind {
    /// The bytes could not be read.
    Io,
    /// They are binary, or not valid in their encoding.
    NotText,
    /// A line, or the file, is longer than the limit.
    PastLimit,
    /// The file is of a later version of the format.
    LaterFormat,
    /// The file, or a line of it, holds nothing of the sort that was asked for.
    WrongContents,
    /// No column has the name that this field was to be read from.
    NoColumn(Field),
    /// Several columns have that name.
    RepeatedColumn,
    /// A row cannot be split into the header's cells.
    BadRow,
    /// A side, a position or a stratum is missing.
    MissingValue,
    /// The labels in the column of sides are not those of S and T.
    BadSide,
    /// A position is no finite number and no time, or is of another kind than those before it.
    BadPosition,
    /// A number can be read with either decimal mark, or the file has both.
    AmbiguousNumber,
    /// A demand or a capacity is no whole number, or the bounds do not go together.
    BadBound,
    /// An id is repeated, or names no point.
    BadId,
    /// A note above the header gives no window, penalty or the like, or two files' notes differ.
    BadNote,
    /// A date can be read with the day or the month first.
    AmbiguousDate,
    /// A covariate that is a number is infinite.
    BadCovariate,
}

impl Location {
    pub fn error(self, kind: TableErrorKind, cause: impl Into<Cause>) -> TableError {
        TableError(Box::new(Placed { kind, location: self, cause: cause.into(), guess: None }))
    }

    pub fn remark(self, cause: impl Into<Cause>) -> Remark {
        Remark { location: Some(self), cause: cause.into() }
    }
}

impl TableError {
    /// What sort of fault it is.
    pub fn kind(&self) -> TableErrorKind {
        self.0.kind
    }

    /// The name that the file's [`Source`](super::Source) was given.
    pub fn file(&self) -> &str {
        &self.0.location.file
    }

    /// The line, counted from 1, unless the fault is the whole file's.
    pub fn line(&self) -> Option<usize> {
        self.0.location.line
    }

    /// The heading of the column, if the fault is one cell's.
    pub fn column(&self) -> Option<&str> {
        self.0.location.column.as_deref()
    }

    pub(super) fn during(mut self, step: &str) -> TableError {
        self.0.cause = self.0.cause.then(format!(" (in {step})"));
        self
    }

    pub(super) fn along_with(mut self, guess: &Remark) -> TableError {
        self.0.guess = Some(guess.cause.clone());
        self
    }

    pub(crate) fn worded(&self, advice: Advice) -> String {
        let guess = self.0.guess.as_ref().map(|guess| format!("; {}", guess.worded(advice)));
        format!("{}: {}{}", self.0.location, self.0.cause.worded(advice), guess.unwrap_or_default())
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|_| String::new()))
    }
}

impl std::error::Error for TableError {}

/// Something that the reader assumed, and that the user should be told. Its `Display` says what.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("in.csv", "side|position\nS|1,5\n".as_bytes())?;
/// let table = Table::read(source, &Schema::default())?;
/// assert!(table.remarks()[0].to_string().ends_with("read with a decimal comma"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// `None` if it is about all files together.
    location: Option<Location>,
    cause: Cause,
}

impl Remark {
    pub(super) fn general(cause: impl Into<Cause>) -> Remark {
        Remark { location: None, cause: cause.into() }
    }

    pub(crate) fn worded(&self, advice: Advice) -> String {
        let location = self.location.as_ref().map(|location| format!("{location}: "));
        location.unwrap_or_default() + &self.cause.worded(advice)
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|_| String::new()))
    }
}
