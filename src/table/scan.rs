//! Reads a part of a sheet's rows into columns. Any thread can scan any part.

use std::borrow::Cow;
use std::ops::Range;

use super::columns::{Columns, Learned};
use super::error::TableErrorKind::{BadBound, BadPosition, BadRow, BadSide, MissingValue};
use super::error::{TableError, TableErrorKind};
use super::fields::{Fields, SideFrom};
use super::ids::{IdHasher, IdsOfPart};
use super::message::{Cause, Place, Remedy, quoted};
use super::number::bound;
use super::oddities::Oddities;
use super::positions::Unfit;
use super::schema::Schema;
use super::sheet::Sheet;
use super::text::{Missing, Row};
use crate::Side;

/// A short row's length, by which bytes count as points.
pub(super) const ROW_BYTES: usize = 16;

/// The rows that start within some offsets, up to the first fault.
pub(super) struct ScannedPart<'a> {
    pub offsets: Range<usize>,
    pub columns: Columns,
    pub keys: Vec<Key<'a>>,
    pub ids: IdsOfPart,
    pub oddities: Oddities,
    /// Where the next row may start.
    pub end: Result<usize, RowFault>,
}

/// A point's cell in the `nth` of the `by` columns.
pub(super) struct Key<'a> {
    pub nth: usize,
    pub side: Side,
    pub text: Cow<'a, str>,
    pub place: Place,
}

pub(super) enum RowFault {
    NeedsFloats,
    Bad(Box<Unlocated>),
}

/// An error that has not yet counted its line. A part that was scanned on a wrong guess is likely to
/// have one, which nobody will see.
pub(super) struct Unlocated {
    offset: usize,
    column: Option<usize>,
    kind: TableErrorKind,
    cause: Cause,
}

impl RowFault {
    fn in_row(offset: usize, cause: impl Into<Cause>) -> RowFault {
        RowFault::Bad(Box::new(Unlocated {
            offset,
            column: None,
            kind: BadRow,
            cause: cause.into(),
        }))
    }

    fn in_cell(Place { offset, column }: Place, kind: TableErrorKind, cause: Cause) -> RowFault {
        RowFault::Bad(Box::new(Unlocated { offset, column: Some(column), kind, cause }))
    }
}

impl Unlocated {
    pub fn located(self, sheet: &Sheet) -> TableError {
        let location = match self.column {
            Some(column) => sheet.locate(Place { offset: self.offset, column }),
            None => sheet.source.locate(self.offset),
        };
        location.error(self.kind, self.cause)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    pub schema: &'a Schema,
    pub sheet: &'a Sheet,
    pub sheet_number: usize,
    pub fields: &'a Fields,
    pub floats: bool,
    pub hasher: &'a IdHasher,
}

impl<'a> Scanner<'a> {
    pub fn part(&self, offsets: Range<usize>, learned: Learned) -> ScannedPart<'a> {
        let (mut rows, room) =
            (self.sheet.rows().within(offsets.clone()), offsets.len() / ROW_BYTES);
        let columns = Columns::after(learned, self.schema, self.floats, room);
        let (keys, ids, oddities) = Default::default();
        let mut part = ScannedPart { offsets, columns, keys, ids, oddities, end: Ok(0) };
        part.end = loop {
            let scanned = match rows.next_or_fault() {
                Ok(Some(row)) => self.row(&row, &mut part),
                Ok(None) => break Ok(rows.offset()),
                Err((offset, cause)) => Err(RowFault::in_row(offset, cause)),
            };
            if let Err(fault) = scanned {
                break Err(fault);
            }
            part.columns.rows += 1;
        };
        part
    }

    #[inline]
    fn row(&self, row: &Row<'_, 'a>, part: &mut ScannedPart<'a>) -> Result<(), RowFault> {
        let (Scanner { sheet, fields, .. }, columns) = (*self, &mut part.columns);
        if let Some(cause) = sheet.misfit(row) {
            return Err(RowFault::in_row(row.offset, cause));
        }
        part.oddities.see_row(sheet, row);
        if let Some(column) = fields.id {
            part.ids.see(row.cell(column), columns.rows, self.hasher);
        }
        if self.is_skipped(row)? {
            let side = match fields.side {
                SideFrom::File(side) => Some(side),
                SideFrom::Column(at) if Missing::Usual.has(row.cell(at)) => None,
                SideFrom::Column(at) => columns.labels.peek(row.cell(at)),
            };
            columns.skipped.push((columns.rows, side));
            return Ok(());
        }
        part.oddities.see_point(fields, row);
        let side = match fields.side {
            SideFrom::Column(at) => (columns.labels.side(row.cell(at)))
                .map_err(|why| RowFault::in_cell(row.place(at), BadSide, why.into()))?,
            SideFrom::File(side) => side,
        };
        self.point(row, side, part)
    }

    #[inline]
    fn point(
        &self,
        row: &Row<'_, 'a>,
        side: Side,
        part: &mut ScannedPart<'a>,
    ) -> Result<(), RowFault> {
        let (Scanner { sheet, fields, floats, .. }, columns) = (*self, &mut part.columns);
        let is_unfit = self.is_unfit_for(side, row)?;
        let cell = fields.position.map_or("0", |column| row.cell(column));
        let place = row.place(fields.position.unwrap_or(0));
        let position = sheet
            .reading(cell, row.place(fields.position.unwrap_or(usize::MAX)), floats)
            .map_err(|why| RowFault::in_cell(place, BadPosition, why))?;
        if !is_unfit {
            columns.positions.push(side, position, || cell.to_owned()).map_err(
                |unfit| match unfit {
                    Unfit::NeedsFloats => RowFault::NeedsFloats,
                    Unfit::Bad(cause) => RowFault::in_cell(place, BadPosition, cause),
                },
            )?;
        }
        let (demand, capacity) =
            (self.bound(row, fields.demand)?, self.bound(row, fields.capacity)?);
        if is_unfit {
            columns.skipped.push((columns.rows, Some(side)));
            return Ok(());
        }

        let own = &mut columns.sides[side];
        columns.bounds[side].push(own.rows.len(), demand, capacity).map_err(|cause| {
            let column = capacity.and(fields.capacity).or(fields.demand).unwrap_or(place.column);
            RowFault::in_cell(row.place(column), BadBound, cause.into())
        })?;
        own.rows.push(columns.rows);
        own.ids.push(fields.id.map_or("", |column| row.cell(column)));
        part.oddities.last_position = Some((side, place));
        for (nth, &column) in fields.by.iter().enumerate() {
            part.keys.push(Key {
                nth,
                side,
                text: self.key(row, column),
                place: row.place(column),
            });
        }
        Ok(())
    }

    fn key(&self, row: &Row<'_, 'a>, column: usize) -> Cow<'a, str> {
        match self.sheet.spelling(row.cell(column), row.place(column)) {
            Cow::Owned(spelling) if !self.schema.options.by_text => spelling.into(),
            _ => row.kept(column),
        }
    }

    /// Whether the row is left out for want of the value that is essential to its side alone.
    #[inline]
    fn is_unfit_for(&self, side: Side, row: &Row<'_, '_>) -> Result<bool, RowFault> {
        let is_missing = |&column: &usize| self.schema.hints.missing.has(row.cell(column));
        match self.fields.essential_to[side].filter(is_missing) {
            Some(column) if !self.schema.options.skip_missing => {
                Err(missing_value(row, column, Remedy::SkipMissing))
            }
            lacking => Ok(lacking.is_some()),
        }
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
        let may_be_label = !row.cell(column).is_empty() && self.fields.by.contains(&column);
        let remedy = if may_be_label { Remedy::KeepAsLabel } else { Remedy::SkipMissing };
        Err(missing_value(row, column, remedy))
    }

    #[inline(always)]
    fn bound(&self, row: &Row<'_, '_>, column: Option<usize>) -> Result<Option<u32>, RowFault> {
        let given = column.filter(|&at| !self.schema.hints.missing.has(row.cell(at)));
        let Some(column) = given else { return Ok(None) };
        let read = bound(row.cell(column), self.sheet.mark_at(row.place(column)));
        read.map(Some).map_err(|cause| RowFault::in_cell(row.place(column), BadBound, cause.into()))
    }
}

fn missing_value(row: &Row<'_, '_>, column: usize, remedy: Remedy) -> RowFault {
    let cause = Cause::from(format!("{} is a missing value", quoted(row.cell(column))));
    RowFault::in_cell(row.place(column), MissingValue, cause.remedy(remedy))
}
