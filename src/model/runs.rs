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

/// How many of the last ends are this one.
#[inline]
pub(crate) fn trailing(ends: &[u32], index: u32) -> usize {
    if let Some(few) = ends.last_chunk::<4>() {
        let others = (0..4).fold(0_u32, |bits, nth| bits | u32::from(few[nth] != index) << nth);
        if others != 0 {
            return 3 - others.ilog2() as usize;
        }
    }
    ends.iter().rev().take_while(|&&end| end == index).count()
}

/// Writes a point's `end` to the start of a list's `free` places, as often as its degree.
///
/// Most degrees are small but unpredictable. Writing a few copies whatever the degree, and letting
/// the next point overwrite the excess, saves a mispredicted branch.
#[inline]
pub(crate) fn write_run<T: Copy>(free: &mut [T], end: T, degree: u32) {
    match free.first_chunk_mut::<4>() {
        Some(burst) if degree <= 4 => *burst = [end; 4],
        _ => free[..degree as usize].fill(end),
    }
}
