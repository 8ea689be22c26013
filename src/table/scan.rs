//! Goes through a sheet's rows, in parts on all threads.
//!
//! A part is scanned before those above it are done, on the guess that its first line starts a row. If
//! that line lies within a quoted cell, the part is scanned again.

use std::ops::Range;
use std::sync::Arc;

use super::error::{TableError, TableErrorKind};
use super::hints::{Delimiter, Hints};
use super::ids::Ids;
use super::origin::Origin;
use super::records::BadRow;
use super::sheet::Sheet;
use super::source::Packing;
use super::typing::{Collector, Texts};
use crate::model::{MAX_POINTS, Tuning};

/// A short row's length, by which bytes count as points.
const ROW_BYTES: usize = 16;

/// Now and then it hears how many of a source's bytes are done, and how many there are.
pub(crate) type OnBytes<'a> = &'a (dyn Fn(usize, usize) + Sync);

pub(crate) struct Scanner<'a> {
    pub sheet: &'a Arc<Sheet>,
    pub hints: &'a Hints,
    pub id_column: Option<usize>,
    pub tuning: Tuning,
    pub progress: OnBytes<'a>,
    /// One for each row, once they have been scanned.
    pub ids: Option<Ids>,
}

/// The rows that start within some offsets.
struct Part<'a> {
    offsets: Range<usize>,
    collectors: Vec<Collector<'a>>,
    ids: Ids,
    /// Where the next row may start.
    end: Result<usize, BadRow>,
}

impl Texts for Scanner<'_> {
    fn collect(&mut self, collectors: &mut [&mut Collector<'_>]) -> Result<(), TableError> {
        if self.ids.is_some() && collectors.is_empty() {
            return Ok(());
        }
        let (sheet, bytes) = (self.sheet, self.sheet.source.text.len());
        self.require_stored(collectors)?;
        let empty = Vec::from_iter(collectors.iter().map(|it| it.fresh()));
        let (mut offset, mut ids) = (sheet.rows().offset(), Ids::default());
        // A part is long enough for the making of its CSV reader not to count.
        let parts = sheet.rows().parts(self.tuning.piece.pow(2).min(1 << 14) * ROW_BYTES);
        let scan = |offsets: &Range<usize>| self.part(offsets.clone(), &empty);
        self.tuning.stream(bytes / ROW_BYTES, &parts, scan, |mut part| {
            (self.progress)(offset, bytes);
            if part.offsets.start != offset {
                part = scan(&(offset..part.offsets.end));
            }
            offset = part.end.map_err(|fault| fault.located(&sheet.source))?;
            collectors.iter_mut().zip(part.collectors).for_each(|(all, part)| all.append(part));
            ids.append(&part.ids);
            if ids.len() > MAX_POINTS {
                let cause = format!("the file has more than {MAX_POINTS} rows");
                return Err(sheet.place().error(TableErrorKind::PastLimit, cause));
            }
            Ok(())
        })?;
        self.ids.get_or_insert(ids);
        Ok(())
    }

    fn origin(&self, column: usize) -> Origin {
        self.sheet.origin(column)
    }

    fn expects_commas(&self) -> bool {
        self.sheet.delimiter() == Delimiter::Byte(b';')
    }
}

impl Scanner<'_> {
    fn require_stored(&self, collectors: &[&mut Collector<'_>]) -> Result<(), TableError> {
        let mut rows = self.sheet.rows();
        while self.sheet.source.packing != Packing::Text
            && let Some(row) = rows.next()?
        {
            let mut columns = collectors.iter().map(|it| it.column).chain(self.id_column);
            columns.try_for_each(|column| self.sheet.require_stored(&row, column))?;
        }
        Ok(())
    }

    fn part<'a>(&self, offsets: Range<usize>, empty: &[Collector<'a>]) -> Part<'a> {
        let mut collectors = Vec::from_iter(empty.iter().map(Collector::fresh));
        let (mut rows, mut ids) = (self.sheet.rows().within(offsets.clone()), Ids::default());
        let mut fill = || {
            while let Some(row) = rows.next_or_fault()? {
                self.sheet.require_fit(&row, self.hints)?;
                collectors.iter_mut().for_each(|it| it.push(row.raw(it.column)));
                if self.ids.is_none() {
                    ids.push(self.id_column.map_or("", |column| row.cell(column)));
                }
            }
            Ok(rows.offset())
        };
        let end = fill();
        Part { offsets, collectors, ids, end }
    }
}
