//! Lines for the user.

use std::io::Write;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn tell(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stderr(), "{message}");
}

/// Writes a line of a verdict to standard output. The exit code carries the verdict too, so a
/// closed pipe must not end the command.
pub(super) fn announce(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stdout(), "{message}");
}
