//! Why a scan of some rows stopped.

use super::error::TableErrorKind::BadRow;
use super::error::{TableError, TableErrorKind};
use super::message::{Cause, Place};
use super::sheet::Sheet;
use super::text::BadQuote;

pub(super) enum RowFault {
    NeedsFloats,
    Bad(Box<Unlocated>),
}

/// An error that has not yet counted its line. A part that was scanned on a wrong guess is likely to
/// have one, which nobody will see.
pub(super) struct Unlocated {
    offset: usize,
    column: Option<usize>,
    kind: TableErrorKind,
    cause: Cause,
}

impl RowFault {
    pub fn in_row(offset: usize, cause: impl Into<Cause>) -> RowFault {
        RowFault::Bad(Box::new(Unlocated {
            offset,
            column: None,
            kind: BadRow,
            cause: cause.into(),
        }))
    }

    pub fn in_cell(
        Place { offset, column }: Place,
        kind: TableErrorKind,
        cause: Cause,
    ) -> RowFault {
        RowFault::Bad(Box::new(Unlocated { offset, column: Some(column), kind, cause }))
    }
}

impl From<BadQuote> for RowFault {
    fn from((offset, cause): BadQuote) -> RowFault {
        RowFault::in_row(offset, cause)
    }
}

impl Unlocated {
    pub fn located(self, sheet: &Sheet) -> TableError {
        let location = match self.column {
            Some(column) => sheet.locate(Place { offset: self.offset, column }),
            None => sheet.source.locate(self.offset),
        };
        location.error(self.kind, self.cause)
    }
}
