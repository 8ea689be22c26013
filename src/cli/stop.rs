//! How a command ends, other than by succeeding.

use std::io;

use super::advice::flag_for;
use super::terminal::tell;
use crate::table::TableError;

pub(super) enum Stop {
    /// The command has already said what failed.
    CheckFailed,
    BadInput(String),
    Infeasible(String),
    /// Whoever was reading the output has seen enough.
    ClosedPipe,
}

impl Stop {
    pub fn in_file(path: &std::path::Path, cause: impl std::fmt::Display) -> Stop {
        Stop::BadInput(format!("{}: {cause}", path.display()))
    }

    /// Returns the exit code.
    pub fn report(self) -> u8 {
        match self {
            Stop::ClosedPipe => 0,
            Stop::CheckFailed => 1,
            Stop::BadInput(message) => {
                tell(format_args!("error: {message}"));
                2
            }
            Stop::Infeasible(message) => {
                tell(message);
                3
            }
        }
    }
}

impl From<TableError> for Stop {
    fn from(error: TableError) -> Stop {
        Stop::BadInput(error.worded(flag_for))
    }
}

/// For errors in writing standard output. Those of a named file go through [`Stop::in_file`].
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
            _ => Stop::BadInput(format!("standard output: {error}")),
        }
    }
}
