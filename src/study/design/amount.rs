//! A distance as a user states it, before the positions give it a scale.

use std::fmt;
use std::str::FromStr;

use super::timeline::{SECONDS_IN_DAY, Timeline};

/// Far past the ends of `f64`, and near enough for an `i16` to hold the sum of two.
const WIDEST_EXPONENT: i32 = 9999;
/// An hour is no exact decimal of a day. With this many places, dates still fit 64 bits.
const PLACES_OF_A_DAY: i16 = 12;
/// Each is a number of seconds times a power of ten. One that ends another comes after it.
const TIME_UNITS: [(&str, u32, i64); 8] = [
    ("d", SECONDS_IN_DAY, 0),
    ("h", 3600, 0),
    ("min", 60, 0),
    ("ms", 1, -3),
    ("us", 1, -6),
    ("\u{b5}s", 1, -6),
    ("ns", 1, -9),
    ("s", 1, 0),
];

/// An exact decimal in the positions' units, a number of standard deviations, a length of time, or
/// no limit.
///
/// ```
/// use linematch::study::Amount;
///
/// for text in ["0.05", "-1.6e9", "0.2sd", "15min", "inf"] {
///     text.parse::<Amount>()?;
/// }
/// assert!("5 metres".parse::<Amount>().is_err());
/// # Ok::<(), linematch::study::BadAmount>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Amount {
    pub(crate) digits: i128,
    pub(crate) exponent: i16,
    pub(crate) unit: AmountUnit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AmountUnit {
    Positions,
    /// The sample standard deviation of all positions.
    Deviations,
    Seconds,
    Endless,
}

impl Amount {
    pub(crate) const ZERO: Amount = Amount { digits: 0, exponent: 0, unit: AmountUnit::Positions };
    pub(crate) const ONE: Amount = Amount { digits: 1, ..Amount::ZERO };
    pub(crate) const ENDLESS: Amount = Amount { unit: AmountUnit::Endless, ..Amount::ONE };

    /// Whether this is a finite number in the positions' own units.
    pub(crate) fn is_number(self) -> bool {
        self.unit == AmountUnit::Positions
    }

    /// The same with no unit of time. `None` if it has one, and the positions are no times.
    pub(crate) fn on(self, timeline: Option<Timeline>) -> Option<Amount> {
        if self.unit != AmountUnit::Seconds {
            return Some(self);
        }
        if timeline? != Timeline::Dates {
            return Some(Amount { unit: AmountUnit::Positions, ..self });
        }
        let (day, (steps, _)) = (u128::from(SECONDS_IN_DAY), self.steps(-PLACES_OF_A_DAY));
        let digits = self.digits.signum() * (steps.saturating_add(day / 2) / day).cast_signed();
        // Parsing drops the needless zeros, which would make the positions' scale finer.
        format!("{digits}e-{PLACES_OF_A_DAY}").parse().ok()
    }

    /// The float that is nearest.
    pub(crate) fn to_f64(self) -> f64 {
        match self.unit {
            AmountUnit::Endless => f64::INFINITY,
            _ => nearest_float(self.digits, self.exponent),
        }
    }

    /// The shortest decimal that reads back as `value`, which is not NaN.
    pub(crate) fn of_float(value: f64) -> Amount {
        format!("{value:e}").parse().unwrap_or(Amount::ENDLESS)
    }

    /// The number of whole 10^`exponent` in a number that is not negative, or else `u128::MAX`, and
    /// whether a part of one is left over.
    pub(crate) fn steps(self, exponent: i16) -> (u128, bool) {
        let (digits, places) =
            (self.digits.unsigned_abs(), i32::from(self.exponent) - i32::from(exponent));
        match 10_u128.checked_pow(places.unsigned_abs()) {
            _ if digits == 0 => (0, false),
            power if places >= 0 => (digits.saturating_mul(power.unwrap_or(u128::MAX)), false),
            Some(power) => (digits / power, digits % power > 0),
            None => (0, true),
        }
    }

    /// For amounts that are not negative, and not in standard deviations.
    pub(crate) fn exceeds(self, other: Amount) -> bool {
        let is_above = self.steps(other.exponent) > (other.digits.unsigned_abs(), false);
        other.is_number() && (is_above || !self.is_number())
    }
}

/// `digits` × 10^`exponent`, rounded once.
pub(crate) fn nearest_float(digits: i128, exponent: i16) -> f64 {
    format!("{digits}e{exponent}").parse().expect("this is how a float is written")
}

/// Reads a decimal number such as `0.05` or `1e-3`, the same followed by `sd` or by one of `d`, `h`,
/// `min`, `s`, `ms`, `us` and `ns`, or `inf`.
impl FromStr for Amount {
    type Err = BadAmount;

    fn from_str(text: &str) -> Result<Amount, BadAmount> {
        let text = text.trim().to_ascii_lowercase();
        if ["inf", "infinity"].contains(&text.as_str()) {
            return Ok(Amount::ENDLESS);
        }
        let as_time = |&(name, seconds, power)| {
            Some((text.strip_suffix(name)?, AmountUnit::Seconds, seconds, power))
        };
        let (number, unit, factor, unit_power) = match text.strip_suffix("sd") {
            Some(number) => (number, AmountUnit::Deviations, 1, 0),
            None => {
                TIME_UNITS.iter().find_map(as_time).unwrap_or((&text, AmountUnit::Positions, 1, 0))
            }
        };
        let number = number.trim_end();
        // The standard library knows the grammar of a number, but would round it.
        if number.parse::<f64>().is_err() || number.contains('n') {
            return Err(BadAmount(
                "write a number such as 0.05, one such as 0.2sd, or inf; for times, one with d, h, min, s, ms, us or ns",
            ));
        }
        let (mantissa, power) = number.split_once('e').unwrap_or((number, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = format!("{whole}{fraction}");
        let significant = all.trim_end_matches('0');
        if !significant.contains(|digit: char| digit.is_ascii_digit()) {
            return Ok(Amount { digits: 0, exponent: 0, unit });
        }
        let digits = significant.parse().ok().and_then(|it: i128| it.checked_mul(factor.into()));
        let digits = digits.ok_or(BadAmount("it has more than 38 significant digits"))?;
        let moved = whole.len() as i64 - significant.len() as i64 + unit_power;
        let exponent = power.parse::<i32>().ok().map(|power| i64::from(power) + moved);
        match exponent.filter(|exponent| exponent.abs() <= WIDEST_EXPONENT.into()) {
            Some(exponent) => Ok(Amount { digits, exponent: exponent as i16, unit }),
            None => Err(BadAmount("its exponent has more than four digits")),
        }
    }
}

/// Text that is no [`Amount`]. Its message says what would be one.
///
/// ```
/// let error = "0,05".parse::<linematch::study::Amount>().unwrap_err();
/// assert!(error.to_string().starts_with("write a number such as 0.05"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadAmount(&'static str);

impl fmt::Display for BadAmount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for BadAmount {}

#[cfg(test)]
mod tests {
    use super::*;

    fn amount(text: &str) -> Amount {
        text.parse().unwrap()
    }

    #[test]
    fn amounts_parse_exactly() {
        for (text, digits, exponent) in [
            ("0.050", 5, -2),
            ("-.5", -5, -1),
            ("+1200.", 12, 2),
            ("-0.00", 0, 0),
            ("1.5E-3", 15, -4),
            ("18446744073709551615", u64::MAX.into(), 0),
            ("1e400", 1, 400),
        ] {
            assert_eq!(
                amount(text),
                Amount { digits, exponent, unit: AmountUnit::Positions },
                "{text}"
            );
        }
        assert_eq!(
            amount("0.2 SD"),
            Amount { digits: 2, exponent: -1, unit: AmountUnit::Deviations }
        );
        for text in ["", "sd", "nan", "-inf", "infsd", "1,5", "1e", "1e99999", &"7".repeat(40)] {
            assert!(text.parse::<Amount>().is_err(), "{text}");
        }
    }

    #[test]
    fn lengths_of_time_take_the_unit_of_the_positions() {
        for (text, seconds, days) in [
            ("3d", 259_200.0, "3"),
            ("-36 h", -129_600.0, "-1.5"),
            ("1h", 3600.0, "0.041666666667"),
            ("1.5min", 90.0, "0.001041666667"),
            ("5s", 5.0, "0.00005787037"),
            ("50ms", 0.05, "0.000000578704"),
            ("20us", 2e-5, "0.000000000231"),
            ("1ns", 1e-9, "0"),
        ] {
            assert_eq!(amount(text).on(Some(Timeline::Instants)).unwrap().to_f64(), seconds);
            assert_eq!(amount(text).on(Some(Timeline::Dates)), Some(amount(days)), "{text}");
            assert_eq!(amount(text).on(None), None);
        }
        assert!("5m".parse::<Amount>().is_err(), "that may be minutes or months");
    }

    #[test]
    fn steps_floor_and_saturate() {
        assert_eq!(amount("0.05").steps(-3), (50, false));
        assert_eq!(amount("2.5").steps(0), (2, true));
        assert_eq!(amount("1e-400").steps(0), (0, true));
        assert_eq!(amount("1e400").steps(0), (u128::MAX, false));
    }

    #[test]
    fn amounts_compare_across_scales() {
        let ascending = ["0", "1e-400", "0.3", "0.30000000000000000001", "2", "1e400", "inf"];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!(amount(a).exceeds(amount(b)), i > j, "{a} and {b}");
            }
        }
    }
}
