//! Many short strings in one allocation.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

#[derive(Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
}

/// Two indices that hold the same name.
pub(super) struct Repeat {
    pub first: usize,
    pub second: usize,
}

impl Names {
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    fn span(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[self.span(index)]
    }

    /// Many names at once. Each step has its own loop, so that its cache misses overlap.
    pub(super) fn get_each(&self, indices: &[u32]) -> Vec<&str> {
        let spans: Vec<_> = indices.iter().map(|&index| self.span(index as usize)).collect();
        spans.into_iter().map(|span| &self.text[span]).collect()
    }

    pub(super) fn first_repeat(&self, among: Range<usize>) -> Option<Repeat> {
        // Sorting hashes takes a third of the memory of a hash table, and misses the cache less.
        let hasher = foldhash::quality::RandomState::default();
        let hash = |index: usize| hasher.hash_one(self.get(index));
        let mut hashes: Vec<u64> = among.clone().map(hash).collect();
        hashes.sort_unstable();
        let suspects: HashSet<u64> =
            hashes.windows(2).filter(|two| two[0] == two[1]).map(|two| two[0]).collect();
        if suspects.is_empty() {
            return None;
        }
        let mut seen = HashMap::default();
        among.filter(|&index| suspects.contains(&hash(index))).find_map(|second| {
            seen.insert(self.get(second), second).map(|first| Repeat { first, second })
        })
    }
}
