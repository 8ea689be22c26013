//! One number as people write it: a decimal comma, grouped thousands, the Unicode minus.

use std::borrow::Cow;

use crate::study::decimal::{Decimal, NoDecimal};

/// The character between the whole part of a number and its fraction.
///
/// ```
/// # use linematch::table::{Mark, Schema, Source, Table};
/// let source = Source::read("in.csv", "side;position\nS;0\nT;1,234\n".as_bytes())?;
/// let schema = Schema::default().decimal_mark(Mark::Comma);
/// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "1.234");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

impl Mark {
    pub(crate) fn character(self) -> char {
        if self == Mark::Point { '.' } else { ',' }
    }

    pub(crate) fn other(self) -> Mark {
        if self == Mark::Point { Mark::Comma } else { Mark::Point }
    }
}

/// How well one cell shows its decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MarkClue {
    /// It has neither a point nor a comma.
    Absent,
    /// It can be read with only one mark, as `2,5`.
    Certain,
    /// The same, and it shows that thousands are grouped, as `1,000.5` or `1,000,000`.
    Grouped,
    /// Its one mark may as well be grouping thousands, as in `1,234`.
    Doubtful,
}

/// The mark under which a cell is read if nothing else is known.
#[inline]
pub(crate) fn own_mark(cell: &str) -> (Mark, MarkClue) {
    let bytes = cell.as_bytes();
    let is_mark = |byte: &u8| matches!(byte, b'.' | b',');
    let Some(first) = bytes.iter().position(is_mark) else {
        return (Mark::Point, MarkClue::Absent);
    };
    let last = bytes.iter().rposition(is_mark).unwrap_or(first);
    let mark = if bytes[last] == b'.' { Mark::Point } else { Mark::Comma };

    if first < last {
        // A decimal mark comes once, and last.
        (if bytes[first] == bytes[last] { mark.other() } else { mark }, MarkClue::Grouped)
    } else if may_be_thousands(unsigned(cell).as_bytes()) {
        (mark, MarkClue::Doubtful)
    } else {
        (mark, MarkClue::Certain)
    }
}

/// Whether one to three digits stand before its one mark, and three after it.
#[inline]
fn may_be_thousands(number: &[u8]) -> bool {
    let Some((whole, [b'.' | b',', group @ ..])) = number.split_last_chunk::<4>() else {
        return false;
    };
    matches!(whole, [b'1'..=b'9', ..])
        && whole.len() <= 3
        && whole.iter().chain(group).all(u8::is_ascii_digit)
}

/// The cell with an ASCII minus, a decimal point and no grouping. What is no number stays none.
#[inline]
pub(crate) fn plain(cell: &str, mark: Mark) -> Cow<'_, str> {
    let is_plain = |byte: u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'e' | b'E');
    if cell.bytes().all(|byte| is_plain(byte) || (byte == b'.' && mark == Mark::Point)) {
        return Cow::Borrowed(cell);
    }
    Cow::Owned(respell(&cell.replace('\u{2212}', "-"), mark).unwrap_or_else(|| "?".to_owned()))
}

/// The cell as programs expect a number, if it is one under `mark`, or else under its own.
pub(crate) fn as_number(cell: &str, mark: Option<Mark>) -> Option<Cow<'_, str>> {
    let plain = plain(cell, mark.unwrap_or_else(|| own_mark(cell).0));
    (Decimal::parse(&plain) != Err(NoDecimal::NoNumber)).then_some(plain)
}

/// Whether this is a number under some convention.
pub(crate) fn is_number(cell: &str) -> bool {
    as_number(cell, None).is_some()
}

fn unsigned(cell: &str) -> &str {
    cell.strip_prefix(['-', '+', '\u{2212}']).unwrap_or(cell)
}

fn respell(cell: &str, mark: Mark) -> Option<String> {
    let (sign, rest) = cell.split_at(cell.len() - unsigned(cell).len());
    let (whole, tail) =
        rest.split_at(rest.find([mark.character(), 'e', 'E']).unwrap_or(rest.len()));
    if tail.contains(mark.other().character()) {
        return None;
    }
    Some(format!("{sign}{}{}", ungroup(whole, mark)?, tail.replace(mark.character(), ".")))
}

/// The digits of a whole number, if they are bare or properly grouped in threes.
fn ungroup(whole: &str, mark: Mark) -> Option<String> {
    let separators =
        [mark.other().character(), ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
    let mut groups = whole.split(separators);
    let first = groups.next()?;
    let leads_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let digits = whole.replace(separators, "");
    let is_grouped = first == whole || (leads_well && groups.all(|group| group.len() == 3));
    (is_grouped && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}
