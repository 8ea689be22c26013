//! What every format is written from, and how.

use std::io;
use std::ops::Range;

use crate::Side;
use crate::model::Tuning;
use crate::request::file::copy::Copier;
use crate::study::Solution;
use crate::table::ids::Slot;
use crate::table::write::Guard;
use crate::table::{Remark, Table};

/// Any thread may do the writing.
pub(crate) type Output<'a> = &'a mut (dyn io::Write + Send);

/// How an output is written, and who hears of it.
#[derive(Clone, Copy)]
pub(crate) struct Writing<'a> {
    pub guard: Guard,
    pub delimiter: u8,
    pub tuning: Tuning,
    /// It is told how many lines are done, and of how many.
    pub on_progress: &'a (dyn Fn(usize, usize) + Sync),
    pub on_remark: &'a (dyn Fn(&Remark) + Sync),
}

impl Writing<'_> {
    /// For loops whose steps are too quick to report each.
    pub(super) fn sometimes(self, done: usize, total: usize) {
        if done.is_multiple_of(1 << 16) {
            (self.on_progress)(done, total);
        }
    }
}

/// A solution, and the table that it is about.
#[derive(Clone, Copy)]
pub(crate) struct Solved<'a> {
    pub table: &'a Table,
    pub solution: &'a Solution<'a>,
}

impl<'a> Solved<'a> {
    /// Writes the text that `format` makes of each batch of pairs, and sums what it counts.
    pub(super) fn write_pairs(
        self,
        output: Output<'_>,
        writing: Writing<'_>,
        format: impl Fn(Range<usize>, &mut Vec<u8>) -> io::Result<usize> + Sync,
    ) -> io::Result<usize> {
        /// One long id may be in every pair.
        const MOST_BYTES_OF_AN_END: usize = 1 << 18;
        let (tuning, total) = (writing.tuning, self.solution.pairs().len());
        let size = (MOST_BYTES_OF_AN_END / self.table.longest_id().max(1)).clamp(1, tuning.piece);
        let format = |&start: &usize| {
            // Enough for short ids, so that the text is seldom moved.
            let mut text = Vec::with_capacity(48 * size.min(total));
            format(start..total.min(start + size), &mut text).map(|count| (start, text, count))
        };
        let mut sum = 0;
        tuning.stream(total, &Vec::from_iter((0..total).step_by(size)), format, |formatted| {
            let (start, text, count) = formatted?;
            (writing.on_progress)(start, total);
            sum += count;
            output.write_all(&text)
        })?;
        Ok(sum)
    }

    pub(super) fn copiers(self, writing: Writing<'_>) -> Vec<Copier<'a>> {
        let mut remarks = Vec::new();
        let copiers = self.table.copiers(&mut remarks);
        remarks.iter().for_each(writing.on_remark);
        copiers
    }

    /// The slots of the ids of some pairs.
    pub(super) fn ids(self, pairs: Range<usize>) -> impl Iterator<Item = [Slot; 2]> {
        let [s, t] = Side::BOTH.map(|side| {
            let (rows, indices) =
                (&self.table.rows[side], &self.solution.indices(side)[pairs.clone()]);
            // In a loop of their own, the cache misses overlap.
            let rows = Vec::from_iter(indices.iter().map(|&index| rows.of_point(index as usize)));
            self.table.file(side).ids.slots(rows.into_iter())
        });
        s.into_iter().zip(t).map(<[Slot; 2]>::from)
    }

    pub(super) fn id<'b>(self, side: Side, slot: &'b Slot) -> &'b str
    where
        'a: 'b,
    {
        self.table.file(side).ids.text_in(slot)
    }
}
