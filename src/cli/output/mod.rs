//! What `solve` writes: [`pairs`], [`groups`], [`joined`] or [`json`] to a [`destination`].
//! The two that repeat the input share their [`header`].

mod destination;
pub(super) mod groups;
mod header;
pub(super) mod joined;
pub(super) mod json;
pub(super) mod pairs;

use std::io;
use std::ops::Range;

use self::destination::Output;
pub(super) use self::destination::{Destination, Written, note_on_name};
use crate::Side;
use crate::cli::progress::Progress;
use crate::model::Tuning;
use crate::study::Solution;
use crate::table::{Copier, Table};

/// A solution, and the table that it is about.
#[derive(Clone, Copy)]
pub(super) struct Solved<'a> {
    pub table: &'a Table,
    pub solution: &'a Solution<'a>,
}

impl<'a> Solved<'a> {
    /// Writes the text that `format` makes of each batch of pairs, and sums what it counts.
    fn write_pairs(
        self,
        output: Output<'_>,
        progress: &Progress,
        format: impl Fn(Range<usize>, &mut Vec<u8>) -> io::Result<usize> + Sync,
    ) -> io::Result<usize> {
        /// One long id may be in every pair.
        const MOST_BYTES_OF_AN_END: usize = 1 << 18;
        let (tuning, total) = (Tuning::FASTEST, self.solution.pairs().len());
        let size = (MOST_BYTES_OF_AN_END / self.table.longest_id().max(1)).clamp(1, tuning.piece);
        let format = |&start: &usize| {
            let mut text = Vec::new();
            format(start..total.min(start + size), &mut text).map(|count| (start, text, count))
        };
        let mut sum = 0;
        tuning.stream(total, &Vec::from_iter((0..total).step_by(size)), format, |formatted| {
            let (start, text, count) = formatted?;
            progress.show("writing", start, total);
            sum += count;
            output.write_all(&text)
        })?;
        Ok(sum)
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
