//! What is wrong with a file, or was passed over in it.

use std::fmt;

use super::message::{Cause, Location};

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
    /// For columns in memory it is empty, and the cause names the place.
    location: Location,
    /// The row at fault of a column in memory, from 0.
    row: Option<usize>,
    cause: Cause,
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
    /// The file is larger than the limit.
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
    /// A date or a time can be read in two ways.
    AmbiguousDate,
    /// A value in a further column is not of the type that is needed, or is out of range.
    BadCovariate,
    /// A column can be read as two types, such as numbers and dates.
    AmbiguousType,
}

/// What a column says about a point.
///
/// ```
/// # use linematch::table::{Field, Schema, Source, Table};
/// let source = Source::read("in.csv", "side,age\nS,40\nT,43\n".as_bytes())?;
/// let schema = Schema::default().column(Field::Position, "age");
/// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// Whether it is in S or T.
    Side,
    /// Where it lies.
    Position,
    /// What it is called.
    Id,
    /// Its least number of partners.
    Demand,
    /// Its greatest number of partners.
    Capacity,
    /// A value that its partners must share.
    Stratum,
    /// A value whose [`Balance`](crate::study::Balance) is wanted.
    Covariate,
}

impl Location {
    pub fn error(self, kind: TableErrorKind, cause: impl Into<Cause>) -> TableError {
        TableError(Box::new(Placed { kind, location: self, row: None, cause: cause.into() }))
    }

    pub fn remark(self, cause: impl Into<Cause>) -> Remark {
        Remark { location: self, cause: cause.into() }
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

    /// One that no file is to blame for.
    pub(crate) fn in_memory(row: Option<usize>, kind: TableErrorKind, cause: Cause) -> TableError {
        TableError(Box::new(Placed { kind, location: Location::default(), row, cause }))
    }

    /// The same, in this file unless it names one.
    pub(crate) fn or_in(mut self, file: &str) -> TableError {
        if self.0.location.file.is_empty() {
            self.0.location = Location::file(file);
        }
        self
    }

    pub(crate) fn row(&self) -> Option<usize> {
        self.0.row
    }

    pub(crate) fn advice(&self) -> &str {
        &self.0.cause.advice
    }
}

impl From<String> for TableError {
    fn from(cause: String) -> TableError {
        TableError::in_memory(None, TableErrorKind::WrongContents, cause.into())
    }
}

fn write_placed(location: &Location, cause: &Cause, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if !location.file.is_empty() {
        write!(f, "{location}: ")?;
    }
    f.write_str(&cause.text)
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_placed(&self.0.location, &self.0.cause, f)
    }
}

impl std::error::Error for TableError {}

/// Something that the reader has passed over, and that the user should be told. Its `Display` says what.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("in.csv", "side,position\nS,1\nT,2\nTotal,3\n".as_bytes())?;
/// let table = Table::read(source, &Schema::default())?;
/// assert_eq!(table.remarks()[0].to_string(), "in.csv, line 4: a row of totals is passed over");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// It is empty if the remark is about all files together.
    location: Location,
    cause: Cause,
}

impl Remark {
    pub(crate) fn general(cause: impl Into<Cause>) -> Remark {
        Location::default().remark(cause)
    }

    pub(crate) fn advice(&self) -> &str {
        &self.cause.advice
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_placed(&self.location, &self.cause, f)
    }
}
