//! A stable bucket sort of 64-bit keys, most significant bits first.
//!
//! One pass deals the input into buckets small enough for the processor's cache. Each bucket is
//! then split into about one slot an entry, which leaves insertion sort almost nothing to do.
//! A crowded slot is split again on its own range of keys, so any distribution takes linear time.

use std::ops::Range;

use crate::line::{Entry, PackedId};
use crate::tuning::Tuning;
use crate::{Position, Side};

/// Dealing into more than 2^11 places at once misses the first-level cache on every write.
const DEAL_BITS: u32 = 11;
/// Up to 2^16 entries, their copy and their counters fit the second-level cache.
const CACHED_BITS: u32 = 16;

/// The entries for some indices of one side.
pub(super) fn entries<P: Position>(
    side: Side,
    positions: &[P],
    indices: Range<usize>,
) -> impl Iterator<Item = Entry> + Clone {
    let positions = positions[indices.clone()].iter().zip(indices);
    positions
        .map(move |(position, index)| Entry { key: position.key(), id: PackedId::new(side, index) })
}

/// The lowest and the highest of some keys.
#[derive(Clone, Copy)]
struct KeyRange {
    low: u64,
    high: u64,
}

impl KeyRange {
    fn of(keys: impl Iterator<Item = u64>) -> KeyRange {
        keys.fold(KeyRange { low: u64::MAX, high: 0 }, |range, key| KeyRange {
            low: range.low.min(key),
            high: range.high.max(key),
        })
    }
}

/// Cuts a range of keys into buckets of equal width.
#[derive(Clone, Copy)]
struct Ruler {
    low: u64,
    shift: u32,
    buckets: usize,
}

impl Ruler {
    /// At most 2^`bits` buckets, and at least two if the keys differ.
    fn new(KeyRange { low, high }: KeyRange, bits: u32) -> Ruler {
        let shift = (u64::BITS - (high - low).leading_zeros()).saturating_sub(bits);
        Ruler { low, shift, buckets: ((high - low) >> shift) as usize + 1 }
    }

    #[inline]
    fn bucket(self, key: u64) -> usize {
        ((key - self.low) >> self.shift) as usize
    }
}

/// The entries of both sides, ordered by key, side and index.
pub(super) fn sort<P: Position>([s, t]: [&[P]; 2], tuning: Tuning) -> Vec<Entry> {
    let points = s.len() + t.len();
    let rows = |rows: Range<usize>| {
        let in_s = rows.start.min(s.len())..rows.end.min(s.len());
        let in_t = rows.start - in_s.start..rows.end - in_s.end;
        entries(Side::S, s, in_s).chain(entries(Side::T, t, in_t))
    };
    if points <= tuning.cached_up_to {
        let mut all: Vec<Entry> = rows(0..points).collect();
        Sorter::new(tuning).sort(&mut all);
        return all;
    }

    let halves = [rows(0..points / 2), rows(points / 2..points)];
    let ranges =
        tuning.on_both(points, halves.clone(), |half| KeyRange::of(half.map(|entry| entry.key)));
    let ruler = Ruler::new(
        KeyRange::of(ranges.iter().flat_map(|range| [range.low, range.high])),
        DEAL_BITS.min(points.ilog2()),
    );
    let counts = tuning.on_both(points, halves.clone(), |half| {
        let mut counts = vec![0; ruler.buckets];
        half.for_each(|entry| counts[ruler.bucket(entry.key)] += 1);
        counts
    });

    // Each half writes to its own part of each bucket, the first half first, which is stable.
    let mut all = vec![Entry::default(); points];
    let mut jobs = halves.map(|half| (half, Vec::with_capacity(ruler.buckets)));
    let mut rest = all.as_mut_slice();
    for bucket in 0..ruler.buckets {
        for ((_, parts), counts) in jobs.iter_mut().zip(&counts) {
            let part;
            (part, rest) = rest.split_at_mut(counts[bucket]);
            parts.push(part.iter_mut());
        }
    }
    tuning.on_both(points, jobs, |(half, mut parts)| {
        half.for_each(|entry| {
            *parts[ruler.bucket(entry.key)].next().expect("its place was counted") = entry;
        });
    });

    let sizes: Vec<usize> = counts[0].iter().zip(&counts[1]).map(|(a, b)| a + b).collect();
    sort_each(&mut all, &sizes, tuning);
    all
}

/// Sorts consecutive buckets of the given sizes, sharing them out among threads.
fn sort_each(mut entries: &mut [Entry], sizes: &[usize], tuning: Tuning) {
    let points = entries.len();
    if sizes.len() > 1 && points >= tuning.threads_from {
        let (left_sizes, right_sizes) = sizes.split_at(sizes.len() / 2);
        let (left, right) = entries.split_at_mut(left_sizes.iter().sum());
        let halves = [(left, left_sizes), (right, right_sizes)];
        tuning.on_both(points, halves, |(entries, sizes)| sort_each(entries, sizes, tuning));
        return;
    }
    let mut sorter = Sorter::new(tuning);
    for &size in sizes {
        let bucket;
        (bucket, entries) = entries.split_at_mut(size);
        sorter.sort(bucket);
    }
}

/// Sorts stretches of entries on one thread, reusing its buffers.
pub(super) struct Sorter {
    insertion_up_to: usize,
    copy: Vec<Entry>,
    next_free: Vec<u32>,
}

impl Sorter {
    pub fn new(tuning: Tuning) -> Sorter {
        Sorter { insertion_up_to: tuning.insertion_up_to, copy: Vec::new(), next_free: Vec::new() }
    }

    pub fn sort(&mut self, entries: &mut [Entry]) {
        if entries.len() <= self.insertion_up_to {
            return insertion_sort(entries);
        }
        let range = KeyRange::of(entries.iter().map(|entry| entry.key));
        let slot_bits = entries.len().ilog2() + 2;
        let ruler = Ruler::new(range, if slot_bits <= CACHED_BITS { slot_bits } else { DEAL_BITS });
        let largest = self.split(entries, ruler);
        if ruler.shift == 0 {
            return; // Each slot holds a single key.
        }
        if largest <= self.insertion_up_to {
            return insertion_sort(entries);
        }
        for slot in entries.chunk_by_mut(|a, b| ruler.bucket(a.key) == ruler.bucket(b.key)) {
            self.sort(slot);
        }
    }

    /// Orders the entries by slot, and returns the size of the largest slot.
    fn split(&mut self, entries: &mut [Entry], ruler: Ruler) -> usize {
        self.next_free.clear();
        self.next_free.resize(ruler.buckets, 0);
        let next_free = self.next_free.as_mut_slice();
        for entry in &*entries {
            next_free[ruler.bucket(entry.key)] += 1;
        }
        let (mut start, mut largest) = (0, 0);
        for count in &mut *next_free {
            largest = largest.max(*count);
            start += std::mem::replace(count, start);
        }
        self.copy.clear();
        self.copy.extend_from_slice(entries);
        for &entry in &self.copy {
            let next = &mut next_free[ruler.bucket(entry.key)];
            entries[*next as usize] = entry;
            *next += 1;
        }
        largest as usize
    }
}

fn insertion_sort(entries: &mut [Entry]) {
    for unsorted in 1..entries.len() {
        let entry = entries[unsorted];
        let mut hole = unsorted;
        while hole > 0 && entries[hole - 1].key > entry.key {
            entries[hole] = entries[hole - 1];
            hole -= 1;
        }
        entries[hole] = entry;
    }
}
