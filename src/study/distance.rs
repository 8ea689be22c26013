//! A distance in the user's own units, and numbers as text.

use std::fmt;
use std::iter::repeat_n;

/// The length of a pair, or a total of them. Its `Display` loses no digit.
///
/// ```
/// use linematch::study::Distance;
///
/// assert_eq!(Distance::Decimal { digits: 1250, exponent: -3 }.to_string(), "1.25");
/// assert_eq!(Distance::Float(1e-9).to_string(), "1e-9");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Distance {
    /// Exactly `digits` × 10^`exponent`.
    Decimal {
        /// The distance between the integers that the study was given.
        digits: u128,
        /// The study's own exponent.
        exponent: i16,
    },
    /// The distance between floats.
    Float(f64),
}

impl Distance {
    /// The distance as a float, to within a few units of its last place.
    ///
    /// ```
    /// # use linematch::study::Distance;
    /// assert_eq!(Distance::Decimal { digits: 25, exponent: 2 }.to_f64(), 2500.0);
    /// ```
    pub fn to_f64(self) -> f64 {
        match self {
            Distance::Decimal { digits, exponent } => digits as f64 * 10_f64.powi(exponent.into()),
            Distance::Float(value) => value,
        }
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Distance::Decimal { digits, exponent } => {
                let mut text = Vec::new();
                push_decimal(digits.to_string().as_bytes(), exponent, &mut text);
                f.write_str(&String::from_utf8_lossy(&text))
            }
            Distance::Float(value) => f.write_str(&shortest(value)),
        }
    }
}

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
