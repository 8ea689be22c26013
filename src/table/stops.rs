//! Finds the ends of the cells in a row that has nothing to unquote or trim, as most rows have not.
//!
//! With the crate csv for such rows too, the command took a tenth longer on five million
//! rows. simd-csv takes a quote within a cell, as in `5" nail`, for one that opens a cell.

pub(super) const BLOCK: usize = 32;

/// A bit for each byte, from the lowest, that is the `delimiter` or is not *plain*. A plain byte is
/// ASCII and comes after the quote, and so is no space or control character.
#[inline]
pub(super) fn stops(block: &[u8; BLOCK], delimiter: u8) -> u32 {
    let (eights, _) = block.as_chunks();
    let of_eight = |&eight: &[u8; 8]| stops_in_word(u64::from_le_bytes(eight), delimiter);
    eights.iter().rev().fold(0, |bits, eight| bits << 8 | of_eight(eight))
}

/// Tests eight bytes with each operation. Every test leaves its answers in the bytes' top bits.
#[inline]
fn stops_in_word(bytes: u64, delimiter: u8) -> u32 {
    let in_each = |byte: u8| u64::from_le_bytes([byte; 8]);
    // Without their top bits, no sum carries from one byte into the next.
    let ascii = bytes & in_each(0x7f);
    let is_no_delimiter = (ascii ^ in_each(delimiter)) + in_each(0x7f);
    let is_past_quote = ascii + in_each(0x7f - b'"');
    let is_stop = (bytes | !(is_no_delimiter & is_past_quote)) & in_each(0x80);
    // This product gathers the top bits of all eight in its top byte.
    (is_stop.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_judged_in_every_place() {
        for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..BLOCK).map(move |at| (byte, at))) {
            let is_stop = byte == b';' || !(b'#'..=0x7f).contains(&byte);
            for (filler, others) in [(b'x', 0), (b';', u32::MAX)] {
                let mut block = [filler; BLOCK];
                block[at] = byte;
                assert_eq!(stops(&block, b';'), others & !(1 << at) | u32::from(is_stop) << at);
            }
        }
    }
}
