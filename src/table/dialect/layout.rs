//! Where the table lies in a file.

/// The delimiter of a file with one column. No text holds it, so a decimal comma splits nothing.
pub(super) const NO_DELIMITER: u8 = 0;
pub(super) const DELIMITERS: [u8; 4] = *b",;\t|";

pub(crate) struct Layout {
    pub delimiter: u8,
    pub header: Vec<String>,
    /// The offset of the header, and of the first row after it. They are equal if it has no header.
    pub header_start: usize,
    pub body_start: usize,
    /// The `#` lines above the header, without the `#`.
    pub notes: Vec<String>,
    /// The line above a list of numbers, which was taken for its heading and not for a value.
    pub heading: Option<String>,
}

impl Layout {
    /// How many cells of the header have any text.
    pub(super) fn named_columns(&self) -> usize {
        self.header.iter().filter(|cell| !cell.is_empty()).count()
    }
}
