//! Numbers as text, quickly enough for millions. The text is that of [`Distance`]'s `Display`.

use crate::study::Distance;
use crate::study::distance::push_decimal;

#[inline]
pub(crate) fn push_distance(distance: Distance, text: &mut Vec<u8>) {
    match distance {
        Distance::Decimal { digits, exponent } => {
            let mut buffer = itoa::Buffer::new();
            // The commonest cases, at a third of the time.
            let digits = match u64::try_from(digits) {
                Ok(whole) if exponent == 0 => return text.extend(buffer.format(whole).as_bytes()),
                Ok(narrow) => buffer.format(narrow),
                Err(_) => buffer.format(digits),
            };
            push_decimal(digits.as_bytes(), exponent, text);
        }
        Distance::Float(value) => {
            let mut buffer = zmij::Buffer::new();
            let shortest = buffer.format(value);
            match value.abs() < 1e16 {
                true => text.extend(shortest.strip_suffix(".0").unwrap_or(shortest).as_bytes()),
                // Its exponents have a plus sign.
                false => text.extend(shortest.bytes().filter(|&byte| byte != b'+')),
            }
        }
    }
}

/// The shortest text that reads back as the same float.
pub(crate) fn float_text(value: f64) -> String {
    let mut text = Vec::new();
    push_distance(Distance::Float(value), &mut text);
    String::from_utf8_lossy(&text).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A total and the one pair that it is made of must not be written in two ways.
    #[test]
    fn floats_are_written_as_the_standard_library_is_made_to() {
        // Short mantissas are where two shortest texts can be equally near.
        let short = (0..=0x7ff0_u64 << 4).map(|bits| f64::from_bits(bits << 44));
        let long =
            (1..100_000_u64).map(|nth| f64::from_bits(nth.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
        let tenths = (-20..20).map(|power| format!("1e{power}").parse::<f64>().unwrap());
        let edges = tenths.flat_map(|value| [value.next_down(), value, -value]);
        for value in short.step_by(7).chain(long).chain(edges).chain([-0.0, f64::INFINITY]) {
            assert_eq!(float_text(value), Distance::Float(value).to_string());
        }
    }
}
