//! Searches for bytes: a block for those that can end a cell, and a whole file for one.
//!
//! Cells are too short for the memchr crate, whose call costs more than its search saves.

use crate::model::Tuning;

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

/// The offsets of the first and the last such byte, with a thread for each half of a large text.
pub(in crate::table) fn first_and_last(byte: u8, text: &str) -> Option<[usize; 2]> {
    let (middle, bytes) = (text.len() / 2, text.as_bytes());
    let halves = [(0, &bytes[..middle]), (middle, &bytes[middle..])];
    // To search a few dozen bytes is as much work as to sweep a point.
    let [early, late] = Tuning::FASTEST.on_both(text.len() / 64, halves, |(start, half)| {
        Some([start + memchr::memchr(byte, half)?, start + memchr::memrchr(byte, half)?])
    });
    Some([early.or(late)?[0], late.or(early)?[1]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_in_either_half() {
        for nth in 0..1 << 6 {
            let text = String::from_iter((0..nth % 7).map(|at| ['x', '.'][nth >> at & 1]));
            let expected = text.find('.').zip(text.rfind('.')).map(<[usize; 2]>::from);
            assert_eq!(first_and_last(b'.', &text), expected, "{text}");
        }
    }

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
