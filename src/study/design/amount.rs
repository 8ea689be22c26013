//! A distance as a user states it, before the positions give it a scale.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::timeline::{SECONDS_IN_DAY, Timeline};
use crate::model::EndShape;
use crate::study::decimal::{Decimal, NoDecimal};
use crate::study::distance::Distance;
use crate::study::error::BadRule;

/// Far past the ends of `f64`, and near enough for an `i16` to hold the sum of two.
const WIDEST_EXPONENT: i32 = 9999;
/// An hour is no exact decimal of a day. With this many places, dates still fit 64 bits.
const PLACES_OF_A_DAY: i16 = 12;
/// Each is a number of seconds times a power of ten. One that ends another comes after it.
const TIME_UNITS: [(&str, u32, i32); 8] = [
    ("d", SECONDS_IN_DAY, 0),
    ("h", 3600, 0),
    ("min", 60, 0),
    ("ms", 1, -3),
    ("us", 1, -6),
    ("\u{b5}s", 1, -6),
    ("ns", 1, -9),
    ("s", 1, 0),
];

/// An exact decimal in the positions' units, a number of standard deviations, a length of time, a
/// share of a position, or no limit.
///
/// ```
/// use linematch::study::Amount;
///
/// for text in ["0.05", "-1.6e9", "0.2sd", "15min", "0.002+20ppm", "inf"] {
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
    /// What is added to the fixed part above.
    pub(crate) share: Share,
}

/// `digits` × 10^−`places` of the size of S's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Share {
    pub digits: i64,
    pub places: u8,
}

impl Share {
    pub const NONE: Share = Share { digits: 0, places: 0 };

    /// `number` × 10^`power`, if the solver takes that.
    fn of(number: Amount, power: i16) -> Option<Share> {
        let exponent = if number.digits == 0 { 0 } else { number.exponent + power };
        let places = u8::try_from(-exponent.min(0)).ok()?;
        let digits = number
            .digits
            .checked_mul(10_i128.checked_pow(exponent.max(0).unsigned_abs().into())?)?;
        let share = Share { digits: digits.try_into().ok()?, places };
        share.shape().filter(|_| number.is_number()).map(|_| share)
    }

    pub fn shape(self) -> Option<EndShape> {
        EndShape::of_share(self.digits, 10_u64.checked_pow(self.places.into())?)
    }

    /// As a plain number.
    pub fn number(self) -> Amount {
        Amount { digits: self.digits.into(), exponent: -i16::from(self.places), ..Amount::ZERO }
    }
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
    pub(crate) const ZERO: Amount =
        Amount { digits: 0, exponent: 0, unit: AmountUnit::Positions, share: Share::NONE };
    pub(crate) const ONE: Amount = Amount { digits: 1, ..Amount::ZERO };
    pub(crate) const ENDLESS: Amount = Amount { unit: AmountUnit::Endless, ..Amount::ONE };

    /// Whether this is a finite number in the positions' own units.
    pub(crate) fn is_number(self) -> bool {
        self.unit == AmountUnit::Positions && !self.has_share()
    }

    pub(crate) fn has_share(self) -> bool {
        self.share.digits != 0
    }

    /// The same without its share.
    pub(crate) fn fixed(self) -> Amount {
        Amount { share: Share::NONE, ..self }
    }

    pub(crate) fn negated(self) -> Amount {
        Amount {
            digits: -self.digits,
            share: Share { digits: -self.share.digits, ..self.share },
            ..self
        }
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

    /// The same for a rule on a column.
    pub(crate) fn for_column(
        self,
        rule: &'static str,
        timeline: Option<Timeline>,
    ) -> Result<Amount, BadRule> {
        if timeline.is_some() && self.has_share() {
            let cause = "is a share, but a share of a date or a time means nothing; give a length such as 3d";
            return Err(BadRule::of(rule, cause));
        }
        let cause =
            "has a unit of time, but the positions are plain numbers; give it in their units";
        self.on(timeline).ok_or(BadRule::of(rule, cause))
    }

    /// As it is reported beside decimals, which have an `exponent`, or beside floats.
    pub(crate) fn as_distance(self, exponent: Option<i16>) -> Distance {
        match exponent.is_some() && self.is_number() && self.digits >= 0 {
            true => {
                Distance::Decimal { digits: self.digits.unsigned_abs(), exponent: self.exponent }
            }
            false => Distance::Float(self.to_f64()),
        }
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

    /// A length that was worked out in floats. Fourteen digits drop the noise, so that a pair exactly
    /// on a round edge is in.
    pub(crate) fn nearly(value: f64) -> Amount {
        format!("{value:.13e}").parse().unwrap_or(Amount::ENDLESS)
    }

    /// How many times 10^`exponent` a number is.
    pub(crate) fn in_steps(self, exponent: i16) -> Amount {
        Amount { exponent: self.exponent.saturating_sub(exponent), ..self }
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

    /// Compares the fixed parts of amounts that are plain numbers or have no limit.
    pub(crate) fn compare(self, other: Amount) -> Ordering {
        let sign = |it: Amount| if it.unit == AmountUnit::Endless { 2 } else { it.digits.signum() };
        let by_size = self.steps(other.exponent).cmp(&(other.digits.unsigned_abs(), false));
        sign(self).cmp(&sign(other)).then(if self.digits < 0 { by_size.reverse() } else { by_size })
    }

    /// Whether this allows more than `other` does, for an S of some size.
    pub(crate) fn exceeds(self, other: Amount) -> bool {
        let has_more_share = self.share.number().compare(other.share.number()).is_gt();
        other.unit != AmountUnit::Endless && (self.compare(other).is_gt() || has_more_share)
    }
}

/// `digits` × 10^`exponent`, rounded once.
pub(crate) fn nearest_float(digits: i128, exponent: i16) -> f64 {
    Decimal { digits, exponent: exponent.into() }.to_f64()
}

/// `value` × 10^`exponent`. Dividing by an exact power rounds once, so 5 tenths are the float 0.5.
pub(crate) fn scaled(value: f64, exponent: i16) -> f64 {
    match exponent {
        -22..=0 => value / 10_f64.powi((-exponent).into()),
        _ => value * nearest_float(1, exponent),
    }
}

/// Reads a decimal number such as `0.05` or `1e-3`, the same followed by `sd` or by one of `d`, `h`,
/// `min`, `s`, `ms`, `us` and `ns`, or `inf`. A window also takes a share of the size of S's value,
/// such as `30%` or `20ppm`, and a sum such as `0.002+20ppm`.
impl FromStr for Amount {
    type Err = BadAmount;

    fn from_str(text: &str) -> Result<Amount, BadAmount> {
        let text = text.trim().to_ascii_lowercase();
        let as_share = |(suffix, power)| Some((text.strip_suffix(suffix)?, power));
        let Some((sum, power)) = [("%", -2), ("ppm", -6)].into_iter().find_map(as_share) else {
            return Amount::of_fixed_part(&text);
        };
        // A sign parts the two, unless it opens the text or an exponent.
        let is_joint = |&(at, _): &(usize, &str)| at > 0 && !sum[..at].ends_with('e');
        let (fixed, share) = sum
            .match_indices(['+', '-'])
            .find(is_joint)
            .map_or(("0", sum), |(at, _)| sum.split_at(at));
        let share = Share::of(
            Amount::of_fixed_part(&share.replacen("+ ", "+", 1).replacen("- ", "-", 1))?,
            power,
        );
        let share = share.ok_or(BadAmount(
            "a share must be a plain number, with at most 18 digits and decimal places",
        ))?;
        Amount::of_fixed_part(fixed)
            .map(|fixed| if fixed == Amount::ENDLESS { fixed } else { Amount { share, ..fixed } })
    }
}

impl Amount {
    fn of_fixed_part(text: &str) -> Result<Amount, BadAmount> {
        let text = text.trim();
        if ["inf", "infinity"].contains(&text) {
            return Ok(Amount::ENDLESS);
        }
        let as_time = |&(name, seconds, power)| {
            Some((text.strip_suffix(name)?, AmountUnit::Seconds, seconds, power))
        };
        let (number, unit, factor, unit_power) = match text.strip_suffix("sd") {
            Some(number) => (number, AmountUnit::Deviations, 1, 0),
            None => {
                TIME_UNITS.iter().find_map(as_time).unwrap_or((text, AmountUnit::Positions, 1, 0))
            }
        };
        let too_long = BadAmount("it has more than 38 significant digits");
        let Decimal { digits, exponent } = match Decimal::parse(number.trim_end()) {
            Ok(number) => number,
            Err(NoDecimal::TooLong) => return Err(too_long),
            Err(NoDecimal::NoNumber) => {
                return Err(BadAmount(
                    "write a number such as 0.05, one such as 0.2sd, or inf; for times, one with d, h, min, s, ms, us or ns",
                ));
            }
        };
        let exponent = if digits == 0 { 0 } else { exponent + unit_power };
        if exponent.abs() > WIDEST_EXPONENT {
            return Err(BadAmount("its exponent has more than four digits"));
        }
        let digits = digits.checked_mul(factor.into()).ok_or(too_long)?;
        Ok(Amount { digits, exponent: exponent as i16, unit, share: Share::NONE })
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
            assert_eq!(amount(text), Amount { digits, exponent, ..Amount::ZERO }, "{text}");
        }
        assert_eq!(
            amount("0.2 SD"),
            Amount { digits: 2, exponent: -1, unit: AmountUnit::Deviations, share: Share::NONE }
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
        let ascending = [
            "-1e400",
            "-2",
            "-0.3",
            "0",
            "1e-400",
            "0.3",
            "0.30000000000000000001",
            "2",
            "1e400",
            "inf",
        ];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!(amount(a).exceeds(amount(b)), i > j, "{a} and {b}");
            }
        }
    }
}
