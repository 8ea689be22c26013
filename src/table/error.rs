//! A fault in a file: where it is, and what is wrong.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TableError {
    pub file: String,
    pub line: Option<usize>,
    pub column: Option<String>,
    pub cause: String,
}

impl TableError {
    pub fn in_file(file: &str, cause: impl fmt::Display) -> TableError {
        TableError { file: file.to_owned(), line: None, column: None, cause: cause.to_string() }
    }

    /// A fault on the line that holds byte `offset` of `text`.
    pub fn at(file: &str, text: &[u8], offset: usize, cause: impl fmt::Display) -> TableError {
        TableError { line: Some(line_number(text, offset)), ..TableError::in_file(file, cause) }
    }
}

/// A cell, by the offset of its row and the index of its column.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub offset: usize,
    pub column: usize,
}

/// Counts from 1. A line ends with LF, CR LF or a lone CR.
pub(super) fn line_number(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}

/// A user's text as a message shows it: quoted, cut short, and unable to steer a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        if let Some(column) = &self.column {
            write!(f, ", column {}", quoted(column))?;
        }
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for TableError {}
