//! Runs of one index among the ends of some pairs.

/// How many of the first ends are this one.
#[inline]
pub(crate) fn leading(ends: &[u32], index: u32) -> usize {
    // Most degrees are small but unpredictable, and comparing a few ends at once takes no branch.
    if let Some(few) = ends.first_chunk::<4>() {
        let others = (0..4).fold(0_u32, |bits, nth| bits | u32::from(few[nth] != index) << nth);
        if others != 0 {
            return others.trailing_zeros() as usize;
        }
    }
    ends.iter().take_while(|&&end| end == index).count()
}
