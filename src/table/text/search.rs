//! Looks at a block of bytes at once, for those that can end a cell or need a closer look.
//!
//! Cells are too short for the memchr crate, whose call costs more than its search saves.

pub(super) const BLOCK: usize = 32;

/// A bit for each byte, from the lowest, that is the `delimiter` or is not *plain*. A plain byte is
/// ASCII and comes after the quote, and so is no space or control character.
#[inline]
pub(super) fn stops(block: &[u8; BLOCK], delimiter: u8) -> u32 {
    // The compiler makes a few vector instructions of this.
    let flags =
        block.map(|byte| u8::from((byte == delimiter) | (byte.cast_signed() <= b'"' as i8)));
    // This product gathers the lowest bits of eight bytes in its top byte.
    let packed =
        |eight: [u8; 8]| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let (eights, _) = flags.as_chunks();
    eights.iter().rev().fold(0, |bits, &eight| bits << 8 | packed(eight) as u32)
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
