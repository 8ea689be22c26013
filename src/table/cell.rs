//! What a cell's text means, whatever its column.

use std::collections::BTreeSet;

pub(crate) use crate::request::names::{composed, tidy};

/// The words for "no value", beside the empty cell.
#[derive(Clone, Debug, Default)]
pub(crate) enum Missing {
    /// Those of R, pandas, Stata, SPSS, spreadsheets and databases, in any letter case.
    #[default]
    Usual,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Only(Vec<String>),
    /// Some words, and the texts of a workbook's error cells.
    WithErrors(Box<Missing>, BTreeSet<String>),
}

impl Missing {
    #[inline(always)]
    pub fn has(&self, cell: &str) -> bool {
        match (self, cell.as_bytes()) {
            (_, []) => true,
            // Most cells are numbers or one letter, as no usual word is.
            (Missing::Usual, [b'0'..=b'9', ..] | [b'A'..=b'z']) => false,
            _ => self.has_word(cell),
        }
    }

    fn has_word(&self, cell: &str) -> bool {
        const USUAL: [&str; 9] = ["NA", "NaN", "N/A", "#N/A", "<NA>", "NULL", "#NULL!", r"\N", "."];
        match self {
            // NaT is what pandas has for a time. In other cases it is a name.
            Missing::Usual => {
                cell == "NaT" || USUAL.iter().any(|word| cell.eq_ignore_ascii_case(word))
            }
            Missing::Only(words) => words.iter().any(|word| word == cell),
            Missing::WithErrors(words, errors) => errors.contains(cell) || words.has(cell),
        }
    }
}

/// Whether a line starts with `#`, and is no spreadsheet's value such as `#N/A` or `#DIV/0!`.
pub(crate) fn is_note(line: &str) -> bool {
    let is_error_value = line.ends_with(['!', '?']) && !line.contains(' ');
    line.starts_with('#') && !Missing::Usual.has(tidy(line)) && !is_error_value
}

/// A name without its letter case, and without how its accents were typed.
pub(crate) fn folded(name: &str) -> String {
    composed(name).to_lowercase()
}

pub(crate) fn same_name(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() { a.eq_ignore_ascii_case(b) } else { folded(a) == folded(b) }
}
