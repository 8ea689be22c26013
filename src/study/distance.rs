//! A distance in the user's own units.

use std::fmt;

use super::digits::{push_decimal, shortest};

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
