//! A number exactly as it was written.

/// `digits` × 10^`exponent`. Parsing leaves no zero at the end of `digits`, so equal numbers are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Decimal {
    pub digits: i128,
    pub exponent: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoDecimal {
    NoNumber,
    /// It has more than 38 significant digits.
    TooLong,
}

impl Decimal {
    pub const ZERO: Decimal = Decimal { digits: 0, exponent: 0 };

    /// Takes an optional sign, digits with an optional point, and an optional exponent.
    #[inline(always)]
    pub fn parse(text: &str) -> Result<Decimal, NoDecimal> {
        let (is_negative, unsigned) = split_sign(text.as_bytes());
        let (whole, rest) = split_digits(unsigned);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        let power = match rest {
            _ if whole.is_empty() && fraction.is_empty() => return Err(NoDecimal::NoNumber),
            [] => 0,
            [b'e' | b'E', power @ ..] => parse_power(power).ok_or(NoDecimal::NoNumber)?,
            _ => return Err(NoDecimal::NoNumber),
        };

        let fraction = without_last_zeros(fraction);
        let kept = if fraction.is_empty() { without_last_zeros(whole) } else { whole };
        let mut digits = kept.iter().chain(fraction).map(|byte| byte - b'0');
        let size = match kept.len() + fraction.len() {
            0 => return Ok(Decimal::ZERO),
            // These cannot overflow, and 64 bits are much quicker.
            1..=19 => digits.fold(0, |size, digit| 10 * size + u64::from(digit)).into(),
            _ => digits
                .try_fold(0_i128, |size, digit| size.checked_mul(10)?.checked_add(digit.into()))
                .ok_or(NoDecimal::TooLong)?,
        };
        let exponent = power + (whole.len() - kept.len()) as i64 - fraction.len() as i64;
        Ok(Decimal {
            digits: if is_negative { -size } else { size },
            exponent: exponent.clamp(-FAR_EXPONENT, FAR_EXPONENT) as i32,
        })
    }

    /// The number as a count of 10^`exponent`, if that is whole and fits.
    pub fn in_steps(self, exponent: i32) -> Option<i128> {
        let places = if self.digits == 0 { 0 } else { self.exponent - exponent };
        self.digits.checked_mul(10_i128.checked_pow(places.try_into().ok()?)?)
    }

    /// The float that is nearest.
    pub fn to_f64(self) -> f64 {
        match (self.digits.unsigned_abs() < 1 << 53, self.exponent) {
            // Both are exact, so only the division rounds.
            (true, -22..=0) => self.digits as i64 as f64 / 10_f64.powi(-self.exponent),
            _ => format!("{}e{}", self.digits, self.exponent)
                .parse()
                .expect("this is how a float is written"),
        }
    }
}

/// It stands for any that is farther from 0.
const FAR_EXPONENT: i64 = 1 << 29;

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

#[inline]
fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

#[inline]
fn without_last_zeros(digits: &[u8]) -> &[u8] {
    &digits[..digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1)]
}

fn parse_power(text: &[u8]) -> Option<i64> {
    let (is_negative, unsigned) = split_sign(text);
    let (digits @ [_, ..], []) = split_digits(unsigned) else { return None };
    // It stops far beyond any power that a file's worth of digits could offset.
    let size = digits.iter().fold(0, |size, it| (10 * size + i64::from(it - b'0')).min(1 << 40));
    Some(if is_negative { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_parse_exactly() {
        for (text, digits, exponent) in [
            ("1.10", 11, -1),
            ("-.5", -5, -1),
            ("+7.", 7, 0),
            ("1200", 12, 2),
            ("-0.000", 0, 0),
            ("0e999999999999999999999", 0, 0),
            ("1.5E-3", 15, -4),
            ("0.00000000000000000000000001", 1, -26),
            ("1.00000000000000000000000000", 1, 0),
            ("-9223372036854775808", i64::MIN.into(), 0),
            ("18446744073.709551616", 1 << 64, -9),
        ] {
            assert_eq!(Decimal::parse(text), Ok(Decimal { digits, exponent }), "{text}");
        }
        assert_eq!(Decimal::parse(&"7".repeat(40)), Err(NoDecimal::TooLong));
    }

    #[test]
    fn the_standard_library_takes_the_same_texts_and_rounds_them_alike() {
        let nines = "9".repeat(9);
        let parts =
            ["", "-", "+", ".", "0", "00", "7", "10", "e", &nines, "1234568", "/", "_", "°"];
        for nth in 0..parts.len().pow(4) {
            let part = |place: u32| parts[nth / parts.len().pow(place) % parts.len()];
            let text = [0, 1, 2, 3].map(part).concat();
            assert_eq!(
                Decimal::parse(&text).ok().map(Decimal::to_f64),
                text.parse().ok(),
                "{text}"
            );
        }
    }
}
