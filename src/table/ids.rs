//! The ids of a sheet's rows, which must all differ.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use foldhash::{HashMap, HashSet};

use super::error::{TableError, TableErrorKind};
use super::message::{Cause, Remedy, quoted};
use super::sheet::Sheet;
use crate::model::Tuning;

/// One table of all hashes would miss the cache every time, and a table of one bin does not.
const BINS: usize = 64;

/// A row's id is its cell or, if that is empty, its number in the sheet.
#[inline]
pub(super) fn id_of<'a>(cell: &'a str, number: usize, buffer: &'a mut itoa::Buffer) -> &'a str {
    if cell.is_empty() { buffer.format(number) } else { cell }
}

/// The hashes of the ids so far.
pub(super) struct IdsSeen {
    hasher: RandomState,
    latest: Vec<u64>,
    bins: Vec<Vec<u64>>,
}

impl IdsSeen {
    pub fn new(tuning: Tuning, bytes: usize) -> IdsSeen {
        let bins = (bytes / tuning.piece).clamp(1, BINS).next_power_of_two();
        IdsSeen { hasher: RandomState::default(), latest: Vec::new(), bins: vec![Vec::new(); bins] }
    }

    #[inline]
    pub fn see(&mut self, id: &str) {
        self.latest.push(self.hasher.hash_one(id));
    }

    /// Puts the latest in their bins. In a loop of their own, their cache misses overlap.
    pub fn file(&mut self) {
        let last_bin = self.bins.len() - 1;
        self.latest.drain(..).for_each(|hash| self.bins[hash as usize & last_bin].push(hash));
    }

    /// Reads the sheet again only if two hashes are equal.
    pub fn require_distinct(
        &self,
        sheet: &Sheet,
        column: usize,
        tuning: Tuning,
    ) -> Result<(), TableError> {
        let repeats = tuning.map(self.bins.iter().map(Vec::len).sum(), &self.bins, |bin| {
            let mut seen = HashSet::with_capacity_and_hasher(bin.len(), Default::default());
            Vec::from_iter(bin.iter().copied().filter(|&hash| !seen.insert(hash)))
        });
        let suspects: HashSet<u64> = repeats.into_iter().flatten().collect();
        let (mut rows, mut number, mut buffer) = (sheet.rows(), 0, itoa::Buffer::new());
        let mut offsets = HashMap::default();
        while !suspects.is_empty()
            && let Some(row) = rows.next()?
        {
            number += 1;
            let id = id_of(row.cell(column), number, &mut buffer);
            if suspects.contains(&self.hasher.hash_one(id))
                && let Some(first) = offsets.insert(id.to_owned(), row.offset)
            {
                let line = sheet.source.locate(first).line.unwrap_or_default();
                let cause = format!("the id {} is repeated from line {line}", quoted(id));
                let cause = Cause::from(cause).remedy(Remedy::RowNumbers);
                return Err(sheet.locate(row.place(column)).error(TableErrorKind::BadId, cause));
            }
        }
        Ok(())
    }
}
