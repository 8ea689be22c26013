//! Exact decimal numbers, and columns of them at a common scale.

/// The number `digits` × 10^`exponent`. Parsing leaves no zero at the end of `digits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    pub digits: i64,
    pub exponent: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parsed {
    Exact(Decimal),
    /// A number, but its digits do not fit 64 bits, or it is near or past the ends of `f64`.
    TooLong,
}

/// Keeps every exact number inside the range of `f64`, and its text short.
const WIDEST_EXPONENT: i64 = 280;

/// Parses an optional sign, digits with an optional point, and an optional exponent.
pub(crate) fn parse(text: &str) -> Option<Parsed> {
    let (negative, unsigned) = split_sign(text.as_bytes());
    let (mut magnitude, mut exponent) = (Some(0_u64), 0_i64);
    let (mut trailing_zeros, mut any_digit, mut in_fraction) = (0, false, false);
    for (at, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0' => trailing_zeros += 1,
            b'1'..=b'9' => {
                magnitude = magnitude.and_then(|so_far| match so_far {
                    0 => Some(0),
                    _ => so_far.checked_mul(*POWERS_OF_TEN.get(trailing_zeros + 1)?),
                });
                magnitude = magnitude.and_then(|shifted| shifted.checked_add((byte - b'0').into()));
                trailing_zeros = 0;
            }
            b'.' if !in_fraction => {
                in_fraction = true;
                continue;
            }
            b'e' | b'E' => {
                exponent += parse_exponent(&unsigned[at + 1..])?;
                break;
            }
            _ => return None,
        }
        any_digit = true;
        exponent -= i64::from(in_fraction);
    }
    exponent += trailing_zeros as i64;
    let sign = if negative { -1 } else { 1 };
    let digits = magnitude.and_then(|magnitude| i64::try_from(sign * i128::from(magnitude)).ok());
    any_digit.then_some(match digits {
        Some(0) => Parsed::Exact(Decimal { digits: 0, exponent: 0 }),
        Some(digits) if exponent.abs() <= WIDEST_EXPONENT => {
            Parsed::Exact(Decimal { digits, exponent: exponent as i32 })
        }
        _ => Parsed::TooLong,
    })
}

/// The same as [`parse`] for the commonest numbers, which have no exponent and cannot overflow, and
/// `None` for any other text.
#[inline(always)]
pub(super) fn parse_short(text: &str, point: u8) -> Option<Decimal> {
    let (negative, unsigned) = split_sign(text.as_bytes());
    if unsigned.len() > 18 || !unsigned.last()?.is_ascii_digit() {
        return None;
    }
    let (mut digits, mut exponent, mut rest) = (0, 0, unsigned);
    take_digits(&mut rest, &mut digits);
    if rest.split_off_first().is_some_and(|&byte| byte != point) {
        return None;
    }
    exponent -= rest.len() as i32;
    take_digits(&mut rest, &mut digits);
    if !rest.is_empty() {
        return None;
    }
    if digits == 0 {
        return Some(Decimal { digits, exponent: 0 });
    }
    while digits % 10 == 0 {
        (digits, exponent) = (digits / 10, exponent + 1);
    }
    Some(Decimal { digits: if negative { -digits } else { digits }, exponent })
}

/// Moves the digits at the start of `text` to the end of `number`.
#[inline(always)]
fn take_digits(text: &mut &[u8], number: &mut i64) {
    while let Some((&eight, rest)) = text.split_first_chunk()
        && let Some(value) = eight_digits(u64::from_le_bytes(eight))
    {
        (*number, *text) = (100_000_000 * *number + value, rest);
    }
    while let [byte @ b'0'..=b'9', rest @ ..] = *text {
        (*number, *text) = (10 * *number + i64::from(byte - b'0'), rest);
    }
}

/// The value of eight bytes, the first in the lowest place, if all are digits.
#[inline]
fn eight_digits(bytes: u64) -> Option<i64> {
    let in_each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let ones = bytes ^ in_each(b'0');
    // A byte above 9 has its top bit set, or gets it from this sum.
    if (ones | ones.wrapping_add(in_each(0x7f - 9))) & in_each(0x80) != 0 {
        return None;
    }
    // Each step joins every number with its neighbour.
    let twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some((10_000 * (fours & 0xffff) + (fours >> 32)).cast_signed())
}

/// Whether two texts, such as 7 and 7.0, are one exact number.
#[cfg(feature = "harness")]
pub(crate) fn is_same_number(a: &str, b: &str) -> bool {
    matches!((parse(a), parse(b)), (Some(Parsed::Exact(a)), Some(Parsed::Exact(b))) if a == b)
}

/// One text for all that are the same number, such as 12.50 and 1.25e1.
pub(crate) fn one_spelling(plain: &str) -> String {
    match parse(plain) {
        Some(Parsed::Exact(Decimal { digits, exponent })) => format!("{digits}e{exponent}"),
        _ => plain.to_owned(),
    }
}

const POWERS_OF_TEN: [u64; 19] = {
    let mut powers = [1; 19];
    let mut at = 1;
    while at < powers.len() {
        powers[at] = 10 * powers[at - 1];
        at += 1;
    }
    powers
};

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn parse_exponent(text: &[u8]) -> Option<i64> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    // Saturates far beyond any exponent that a line's worth of digits could offset.
    let value =
        digits.iter().fold(0, |value, digit| (10 * value + i64::from(digit - b'0')).min(1 << 40));
    Some(if negative { -value } else { value })
}

/// `digits` × 10^`places`, if that fits.
pub(crate) fn shifted(digits: i64, places: i32) -> Option<i64> {
    digits.checked_mul(POWERS_OF_TEN.get(usize::try_from(places).ok()?)?.cast_signed())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_parse_as_all_do() {
        let nines = "9".repeat(17);
        let parts =
            ["", "-", "+", ".", "0", "00", "7", "10", "e", &nines, "1234568", "/", ":", "°"];
        let mut short = 0;
        for nth in 0..parts.len().pow(4) {
            let part = |place: u32| parts[nth / parts.len().pow(place) % parts.len()];
            let text = [0, 1, 2, 3].map(part).concat();
            if let Some(number) = parse_short(&text, b'.') {
                assert_eq!(parse(&text), Some(Parsed::Exact(number)), "{text}");
                short += 1;
            }
        }
        assert!(short > 1000, "{short}");
    }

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
            ("-9223372036854775808", i64::MIN, 0),
            ("9223372036.854775807", i64::MAX, -9),
        ] {
            assert_eq!(parse(text), Some(Parsed::Exact(Decimal { digits, exponent })), "{text}");
        }
        for text in ["9223372036854775808", "1e300", "1.00000000000000000001"] {
            assert_eq!(parse(text), Some(Parsed::TooLong), "{text}");
        }
        for text in
            ["", "-", ".", "e5", "1e", "1e+", "1.2.3", "1e2.5", "0x10", "inf", "1_000", "--1"]
        {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
