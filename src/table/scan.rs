//! All that a row says by itself. That needs no row above it, so any thread can scan any part.

use std::borrow::Cow;
use std::ops::Range;

use super::error::TableErrorKind::{BadBound, BadPosition, BadRow, MissingValue};
use super::error::{TableError, TableErrorKind};
use super::fields::{Fields, SideFrom};
use super::message::{Cause, Place, Remedy, quoted};
use super::names::Names;
use super::number::bound;
use super::oddities::Oddities;
use super::positions::Reading;
use super::schema::Schema;
use super::sheet::Sheet;
use super::text::Row;

/// A short row's length, by which bytes count as points.
pub(super) const ROW_BYTES: usize = 16;

/// The rows that start within some offsets.
pub(super) struct ScannedPart<'a> {
    pub offsets: Range<usize>,
    pub entries: Vec<ScannedRow<'a>>,
    /// The cells of each point in the `by` columns.
    pub keys: Names,
    pub oddities: Oddities,
    /// Where the next row may start, or else the first fault. Then the last entry may be the part of
    /// its row that is read before the fault, and that may have a fault of its own.
    pub end: Result<usize, RowFault>,
}

pub(super) struct ScannedRow<'a> {
    pub offset: usize,
    /// Each is empty if the sheet has no such column.
    pub id: Cow<'a, str>,
    pub label: Cow<'a, str>,
    pub is_skipped: bool,
    /// Whether it lacks the value that is essential to one side alone.
    pub is_unfit_for: [bool; 2],
    pub position: Option<Reading>,
    pub demand: Option<u32>,
    pub capacity: Option<u32>,
}

/// An error that has not yet counted its line. A part that was wrongly thought to start between two
/// rows is likely to have one, which nobody will see.
pub(super) struct RowFault {
    offset: usize,
    column: Option<usize>,
    kind: TableErrorKind,
    cause: Cause,
}

impl RowFault {
    fn in_row(offset: usize, cause: impl Into<Cause>) -> RowFault {
        RowFault { offset, column: None, kind: BadRow, cause: cause.into() }
    }

    fn in_cell(Place { offset, column }: Place, kind: TableErrorKind, cause: Cause) -> RowFault {
        RowFault { offset, column: Some(column), kind, cause }
    }

    pub fn located(self, sheet: &Sheet) -> TableError {
        let location = match self.column {
            Some(column) => sheet.locate(Place { offset: self.offset, column }),
            None => sheet.source.locate(self.offset),
        };
        location.error(self.kind, self.cause)
    }
}

pub(super) struct Scanner<'a> {
    pub schema: &'a Schema,
    pub sheet: &'a Sheet,
    pub sheet_number: usize,
    pub fields: &'a Fields,
    pub floats: bool,
}

impl<'a> Scanner<'a> {
    pub fn part(&self, offsets: Range<usize>) -> ScannedPart<'a> {
        let mut rows = self.sheet.rows().within(offsets.clone());
        let entries = Vec::with_capacity(offsets.len() / ROW_BYTES);
        let (keys, oddities) = Default::default();
        let mut part = ScannedPart { offsets, entries, keys, oddities, end: Ok(0) };
        part.end = loop {
            let scanned = match rows.next_or_fault() {
                Ok(Some(row)) => self.row(&row, &mut part),
                Ok(None) => break Ok(rows.offset()),
                Err((offset, cause)) => Err(RowFault::in_row(offset, cause)),
            };
            if let Err(fault) = scanned {
                break Err(fault);
            }
        };
        part
    }

    #[inline]
    fn row(&self, row: &Row<'_, 'a>, part: &mut ScannedPart<'a>) -> Result<(), RowFault> {
        let Scanner { sheet, fields, floats, .. } = *self;
        if let Some(cause) = sheet.misfit(row) {
            return Err(RowFault::in_row(row.offset, cause));
        }
        part.oddities.see_row(sheet, row);
        let is_skipped = self.is_skipped(row)?;
        part.entries.push(ScannedRow {
            offset: row.offset,
            id: fields.id.map(|column| row.kept(column)).unwrap_or_default(),
            label: match fields.side {
                SideFrom::Column(column) => row.kept(column),
                SideFrom::File(_) => Cow::default(),
            },
            is_skipped,
            is_unfit_for: fields
                .essential_to
                .map(|it| it.is_some_and(|at| self.schema.hints.missing.has(row.cell(at)))),
            position: None,
            demand: None,
            capacity: None,
        });
        let Some(entry) = part.entries.last_mut().filter(|_| !is_skipped) else { return Ok(()) };

        part.oddities.see_point(fields, row);
        for &column in &fields.by {
            match self.schema.options.by_text {
                true => part.keys.push(row.cell(column)),
                false => part.keys.push(&sheet.spelling(row.cell(column), row.place(column))),
            }
        }
        let cell = fields.position.map_or("0", |column| row.cell(column));
        let place = row.place(fields.position.unwrap_or(0));
        let position =
            sheet.reading(cell, row.place(fields.position.unwrap_or(usize::MAX)), floats);
        entry.position = Some(position.map_err(|why| RowFault::in_cell(place, BadPosition, why))?);
        (entry.demand, entry.capacity) =
            (self.bound(row, fields.demand)?, self.bound(row, fields.capacity)?);
        Ok(())
    }

    #[inline]
    fn is_skipped(&self, row: &Row<'_, '_>) -> Result<bool, RowFault> {
        let is_missing = |&column: &usize| self.schema.hints.missing.has(row.cell(column));
        let Some(&column) = self.fields.essential.iter().find(|at| is_missing(at)) else {
            return Ok(false);
        };
        if self.schema.options.skip_missing {
            return Ok(true);
        }
        let cell = row.cell(column);
        let may_be_label = !cell.is_empty() && self.fields.by.contains(&column);
        let remedy = if may_be_label { Remedy::KeepAsLabel } else { Remedy::SkipMissing };
        let cause = Cause::from(format!("{} is a missing value", quoted(cell)));
        Err(RowFault::in_cell(row.place(column), MissingValue, cause.remedy(remedy)))
    }

    #[inline(always)]
    fn bound(&self, row: &Row<'_, '_>, column: Option<usize>) -> Result<Option<u32>, RowFault> {
        let given = column.filter(|&at| !self.schema.hints.missing.has(row.cell(at)));
        let Some(column) = given else { return Ok(None) };
        let read = bound(row.cell(column), self.sheet.mark_at(row.place(column)));
        read.map(Some).map_err(|cause| RowFault::in_cell(row.place(column), BadBound, cause.into()))
    }
}
