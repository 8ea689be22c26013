//! What a cell's text means, whatever its column.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Strips spaces of every kind, including those that have no width.
pub(crate) fn tidy(cell: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last()) {
        return cell;
    }
    let trimmed = cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c));
    // After `, ` a CSV parser takes quotes for part of the text.
    let unquoted = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(' ')).map_or(trimmed, str::trim)
}

/// An accent can be typed as part of its letter or after it. This is the first form.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// How R, pandas, spreadsheets and databases write "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    const SPELLINGS: [&str; 7] = ["", "NA", "NaN", "N/A", "#N/A", "<NA>", "NULL"];
    cell.len() <= 4 && SPELLINGS.iter().any(|spelling| cell.eq_ignore_ascii_case(spelling))
}

/// Letter case, and how an accent was typed, make no difference.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        a.eq_ignore_ascii_case(b)
    } else {
        composed(a).to_lowercase() == composed(b).to_lowercase()
    }
}
