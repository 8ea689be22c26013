//! Many short strings in one allocation.

use std::ops::Range;

#[derive(Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    /// The length of the longest, in bytes.
    pub longest: usize,
}

impl Names {
    #[inline]
    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.longest = self.longest.max(name.len());
    }

    #[inline]
    fn span(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }

    pub fn get(&self, index: usize) -> &str {
        &self.text[self.span(index)]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }

    /// Many names at once. Each step has its own loop, so that its cache misses overlap.
    #[cfg(feature = "harness")]
    pub(super) fn get_each(&self, indices: &[u32]) -> Vec<&str> {
        let spans: Vec<_> = indices.iter().map(|&index| self.span(index as usize)).collect();
        spans.into_iter().map(|span| &self.text[span]).collect()
    }
}
