//! Positions and bounds from their cells. An error is the cause, for the caller to place.

use super::decimal;
use super::decimal::{CommonScale, Decimal, Parsed};
use super::numerals::Numerals;
use crate::Side;
use crate::model::UNLIMITED;
use crate::table::Positions;
use crate::table::error::quoted;
use crate::table::text::Place;

/// Both sides' positions so far.
pub(crate) enum Values {
    Exact(CommonScale),
    Float([Vec<f64>; 2]),
}

pub(crate) enum Refusal {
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
            Values::Exact(values) => match decimal::parse(plain).ok_or_else(not_a_number)? {
                Parsed::Exact(value) => {
                    values.push(side as usize, value).ok_or(Refusal::NeedsFloats)
                }
                Parsed::TooLong => Err(Refusal::NeedsFloats),
            },
            Values::Float(values) => {
                let value: f64 = plain.parse().map_err(|_| not_a_number())?;
                let underflows = value == 0.0 && decimal::parse(plain) == Some(Parsed::TooLong);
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
pub(crate) fn bound(cell: &str, place: Place, numerals: &mut Numerals) -> Result<u32, String> {
    if let Ok(whole) = cell.parse() {
        return Ok(whole);
    }
    let is_unlimited =
        ["inf", "infinity", "unlimited"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    let value = match decimal::parse(&numerals.plain(cell, place)) {
        Some(Parsed::Exact(Decimal { digits, exponent })) => {
            decimal::shifted(digits, exponent).and_then(|whole| whole.try_into().ok())
        }
        _ => is_unlimited.then_some(UNLIMITED),
    };
    value.ok_or_else(|| format!("{} is not a whole number from 0 to {UNLIMITED}", quoted(cell)))
}
