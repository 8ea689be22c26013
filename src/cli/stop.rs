//! How a command ends, other than by succeeding.

use std::io;

use super::terminal::tell;
use crate::request::FrontEnd;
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
        Stop::BadInput(FrontEnd::Command.advised(&error, error.advice()))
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

/// Running out of memory is an error with exit code 2, as any input that is too large.
///
/// When an allocation fails, the standard library says so and aborts.
pub(super) fn fail_instead_of_aborting() {
    #[cfg(unix)]
    {
        use signal_hook::{consts::SIGABRT, flag::register_conditional_shutdown};
        _ = register_conditional_shutdown(SIGABRT, 2, std::sync::Arc::new(true.into()));
    }
}

/// A clearer error, before the work starts, where it is sure to need at least this much.
pub(super) fn require_memory(bytes: usize, purpose: &str) -> Result<(), Stop> {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(bytes);
    // The compiler may otherwise assume that memory which is never used was there.
    std::hint::black_box(probe);
    reserved.map_err(|_| {
        Stop::BadInput(format!("out of memory: {purpose} needs over {} MB", bytes / 1_000_000))
    })
}
