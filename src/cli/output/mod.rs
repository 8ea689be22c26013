//! What `solve` writes: [`pairs`], [`groups`], [`joined`] or [`json`] to a [`destination`].
//! The two that repeat the input share their [`header`].

mod destination;
pub(super) mod groups;
mod header;
pub(super) mod joined;
pub(super) mod json;
pub(super) mod pairs;

use std::ops::Range;

pub(super) use self::destination::Destination;
use crate::Side;
use crate::cli::progress::Progress;
use crate::study::Solution;
use crate::table::{Copier, Table};

/// A solution, and the table that it is about.
#[derive(Clone, Copy)]
pub(super) struct Solved<'a> {
    pub table: &'a Table,
    pub solution: &'a Solution<'a>,
}

impl<'a> Solved<'a> {
    /// The pairs in consecutive batches, with the progress shown as each is taken.
    fn batches(self, progress: &Progress) -> impl Iterator<Item = Range<usize>> {
        /// Enough to be worth two threads, and little memory.
        const MOST_PAIRS: usize = 1 << 16;
        /// One long id may be in every pair.
        const MOST_BYTES_OF_AN_END: usize = 8 << 20;
        let size = (MOST_BYTES_OF_AN_END / self.table.longest_id().max(1)).clamp(1, MOST_PAIRS);
        let total = self.solution.pairs().len();
        (0..total).step_by(size).map(move |start| {
            progress.show("writing", start, total);
            start..total.min(start + size)
        })
    }

    fn copiers(self, progress: &Progress) -> Vec<Copier<'a>> {
        let mut remarks = Vec::new();
        let copiers = self.table.copiers(&mut remarks);
        progress.remarks(&remarks);
        copiers
    }

    fn ids(self, pairs: Range<usize>) -> impl Iterator<Item = [&'a str; 2]> {
        self.table.ids_of_pairs(Side::BOTH.map(|side| &self.solution.indices(side)[pairs.clone()]))
    }
}
