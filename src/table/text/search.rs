//! Finds the end of a cell, eight bytes at a time.
//!
//! Cells are too short for the memchr crate, whose call costs more than its search saves.

/// How many of the first bytes are none of `ends`.
#[inline(always)]
pub(super) fn length_before(ends: [u8; 3], bytes: &[u8]) -> usize {
    let in_each_byte = |byte: u8| u64::from_le_bytes([byte; 8]);
    // Only a zero byte gains its top bit by losing 1. Its borrow can mislead, but only in later bytes.
    let zeros = |word: u64| word.wrapping_sub(in_each_byte(1)) & !word & in_each_byte(0x80);
    let mut length = 0;
    while let Some(&eight) = bytes[length..].first_chunk() {
        let [a, b, c] = ends.map(|end| zeros(u64::from_le_bytes(eight) ^ in_each_byte(end)));
        match a | b | c {
            0 => length += 8,
            found => return length + found.trailing_zeros() as usize / 8,
        }
    }
    length + bytes[length..].iter().take_while(|byte| !ends.contains(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_end_is_found_among_bytes_of_any_value() {
        for other in (0..=u8::MAX).filter(|byte| !b",\n\r".contains(byte)) {
            for (at, end) in (0..20).zip(b",\n\r".iter().cycle()) {
                let mut bytes = [other; 20];
                assert_eq!(length_before(*b",\n\r", &bytes[..at]), at);
                (bytes[19], bytes[at]) = (b',', *end);
                assert_eq!(length_before(*b",\n\r", &bytes), at);
            }
        }
    }
}
