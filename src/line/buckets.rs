//! A bucket sort of words, most significant bits first.
//!
//! A stretch is split into a few slots a word, which leaves insertion sort almost nothing to do.
//! A crowded slot is split again on its own range of values, so any distribution takes linear time.
//! Splitting is stable and words arrive in order of index, so their index bits need no sorting.

use super::word::{Packing, Word};
use crate::model::Tuning;

/// Sorts consecutive buckets of the given sizes, sharing them out among threads.
pub(super) fn sort_dealt<W: Word>(
    mut words: &mut [W],
    sizes: &[usize],
    packing: Packing,
    tuning: Tuning,
) {
    let points = words.len();
    if sizes.len() > 1 && points >= tuning.threads_from {
        let (left_sizes, right_sizes) = sizes.split_at(sizes.len() / 2);
        let (left, right) = words.split_at_mut(left_sizes.iter().sum());
        let halves = [(left, left_sizes), (right, right_sizes)];
        tuning.on_both(points, halves, |(words, sizes)| sort_dealt(words, sizes, packing, tuning));
        return;
    }
    let mut sorter = Sorter::new(packing, tuning);
    for &size in sizes {
        let bucket;
        (bucket, words) = words.split_at_mut(size);
        sorter.sort(bucket);
    }
}

/// Cuts a range of words into slots of equal width.
#[derive(Clone, Copy)]
struct Slots<W> {
    first: W,
    shift: u32,
    count: usize,
}

impl<W: Word> Slots<W> {
    /// At most 2^`bits` + 1 slots, and at least two unless the words differ only in index.
    fn new(words: &[W], bits: u32, index_bits: u32) -> Slots<W> {
        let (low, high) = words
            .iter()
            .fold((words[0], words[0]), |(low, high), &word| (low.min(word), high.max(word)));
        let shift = (high - low).significant_bits().saturating_sub(bits).max(index_bits);
        let first = low >> shift;
        Slots { first, shift, count: ((high >> shift) - first).low_bits() as usize + 1 }
    }

    #[inline]
    fn of(self, word: W) -> usize {
        (word >> self.shift).low_bits().wrapping_sub(self.first.low_bits()) as usize
    }
}

/// Sorts stretches on one thread, reusing its buffers.
pub(super) struct Sorter<W> {
    index_bits: u32,
    tuning: Tuning,
    copy: Vec<W>,
    next_free: Vec<u32>,
}

impl<W: Word> Sorter<W> {
    pub fn new(packing: Packing, tuning: Tuning) -> Self {
        Sorter { index_bits: packing.index_bits, tuning, copy: Vec::new(), next_free: Vec::new() }
    }

    pub fn sort(&mut self, words: &mut [W]) {
        if words.len() <= self.tuning.compared_up_to {
            return words.sort_unstable();
        }
        let bits = if words.len() <= self.tuning.cached_up_to {
            words.len().ilog2() + 2
        } else {
            self.tuning.uncached_slot_bits
        };
        let slots = Slots::new(words, bits, self.index_bits);
        let largest = self.split(words, slots);
        if slots.shift == self.index_bits {
            return; // The words of a slot differ only in index.
        }
        if largest <= self.tuning.compared_up_to {
            return insertion_sort(words);
        }
        for slot in words.chunk_by_mut(|&a, &b| slots.of(a) == slots.of(b)) {
            self.sort(slot);
        }
    }

    /// Orders the words by slot, and returns the size of the largest slot.
    fn split(&mut self, words: &mut [W], slots: Slots<W>) -> usize {
        self.next_free.clear();
        self.next_free.resize(slots.count, 0);
        let next_free = self.next_free.as_mut_slice();
        for &word in &*words {
            next_free[slots.of(word)] += 1;
        }
        let (mut start, mut largest) = (0, 0);
        for count in &mut *next_free {
            largest = largest.max(*count);
            start += std::mem::replace(count, start);
        }
        self.copy.clear();
        self.copy.extend_from_slice(words);
        for &word in &self.copy {
            let next = &mut next_free[slots.of(word)];
            words[*next as usize] = word;
            *next += 1;
        }
        largest as usize
    }
}

/// For words that are each near their place.
fn insertion_sort<W: Word>(words: &mut [W]) {
    // Most words are in place or one from it. Ordering each with its neighbour takes no branch, and
    // leaves the loop below for the few that are not.
    let mut greatest = words[0];
    for next in 1..words.len() {
        let word = words[next].min(greatest);
        greatest = words[next].max(greatest);
        let mut hole = next - 1;
        while hole > 0 && words[hole - 1] > word {
            words[hole] = words[hole - 1];
            hole -= 1;
        }
        words[hole] = word;
    }
    words[words.len() - 1] = greatest;
}
