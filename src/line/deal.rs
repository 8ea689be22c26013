//! Deals the rows into ascending buckets that are small enough for the processor's cache.

use std::ops::Range;

use super::rows::UnsortedPoints;
use super::word::Word;
use crate::{Position, Side};

pub(super) struct Dealt<W> {
    /// Within a bucket, the words are in the order of their rows.
    pub words: Vec<W>,
    pub sizes: Vec<usize>,
}

/// Maps offsets to buckets, in ascending order.
#[derive(Clone, Copy)]
enum Ruler {
    /// Buckets of 2^`shift` offsets each.
    Linear { shift: u32 },
    /// Thirty-two buckets to each doubling, for positions that crowd toward the lowest.
    Logarithmic,
}

impl Ruler {
    #[inline]
    fn bucket(self, offset: u64) -> usize {
        match self {
            Ruler::Linear { shift } => (offset >> shift) as usize,
            Ruler::Logarithmic => {
                let shift = (offset | 32).ilog2() - 5;
                (32 * u64::from(shift) + (offset >> shift)) as usize
            }
        }
    }

    /// The ruler that spreads a sample of the rows over more buckets.
    fn choose<P: Position>(rows: &UnsortedPoints<'_, P>) -> Ruler {
        let (points, tuning) = (rows.problem.len(), rows.problem.tuning);
        let mut sample = Vec::with_capacity(tuning.sample);
        for row in (0..points).step_by(points.div_ceil(tuning.sample)) {
            for_each_offset(rows, row..row + 1, |offset| sample.push(offset));
        }
        sample.sort_unstable();
        let buckets_used =
            |ruler: &Ruler| sample.chunk_by(|&a, &b| ruler.bucket(a) == ruler.bucket(b)).count();

        let offset_bits = (rows.highest_key - rows.packing.lowest_key).significant_bits();
        let linear = Ruler::Linear {
            shift: offset_bits.saturating_sub(tuning.bucket_bits.min(points.ilog2())),
        };
        if buckets_used(&Ruler::Logarithmic) > buckets_used(&linear) + sample.len() / 4 {
            Ruler::Logarithmic
        } else {
            linear
        }
    }
}

#[inline]
fn for_each_offset<P: Position>(
    rows: &UnsortedPoints<'_, P>,
    range: Range<usize>,
    mut visit: impl FnMut(u64),
) {
    let lowest_key = rows.packing.lowest_key;
    for (side, indices) in Side::BOTH.into_iter().zip(rows.indices(range)) {
        rows.problem.side(side).positions[indices]
            .iter()
            .for_each(|position| visit(position.key() - lowest_key));
    }
}

pub(super) fn deal<P: Position, W: Word>(rows: &UnsortedPoints<'_, P>) -> Dealt<W> {
    let (points, tuning, ruler) = (rows.problem.len(), rows.problem.tuning, Ruler::choose(rows));
    let buckets = ruler.bucket(rows.highest_key - rows.packing.lowest_key) + 1;
    let halves = [0..points / 2, points / 2..points];
    let counts = tuning.on_both(points, halves.clone(), |half| {
        let mut counts = vec![0; buckets];
        for_each_offset(rows, half, |offset| counts[ruler.bucket(offset)] += 1);
        counts
    });

    // Each half of the rows writes to its own part of each bucket.
    let mut words = vec![W::default(); points];
    let mut jobs = halves.map(|half| (half, Vec::with_capacity(buckets)));
    let mut rest = words.as_mut_slice();
    for bucket in 0..buckets {
        for ((_, parts), counts) in jobs.iter_mut().zip(&counts) {
            let part;
            (part, rest) = rest.split_at_mut(counts[bucket]);
            parts.push(part.iter_mut());
        }
    }
    tuning.on_both(points, jobs, |(half, mut parts)| {
        let (parts, tag_bits) = (parts.as_mut_slice(), rows.packing.tag_bits);
        rows.for_each_word(half, move |word: W| {
            *parts[ruler.bucket(word.offset(tag_bits))].next().expect("its place was counted") =
                word;
        });
    });
    Dealt { words, sizes: counts[0].iter().zip(&counts[1]).map(|(a, b)| a + b).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Points, Problem};

    fn largest_bucket(positions: &[i64]) -> usize {
        let (s, t) = positions.split_at(positions.len() / 3);
        let problem = Problem::new(Points::new(s), Points::new(t)).unwrap();
        deal::<_, u128>(&UnsortedPoints::of(&problem)).sizes.into_iter().max().unwrap()
    }

    /// A poor ruler changes no result, so no other test would notice it.
    #[test]
    fn even_and_skewed_positions_both_spread_out() {
        let shuffled = (0..1 << 14).map(|nth: i64| nth * 7919 % (1 << 14));
        assert_eq!(largest_bucket(&shuffled.clone().collect::<Vec<_>>()), 8);
        let skewed = shuffled.map(|nth| ((1 << 14) + nth) << (nth % 40));
        assert!(largest_bucket(&skewed.collect::<Vec<_>>()) < 500);
    }
}
