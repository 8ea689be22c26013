//! Distances and costs as text, in the units of the file that they came from.

use std::iter::repeat_n;
use std::ops::{Add, Sub};

use crate::Position;

/// An exact position of 1 stands for 10^`exponent` in its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Unit {
    pub exponent: i32,
}

/// What it takes to report results for a type of position.
pub(crate) trait Measure:
    Position<Cost: Default + Add<Output = Self::Cost> + Sub<Output = Self::Cost>> + Default
{
    fn distance(self, other: Self) -> Self::Cost;
    /// Half the distance up from `origin`. Unlike the whole, it is always finite.
    fn half_offset(self, origin: Self) -> f64;
    fn cost_as_f64(cost: Self::Cost) -> f64;
    /// Appends the cost in full, with no needless zero.
    fn write_cost(cost: Self::Cost, unit: Unit, text: &mut String);

    fn cost_text(cost: Self::Cost, unit: Unit) -> String {
        let mut text = String::new();
        Self::write_cost(cost, unit, &mut text);
        text
    }

    /// This position as its file would write it.
    fn text(self, unit: Unit) -> String {
        let sign = if self < Self::default() { "-" } else { "" };
        format!("{sign}{}", Self::cost_text(self.distance(Self::default()), unit))
    }
}

impl Measure for i64 {
    fn distance(self, other: i64) -> u128 {
        self.abs_diff(other).into()
    }

    fn half_offset(self, origin: i64) -> f64 {
        self.abs_diff(origin) as f64 / 2.0
    }

    fn cost_as_f64(cost: u128) -> f64 {
        cost as f64
    }

    fn write_cost(cost: u128, Unit { exponent }: Unit, text: &mut String) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(cost);
        if cost == 0 {
            return text.push('0');
        }
        let places = exponent.min(0).unsigned_abs() as usize;
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
        text.push_str(if whole.is_empty() { "0" } else { whole });
        text.extend(repeat_n('0', exponent.max(0) as usize));
        let significant = fraction.trim_end_matches('0');
        if !significant.is_empty() {
            text.push('.');
            text.extend(repeat_n('0', places - fraction.len()));
            text.push_str(significant);
        }
    }
}

impl Measure for f64 {
    fn distance(self, other: f64) -> f64 {
        (self - other).abs()
    }

    fn half_offset(self, origin: f64) -> f64 {
        self / 2.0 - origin / 2.0
    }

    fn cost_as_f64(cost: f64) -> f64 {
        cost
    }

    fn write_cost(cost: f64, _: Unit, text: &mut String) {
        let mut buffer = ryu::Buffer::new();
        let shortest = buffer.format(cost);
        text.push_str(shortest.strip_suffix(".0").unwrap_or(shortest));
    }
}

/// The shortest text that reads back as the same float.
pub(crate) fn float_text(value: f64) -> String {
    f64::cost_text(value, Unit::default())
}
