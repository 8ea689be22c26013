//! An instance holds every position as an `i64`, so that one shrinker and one layout serve both
//! types.

use crate::Position;
use crate::exact::ENDLESS;

/// An integer that names a float and sorts like it, with −0.0 just below 0.0.
pub(crate) fn float_code(value: f64) -> i64 {
    let bits = value.to_bits().cast_signed();
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

pub(crate) fn float_of(code: i64) -> f64 {
    f64::from_bits(if code < 0 { code ^ i64::MAX } else { code }.cast_unsigned())
}

/// A type of position that an instance can hold.
pub(crate) trait Coded: Position {
    fn from_code(code: i64) -> Self;
    fn length_from_code(code: u64) -> Self::Length;
    /// A finite length as a position, with a sign.
    fn from_length(code: u64, is_negative: bool) -> Self;
}

impl Coded for i64 {
    fn from_code(code: i64) -> i64 {
        code
    }

    fn length_from_code(code: u64) -> u64 {
        code
    }

    fn from_length(code: u64, is_negative: bool) -> i64 {
        if is_negative { code.cast_signed().wrapping_neg() } else { code.cast_signed() }
    }
}

impl Coded for f64 {
    fn from_code(code: i64) -> f64 {
        float_of(code)
    }

    fn length_from_code(code: u64) -> f64 {
        if code == ENDLESS { f64::INFINITY } else { f64::from_bits(code) }
    }

    fn from_length(code: u64, is_negative: bool) -> f64 {
        if is_negative { -f64::from_bits(code) } else { f64::from_bits(code) }
    }
}

/// Calls a function that is generic over the type of position with the instance's own type.
macro_rules! by_position {
    ($function:ident($instance:expr $(, $argument:expr)*)) => {
        if $instance.floats {
            $function::<f64>($instance $(, $argument)*)
        } else {
            $function::<i64>($instance $(, $argument)*)
        }
    };
}
pub(crate) use by_position;
