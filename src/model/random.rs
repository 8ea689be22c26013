//! SplitMix64. It is written out because seeded studies and stored corpora depend on its exact
//! output, which general-purpose crates do not promise to keep.

use std::collections::BTreeSet;

pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        share(self.next(), limit as u64) as usize
    }

    /// So many distinct numbers below `limit`, in ascending order. Every such set is equally likely.
    pub fn subset(&mut self, count: usize, limit: usize) -> BTreeSet<usize> {
        // Floyd's method.
        let mut chosen = BTreeSet::new();
        for last in limit - count..limit {
            if !chosen.insert(self.below(last + 1)) {
                chosen.insert(last);
            }
        }
        chosen
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// The part `fraction` / 2^64 of `whole`, rounded down.
pub(crate) fn share(fraction: u64, whole: u64) -> u64 {
    ((u128::from(fraction) * u128::from(whole)) >> 64) as u64
}

/// Streams of chance that a seed fixes, one for each name. Work that has a stream of its own draws the
/// same in any order of strata or threads.
#[derive(Clone, Copy)]
pub(crate) struct Streams(u64);

impl Streams {
    pub fn new(seed: u64) -> Streams {
        Streams(Random::new(seed).next())
    }

    pub fn named(self, name: u64) -> Random {
        Random::new(Random::new(self.0 ^ name).next())
    }
}
