//! Numbers as text, with the standard library alone.

use std::iter::repeat_n;

/// Appends `digits` × 10^`exponent` in full, with no needless zero.
pub(crate) fn push_decimal(digits: &[u8], exponent: i16, text: &mut Vec<u8>) {
    if digits == b"0" {
        return text.push(b'0');
    }
    let places = usize::from(exponent.min(0).unsigned_abs());
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    text.extend(if whole.is_empty() { b"0" } else { whole });
    text.extend(repeat_n(b'0', exponent.max(0) as usize));
    if let Some(last) = fraction.iter().rposition(|&digit| digit != b'0') {
        text.push(b'.');
        text.extend(repeat_n(b'0', places - fraction.len()));
        text.extend(&fraction[..=last]);
    }
}

/// The shortest text that reads back as the same float.
pub(crate) fn shortest(value: f64) -> String {
    let is_plain = value == 0.0 || (1e-5..1e16).contains(&value.abs());
    let text = if is_plain { format!("{value}") } else { format!("{value:e}") };
    // Two shortest texts can be equally near. Asked for their number of places, Rust takes the even
    // one, as the writer of files does.
    let fraction = text.split_once('.').map_or("", |(_, fraction)| fraction);
    let places = fraction.find('e').unwrap_or(fraction.len());
    let even = if is_plain { format!("{value:.places$}") } else { format!("{value:.places$e}") };
    if even.parse() == Ok(value) { even } else { text }
}

/// Four significant digits.
pub(crate) fn brief(value: f64) -> String {
    shortest(format!("{value:.3e}").parse().unwrap_or(value))
}
