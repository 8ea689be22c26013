//! SplitMix64. It is written out because seeded studies and stored corpora depend on its exact
//! output, which general-purpose crates do not promise to keep.

use std::collections::BTreeMap;

pub(crate) struct Random(u64);

const STEP: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline]
fn mixed(state: u64) -> u64 {
    let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

/// Gives each of some numbered things a random number, which can be looked up at any time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lots(pub u64);

impl Lots {
    /// A number below 2^`bits`, for from 1 to 64 bits.
    #[inline]
    pub fn of(self, thing: u64, bits: u32) -> u64 {
        mixed(self.0.wrapping_add(thing.wrapping_mul(STEP))) >> (64 - bits)
    }
}

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(STEP);
        mixed(self.0)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        share(self.next(), limit as u64) as usize
    }

    /// The numbers below `limit` in a random order, at no cost for those that are not taken.
    pub fn permutation(mut self, limit: usize) -> impl Iterator<Item = usize> {
        let mut swapped = BTreeMap::new();
        (0..limit).rev().map(move |last| {
            let (drawn, in_last) = (self.below(last + 1), *swapped.get(&last).unwrap_or(&last));
            swapped.insert(drawn, in_last).unwrap_or(drawn)
        })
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
