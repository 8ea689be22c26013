//! Where a column comes from, and so how a message names it and its cells.

use std::fmt;
use std::sync::Arc;

use super::error::{TableError, TableErrorKind};
use super::message::{Cause, Location, quoted};

/// Where a column comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    /// Python or R has lent it.
    Memory {
        /// The argument that is the data frame, if there is one.
        frame: Option<String>,
        /// The number of the first row in that language.
        first_row: usize,
    },
    /// It was read from a file.
    File(Locator),
}

/// Finds a row's cell and its text again, or the heading if it is given no row.
#[derive(Clone)]
pub struct Locator(pub(super) Arc<dyn Fn(Option<usize>) -> (Location, String) + Send + Sync>);

impl fmt::Debug for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0(None).0)
    }
}

/// Each method takes the name of the column.
impl Origin {
    pub(crate) fn is_file(&self) -> bool {
        matches!(self, Origin::File(_))
    }

    /// Whether it is a bare array, which has no heading that an option could name.
    pub(crate) fn is_array(&self) -> bool {
        matches!(self, Origin::Memory { frame: None, .. })
    }

    pub(crate) fn title(&self, name: &str) -> String {
        match self {
            Origin::Memory { frame: None, .. } => name.to_owned(),
            Origin::Memory { frame: Some(frame), .. } => format!("the column {name:?} of {frame}"),
            Origin::File(Locator(locate)) => {
                let (location, heading) = locate(None);
                format!("the column {} of {}", quoted(&heading), location.file)
            }
        }
    }

    /// What a message calls the point in this row.
    pub(crate) fn row_name(&self, name: &str, row: usize) -> String {
        match self {
            Origin::Memory { frame: None, first_row } => format!("{name}[{}]", first_row + row),
            Origin::Memory { frame: Some(frame), first_row } => {
                format!("row {} of {frame}", first_row + row)
            }
            Origin::File(Locator(locate)) => locate(Some(row)).0.to_string(),
        }
    }

    /// `cause` is a whole sentence about this row.
    pub(crate) fn refuse_row(
        &self,
        name: &str,
        row: usize,
        kind: TableErrorKind,
        cause: Cause,
    ) -> TableError {
        match self {
            Origin::File(Locator(locate)) => locate(Some(row)).0.error(kind, cause),
            _ => TableError::in_memory(
                Some(row),
                kind,
                cause.after(&(self.row_name(name, row) + ":")),
            ),
        }
    }

    /// `fault` goes on from the name of the cell in this `row`, or else from that of the column.
    pub(crate) fn refuse(
        &self,
        name: &str,
        row: Option<usize>,
        kind: TableErrorKind,
        fault: Cause,
    ) -> TableError {
        let subject = match (self, row) {
            (Origin::File(Locator(locate)), _) => {
                let (location, text) = locate(row);
                let subject = if row.is_some() { quoted(&text) } else { "this column".to_owned() };
                return location.error(kind, fault.after(&subject));
            }
            (_, None) => self.title(name),
            (_, Some(row)) if self.is_array() => self.row_name(name, row),
            (_, Some(row)) => format!("{name:?} in {}", self.row_name(name, row)),
        };
        TableError::in_memory(row, kind, fault.after(&subject))
    }
}
