//! Puts many texts in order, and finds those that are equal.
//!
//! Texts lie all over the heap, so to compare two of a million misses the cache twice. They are
//! therefore sorted by integers that hold their first bytes, and compared only where those tie.

pub(crate) struct Ranking {
    /// For each text, how many distinct texts are less.
    pub ranks: Vec<u32>,
    /// For each rank, the index of a text that has it.
    pub examples: Vec<u32>,
}

/// How many bytes of a text go into its key.
const KEY_BYTES: usize = size_of::<u64>();

impl Ranking {
    pub fn of(texts: &[impl AsRef<str>]) -> Ranking {
        let bytes = |index: u32| texts[index as usize].as_ref().as_bytes();
        let indices = 0..texts.len() as u32;
        // What all texts start with, such as `patient-`, would tell none apart.
        let shared = indices.clone().map(bytes).reduce(common_start).map_or(0, <[u8]>::len);
        let mut keyed = Vec::from_iter(indices.map(|index| (key(&bytes(index)[shared..]), index)));
        keyed.sort_unstable_by_key(|&(key, _)| key);

        let (mut ranks, mut examples) = (vec![0; texts.len()], Vec::new());
        for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
            tied.sort_unstable_by_key(|&(_, index)| bytes(index));
            for equal in tied.chunk_by(|a, b| bytes(a.1) == bytes(b.1)) {
                equal.iter().for_each(|&(_, index)| ranks[index as usize] = examples.len() as u32);
                examples.push(equal[0].1);
            }
        }
        Ranking { ranks, examples }
    }
}

fn common_start<'a>(one: &'a [u8], other: &[u8]) -> &'a [u8] {
    &one[..one.iter().zip(other).take_while(|(a, b)| a == b).count()]
}

/// A text that is less than another never has a greater key.
fn key(text: &[u8]) -> u64 {
    let byte = |at| u64::from(text.get(at).copied().unwrap_or(0));
    (0..KEY_BYTES).fold(0, |key, at| key << 8 | byte(at))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn ranks_are_places_among_the_distinct_texts() {
        // All strings of up to three pieces, which tie within a key, at its end and beyond it.
        let pieces = ["", "\0", "a", "aaaaaaa", "b", "\u{e9}"];
        for start in ["", "patient-"] {
            let text = |nth: usize| [nth, nth / 6, nth / 36].map(|it| pieces[it % 6]).concat();
            let all = Vec::from_iter((0..216).map(|nth| format!("{start}{}", text(nth * 35))));
            for texts in (0..=all.len()).map(|count| &all[all.len() - count..]) {
                let distinct = Vec::from_iter(BTreeSet::from_iter(texts));
                let Ranking { ranks, examples } = Ranking::of(texts);
                assert!(ranks.iter().map(|&rank| distinct[rank as usize]).eq(texts));
                assert!(examples.iter().map(|&at| &texts[at as usize]).eq(distinct));
            }
        }
    }
}
