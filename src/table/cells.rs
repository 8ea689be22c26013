//! Positions and bounds from their cells. An error is the cause, for the caller to place.

use super::error::quoted;
use super::number::{self, CommonScale, Decimal, Parsed};
use super::sheet::Place;
use super::{Numerals, Positions};
use crate::Side;
use crate::model::UNLIMITED;

/// Both sides' positions so far.
pub(super) enum Values {
    Exact(CommonScale),
    Float([Vec<f64>; 2]),
}

pub(super) enum Refusal {
    /// A number, but not at the common scale.
    NeedsFloats,
    Bad(String),
}

impl Values {
    pub fn new(floats: bool) -> Values {
        if floats {
            Values::Float(Default::default())
        } else {
            Values::Exact(CommonScale::default())
        }
    }

    /// `plain` is the cell as [`Numerals::plain`] spells it.
    pub fn push(&mut self, side: Side, cell: &str, plain: &str) -> Result<(), Refusal> {
        let refuse = |cause: &str| Refusal::Bad(format!("{} {cause}", quoted(cell)));
        let not_a_number = || refuse("is not a finite number");
        match self {
            Values::Exact(values) => match number::parse(plain).ok_or_else(not_a_number)? {
                Parsed::Exact(value) => {
                    values.push(side as usize, value).ok_or(Refusal::NeedsFloats)
                }
                Parsed::TooLong => Err(Refusal::NeedsFloats),
            },
            Values::Float(values) => {
                let value: f64 = plain.parse().map_err(|_| not_a_number())?;
                let underflows = value == 0.0 && number::parse(plain) == Some(Parsed::TooLong);
                if value.is_infinite() || underflows {
                    return Err(refuse("is outside the range of f64"));
                }
                values[side as usize].push(value);
                Ok(())
            }
        }
    }

    pub fn finish(self) -> Positions {
        match self {
            Values::Exact(values) => values.finish(),
            Values::Float(values) => Positions::Float(values),
        }
    }
}

/// A demand or a capacity.
pub(super) fn bound(cell: &str, place: Place, numerals: &mut Numerals) -> Result<u32, String> {
    if let Ok(whole) = cell.parse() {
        return Ok(whole);
    }
    let is_unlimited =
        ["inf", "infinity", "unlimited"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    let value = match number::parse(&numerals.plain(cell, place)) {
        Some(Parsed::Exact(Decimal { digits, exponent })) => {
            number::shifted(digits, exponent).and_then(|whole| whole.try_into().ok())
        }
        _ => is_unlimited.then_some(UNLIMITED),
    };
    value.ok_or_else(|| format!("{} is not a whole number from 0 to {UNLIMITED}", quoted(cell)))
}
