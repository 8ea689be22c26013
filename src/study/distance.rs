//! A distance in the user's own units, and numbers as text.

use std::fmt;
use std::io::Write;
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
    /// Exactly −`digits` × 10^`exponent`. Only a cost that the user gives can be negative.
    #[non_exhaustive]
    Negative {
        /// Its size, in steps of that power of ten.
        digits: u128,
        /// That of the costs.
        exponent: i16,
    },
}

impl Distance {
    pub(crate) fn signed(steps: i128, exponent: i16) -> Distance {
        match (steps < 0, steps.unsigned_abs()) {
            (true, digits) => Distance::Negative { digits, exponent },
            (false, digits) => Distance::Decimal { digits, exponent },
        }
    }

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
            Distance::Negative { digits, exponent } => {
                -Distance::Decimal { digits, exponent }.to_f64()
            }
        }
    }

    /// Appends its text. A float's is the shortest that reads back as the same.
    #[inline]
    pub(crate) fn push_to(self, text: &mut Vec<u8>) {
        match self {
            // This loop is much quicker than the formatter, and there may be millions.
            Distance::Decimal { digits, exponent } if digits <= u64::MAX.into() => {
                let (mut all, mut start, mut rest) = ([0; 20], 20, digits as u64);
                while start == 20 || rest > 0 {
                    start -= 1;
                    (all[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
                }
                push_decimal(&all[start..], exponent, text);
            }
            Distance::Decimal { digits, exponent } => {
                push_decimal(digits.to_string().as_bytes(), exponent, text)
            }
            Distance::Negative { digits, exponent } => {
                text.push(b'-');
                push_decimal(digits.to_string().as_bytes(), exponent, text)
            }
            Distance::Float(it) if it == 0.0 || (1e-5..1e16).contains(&it.abs()) => {
                _ = write!(text, "{it}")
            }
            Distance::Float(it) => _ = write!(text, "{it:e}"),
        }
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.push_to(&mut text);
        f.write_str(&String::from_utf8_lossy(&text))
    }
}

/// Appends `digits` × 10^`exponent` in full, with no needless zero.
fn push_decimal(digits: &[u8], exponent: i16, text: &mut Vec<u8>) {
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
    Distance::Float(value).to_string()
}

/// Four significant digits.
pub(crate) fn brief(value: f64) -> String {
    shortest(format!("{value:.3e}").parse().unwrap_or(value))
}
