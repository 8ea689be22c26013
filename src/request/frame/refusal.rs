//! Why a call has no result.

use crate::Side;
use crate::request::options::Options;
use crate::request::report::Fact;
use crate::table::TableError;

/// Named facts about a stratum. A point is its side and its row.
pub type Facts = Vec<(&'static str, Fact<(Side, usize)>)>;

/// A message in the caller's own terms, and what it is about.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// The whole story.
    pub message: String,
    /// What a program may want of it.
    pub cause: RefusalKind,
}

/// What a [`Refusal`] is about.
#[derive(Clone, Debug)]
pub enum RefusalKind {
    /// A keyword or a column is wrong. This is the row at fault, from 0, if one is.
    Input(Option<usize>),
    /// These strata have no matching.
    Infeasible(Vec<Facts>),
    /// The caller asked to stop.
    Interrupted,
    /// A result failed its certificate.
    Bug,
}

impl Refusal {
    pub(super) fn of(error: &TableError, options: &Options) -> Refusal {
        Refusal {
            message: options.front_end.advised(error, error.advice()),
            cause: RefusalKind::Input(error.row()),
        }
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Refusal {
        Refusal { message, cause: RefusalKind::Input(None) }
    }
}
