//! A user's names and labels: how they are compared and quoted, and names for new columns.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Strips spaces of every kind, including those that have no width.
#[inline]
pub(crate) fn tidy(cell: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    let is_tidy = is_visible(cell.as_bytes().first()) && is_visible(cell.as_bytes().last());
    if is_tidy { cell } else { trimmed(cell) }
}

#[cold]
fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c))
}

/// An accent can be typed as part of its letter or after it. This is the first form.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// pandas writes the whole numbers of a column with a missing value as 1.0 and 0.0.
pub(crate) fn without_zero_fraction(cell: &str) -> &str {
    match cell.split_once(['.', ',']) {
        // Three zeros may be grouped thousands.
        Some((whole, "0" | "00")) if whole.parse::<i64>().is_ok() => whole,
        _ => cell,
    }
}

/// A user's text as a message shows it: quoted, cut short, and unable to steer a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// The name for a column that an output adds, and a note if that is not the `wanted` one.
pub fn free_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> (String, Option<String>) {
    let mut name = wanted.to_owned();
    while is_taken(&name) {
        name.insert_str(0, "match_");
    }
    let note = format!("the input has a column {wanted}, so the new one is named {name}");
    let is_renamed = name != wanted;
    (name, is_renamed.then_some(note))
}
