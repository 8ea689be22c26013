//! Positions from their cells: exact decimals if all fit 64 bits at one scale, and otherwise
//! floats.

use std::ops::Range;

use super::decimal::{self, Decimal, Parsed, shifted};
use super::spelling::{Mark, plain};
use crate::Side;
use crate::request::points::Positions;
use crate::table::message::quoted;

/// Both sides' positions so far.
pub(crate) enum Values {
    Decimals(CommonScale),
    Floats([Vec<f64>; 2]),
}

/// One position, of the type that all are to have.
#[derive(Clone, Copy)]
pub(crate) enum Value {
    Exact {
        digits: i64,
        exponent: i32,
    },
    /// A number that fits no scale.
    TooLong,
    Float(f64),
}

impl From<Decimal> for Value {
    fn from(Decimal { digits, exponent }: Decimal) -> Value {
        Value::Exact { digits, exponent }
    }
}

impl Value {
    /// An error is the cause, for the caller to place.
    #[inline(always)]
    pub fn of_number(cell: &str, mark: Mark, floats: bool) -> Result<Value, String> {
        // Most cells need no respelling.
        let as_it_is = match floats {
            true if mark == Mark::Comma => None,
            true => cell.parse().ok().filter(|value: &f64| value.is_normal()).map(Value::Float),
            false => decimal::parse_short(cell, mark.character() as u8).map(Value::from),
        };
        match as_it_is {
            Some(value) => Ok(value),
            None => Value::respelled(cell, mark, floats),
        }
    }

    fn respelled(cell: &str, mark: Mark, floats: bool) -> Result<Value, String> {
        let plain = &*plain(cell, mark);
        let refuse = |cause: &str| format!("{} {cause}", quoted(cell));
        let not_a_number = || refuse("is not a finite number");
        if !floats {
            return Ok(match decimal::parse(plain).ok_or_else(not_a_number)? {
                Parsed::Exact(value) => value.into(),
                Parsed::TooLong => Value::TooLong,
            });
        }
        let value: f64 = plain.parse().map_err(|_| not_a_number())?;
        let underflows = value == 0.0 && decimal::parse(plain) == Some(Parsed::TooLong);
        if value.is_infinite() || underflows {
            return Err(refuse("is outside the range of f64"));
        }
        Ok(Value::Float(value))
    }

    /// `whole` plus so many `billionths`.
    pub fn of_parts(whole: i64, billionths: i32, floats: bool) -> Value {
        if floats {
            return Value::Float(whole as f64 + f64::from(billionths) / 1e9);
        }
        let places = (0..9).find(|places| billionths % 10_i32.pow(9 - places) == 0);
        let places = places.unwrap_or(9).cast_signed();
        let fraction = billionths / 10_i32.pow((9 - places).cast_unsigned());
        let digits = shifted(whole, places).and_then(|it| it.checked_add(fraction.into()));
        digits.map_or(Value::TooLong, |digits| Value::Exact { digits, exponent: -places })
    }
}

impl Values {
    pub fn new(floats: bool) -> Values {
        if floats {
            Values::Floats(Default::default())
        } else {
            Values::Decimals(CommonScale::default())
        }
    }

    /// `None` if it would take floats to hold them all.
    #[inline(always)]
    pub fn push(&mut self, side: Side, value: Value) -> Option<()> {
        match (self, value) {
            (Values::Decimals(values), Value::Exact { digits, exponent }) => {
                values.push(side, Decimal { digits, exponent })?;
            }
            (Values::Floats(values), Value::Float(value)) => values[side].push(value),
            _ => return None,
        }
        Some(())
    }

    /// Adds some `later` values of the same type. `None` if it would take floats to hold them all.
    pub fn append(&mut self, later: &Values) -> Option<()> {
        match (self, later) {
            (Values::Decimals(values), Values::Decimals(later)) => values.append(later)?,
            (Values::Floats(values), Values::Floats(later)) => {
                values.iter_mut().zip(later).for_each(|(values, later)| values.extend(later));
            }
            _ => return None,
        }
        Some(())
    }

    pub fn len(&self, side: Side) -> usize {
        match self {
            Values::Decimals(CommonScale { values, .. }) => values[side].len(),
            Values::Floats(values) => values[side].len(),
        }
    }

    /// The sum of some of a side's values, roughly, and in a unit that all values share.
    pub fn sum(&self, side: Side, indices: Range<usize>) -> f64 {
        match self {
            Values::Decimals(CommonScale { values, .. }) => {
                values[side][indices].iter().map(|&it| i128::from(it)).sum::<i128>() as f64
            }
            Values::Floats(values) => values[side][indices].iter().sum(),
        }
    }

    pub fn finish(self) -> Positions<'static> {
        match self {
            Values::Decimals(values) => values.finish(),
            Values::Floats(values) => Positions::Floats(values.map(Into::into)),
        }
    }
}

/// Both sides' positions as multiples of one power of ten.
#[derive(Default)]
pub(crate) struct CommonScale {
    values: [Vec<i64>; 2],
    /// `None` while every value is zero.
    exponent: Option<i32>,
}

impl CommonScale {
    /// `None` if the values no longer fit 64 bits.
    #[inline(always)]
    fn push(&mut self, side: Side, Decimal { digits, exponent }: Decimal) -> Option<()> {
        let mut value = 0;
        if digits != 0 {
            // Each refinement multiplies a value that is not zero by ten, so there are at most 18.
            let scale = self.exponent.filter(|&current| current <= exponent);
            value = shifted(digits, exponent - scale.or_else(|| self.refine(exponent))?)?;
        }
        self.values[side].push(value);
        Some(())
    }

    fn append(&mut self, later: &CommonScale) -> Option<()> {
        let factor = match later.exponent {
            Some(exponent) => shifted(1, exponent - self.refine(exponent)?)?,
            None => 1,
        };
        for (values, later) in self.values.iter_mut().zip(&later.values) {
            if factor != 1 {
                later.iter().try_for_each(|value| value.checked_mul(factor).map(drop))?;
            }
            values.extend(later.iter().map(|value| value * factor));
        }
        Some(())
    }

    /// Makes the scale at least as fine as `exponent`, if all values still fit, and returns it.
    fn refine(&mut self, exponent: i32) -> Option<i32> {
        if self.exponent.is_some_and(|current| current <= exponent) {
            return self.exponent;
        }
        let current = *self.exponent.get_or_insert(exponent);
        if exponent < current {
            let factor = shifted(1, current - exponent)?;
            self.values
                .iter()
                .flatten()
                .try_for_each(|value| value.checked_mul(factor).map(drop))?;
            self.values.iter_mut().flatten().for_each(|value| *value *= factor);
            self.exponent = Some(exponent);
        }
        self.exponent
    }

    /// Whole numbers come out as themselves where they fit.
    fn finish(mut self) -> Positions<'static> {
        let exponent = self.refine(0).or(self.exponent).unwrap_or(0);
        // Parsing keeps every exponent within a few hundred of zero.
        Positions::Decimals { values: self.values.map(Into::into), exponent: exponent as i16 }
    }
}
