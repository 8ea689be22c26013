//! The sorted words, with what it takes to read them.

use std::ops::Range;

use super::word::{Kind, Packing, Word};
use crate::PointId;

/// The points in order. A point's place in `words` is its *rank*.
#[derive(Clone, Debug)]
pub(crate) struct Line<W> {
    pub words: Vec<W>,
    pub packing: Packing,
    pub kinds: Vec<Kind>,
}

impl<W: Word> Line<W> {
    pub fn id(&self, word: W) -> PointId {
        PointId { side: self.kinds[self.packing.kind(word)].side, index: self.packing.index(word) }
    }
}

/// A line in the narrowest word that holds it.
#[derive(Clone, Debug)]
pub(crate) enum AnyLine {
    Narrow(Line<u64>),
    Wide(Line<u128>),
}

/// The longest stretches of two or more words in which all neighbours are `alike`.
pub(crate) fn crowds<W: Word>(
    words: &[W],
    alike: impl Fn(W, W) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + words[end..].windows(2).position(|two| alike(two[0], two[1]))?;
        end = start + 1 + words[start..].windows(2).take_while(|two| alike(two[0], two[1])).count();
        Some(start..end)
    })
}
