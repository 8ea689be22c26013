//! The ids of a sheet's rows, which must all differ.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use foldhash::{HashMap, HashSet};

use super::error::{TableError, TableErrorKind};
use super::message::{Cause, Remedy, quoted};
use super::sheet::Sheet;
use crate::model::Tuning;

/// One table of all hashes would miss the cache every time, and a table of one bin does not.
const BINS: usize = 256;

pub(super) type IdHasher = RandomState;

/// The ids of some rows. A row's id is its cell or, if that is empty, its number in the sheet.
#[derive(Default)]
pub(super) struct IdsOfPart {
    hashes: Vec<u64>,
    /// The rows whose cell is empty, counted within the part, which does not yet know its numbers.
    unnamed: Vec<u32>,
}

impl IdsOfPart {
    /// Takes in the cells of some rows, from the row `first` on.
    pub fn see<'a>(&mut self, cells: impl Iterator<Item = &'a str>, first: u32, hasher: &IdHasher) {
        for (row, cell) in (first..).zip(cells) {
            match cell {
                "" => self.unnamed.push(row),
                _ => self.hashes.push(hasher.hash_one(cell)),
            }
        }
    }
}

/// The hashes of the ids so far.
pub(super) struct IdsSeen {
    hasher: IdHasher,
    bins: Vec<Vec<u64>>,
}

impl IdsSeen {
    pub fn new(hasher: &IdHasher, tuning: Tuning, bytes: usize) -> IdsSeen {
        let bins = (bytes / (64 * tuning.piece)).clamp(1, BINS).next_power_of_two();
        IdsSeen { hasher: hasher.clone(), bins: vec![Vec::new(); bins] }
    }

    /// Takes in those of the next rows, of which the first has this number.
    pub fn append(&mut self, IdsOfPart { mut hashes, unnamed }: IdsOfPart, first_number: usize) {
        let mut buffer = itoa::Buffer::new();
        for row in unnamed {
            hashes.push(self.hasher.hash_one(buffer.format(first_number + row as usize)));
        }
        let last_bin = self.bins.len() - 1;
        hashes.into_iter().for_each(|hash| self.bins[hash as usize & last_bin].push(hash));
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
        let (mut rows, mut number, mut buffer) = (sheet.rows(), 0_usize, itoa::Buffer::new());
        let mut offsets = HashMap::default();
        while !suspects.is_empty()
            && let Some(row) = rows.next()?
        {
            number += 1;
            let cell = row.cell(column);
            let id = if cell.is_empty() { buffer.format(number) } else { cell };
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
