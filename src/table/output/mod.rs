//! What `solve` writes: [`pairs`], [`groups`], [`joined`] or [`json`].
//! The two that repeat the input share their [`header`].

pub(crate) mod groups;
mod header;
pub(crate) mod joined;
pub(crate) mod json;
pub(crate) mod pairs;

use std::io;
use std::ops::Range;

use crate::Side;
use crate::cli::progress::Progress;
use crate::model::Tuning;
use crate::study::Solution;
use crate::table::{Copier, Table};

pub(crate) type Output<'a> = &'a mut (dyn io::Write + Send);

/// A solution, and the table that it is about.
#[derive(Clone, Copy)]
pub(crate) struct Solved<'a> {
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
