//! Reads a part of a sheet's rows into columns. Any thread can scan any part.
//!
//! It splits a batch of rows into cells, and then takes one field of all before the next. Each of
//! those loops is small, and so they are quicker than one loop over whole rows would be.

use std::borrow::Cow;
use std::ops::Range;

use super::columns::{Columns, Learned};
use super::error::TableErrorKind::{BadBound, BadPosition, BadSide, MissingValue};
use super::fields::{Fields, SideFrom};
use super::ids::{IdHasher, IdsOfPart};
use super::message::{Cause, Place, Remedy, quoted};
use super::number::bound;
use super::oddities::Oddities;
use super::positions::{Reading, Unfit};
use super::row_fault::RowFault;
use super::schema::Schema;
use super::sheet::Sheet;
use super::text::{Batch, Missing};
use crate::Side;
use crate::model::Tuning;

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

/// A row of a batch that has a point.
#[derive(Clone, Copy)]
struct Point {
    row: usize,
    side: Side,
}

pub(super) struct Scanner<'a> {
    pub schema: &'a Schema,
    pub sheet: &'a Sheet,
    pub sheet_number: usize,
    pub fields: &'a Fields,
    pub floats: bool,
    pub hasher: &'a IdHasher,
    pub tuning: Tuning,
}

impl<'a> Scanner<'a> {
    pub fn part(&self, offsets: Range<usize>, learned: &Learned) -> ScannedPart<'a> {
        let width = self.sheet.header().len().max(1);
        // A quarter of a piece of cells stays in the first-level cache.
        let rows = self.tuning.piece.div_ceil(4 * width);
        let part = self.in_batches(offsets.clone(), learned, [rows, width]);
        // The fault that a batch finds need not be its first.
        if part.end.is_ok() { part } else { self.in_batches(offsets, learned, [1, width]) }
    }

    /// Each batch has at most this `shape`, in rows and columns.
    fn in_batches(
        &self,
        offsets: Range<usize>,
        learned: &Learned,
        shape: [usize; 2],
    ) -> ScannedPart<'a> {
        let room = offsets.len() / ROW_BYTES;
        let columns = Columns::after(learned.clone(), self.schema, self.floats, room);
        let (keys, ids, oddities) = Default::default();
        let mut part = ScannedPart { offsets, columns, keys, ids, oddities, end: Ok(0) };
        part.end = self.fill(&mut part, shape);
        part
    }

    fn fill(&self, part: &mut ScannedPart<'a>, shape: [usize; 2]) -> Result<usize, RowFault> {
        let (sheet, mut rows) = (self.sheet, self.sheet.rows().within(part.offsets.clone()));
        loop {
            let batch = rows.next_batch(shape, |row| {
                part.oddities.see_row(sheet, row);
                sheet.misfit(row).map_or(Ok(()), |cause| Err(RowFault::in_row(row.offset, cause)))
            })?;
            if batch.rows() == 0 {
                return Ok(rows.offset());
            }
            self.batch(&batch, part)?;
        }
    }

    /// The steps are in the order in which the faults of one row are to be reported.
    fn batch(&self, batch: &Batch<'_, 'a>, part: &mut ScannedPart<'a>) -> Result<(), RowFault> {
        let (fields, columns) = (self.fields, &mut part.columns);
        let is_skipped = self.skipped_rows(batch)?;
        let points = self.points(batch, &is_skipped, columns)?;
        self.positions(batch, &points, columns)?;
        self.bounds(batch, &points, columns)?;

        for &Point { row, side } in &points {
            columns.sides[side].rows.push(columns.rows + row as u32);
            columns.sides[side].ids.push(fields.id.map_or("", |column| batch.cell(row, column)));
        }
        for (nth, &column) in fields.by.iter().enumerate() {
            part.keys.extend(points.iter().map(|&point| self.key(batch, point, nth, column)));
        }
        if let Some(column) = fields.id {
            part.ids.see(batch.column(column), columns.rows, self.hasher);
        }
        part.oddities.see_batch(fields, batch, &is_skipped);
        if let Some(&Point { row, side }) = points.last() {
            part.oddities.last_position =
                Some((side, batch.place(row, fields.position.unwrap_or(0))));
        }
        columns.rows += batch.rows() as u32;
        Ok(())
    }

    /// Whether each row is left out, for want of a value that every point needs.
    fn skipped_rows(&self, batch: &Batch<'_, '_>) -> Result<Vec<bool>, RowFault> {
        let (missing, mut is_skipped) = (&self.schema.hints.missing, vec![false; batch.rows()]);
        for &column in &self.fields.essential {
            for (row, cell) in
                batch.column(column).enumerate().filter(|(_, cell)| missing.has(cell))
            {
                let may_be_label = !cell.is_empty() && self.fields.by.contains(&column);
                let remedy = if may_be_label { Remedy::KeepAsLabel } else { Remedy::SkipMissing };
                self.allow_missing(cell, batch.place(row, column), remedy)?;
                is_skipped[row] = true;
            }
        }
        Ok(is_skipped)
    }

    fn allow_missing(&self, cell: &str, place: Place, remedy: Remedy) -> Result<(), RowFault> {
        if self.schema.options.skip_missing {
            return Ok(());
        }
        let cause = Cause::from(format!("{} is a missing value", quoted(cell)));
        Err(RowFault::in_cell(place, MissingValue, cause.remedy(remedy)))
    }

    /// Finds each row's side, and notes those that have no point.
    fn points(
        &self,
        batch: &Batch<'_, '_>,
        is_skipped: &[bool],
        columns: &mut Columns,
    ) -> Result<Vec<Point>, RowFault> {
        let (fields, mut points) = (self.fields, Vec::with_capacity(batch.rows()));
        for (row, &is_skipped) in is_skipped.iter().enumerate() {
            let side = match fields.side {
                SideFrom::File(side) => Some(side),
                SideFrom::Column(at) if !is_skipped => {
                    Some((columns.labels.side(batch.cell(row, at))).map_err(|why| {
                        RowFault::in_cell(batch.place(row, at), BadSide, why.into())
                    })?)
                }
                SideFrom::Column(at) if Missing::Usual.has(batch.cell(row, at)) => None,
                SideFrom::Column(at) => columns.labels.peek(batch.cell(row, at)),
            };
            match side {
                Some(side) if !is_skipped && !self.is_unfit(batch, Point { row, side })? => {
                    points.push(Point { row, side })
                }
                _ => columns.skipped.push((columns.rows + row as u32, side)),
            }
        }
        Ok(points)
    }

    /// Whether a row lacks the value that is essential to its side alone. The rest must still be sound.
    #[inline(always)]
    fn is_unfit(
        &self,
        batch: &Batch<'_, '_>,
        Point { row, side }: Point,
    ) -> Result<bool, RowFault> {
        let is_missing = |&column: &usize| self.schema.hints.missing.has(batch.cell(row, column));
        let Some(column) = self.fields.essential_to[side].filter(is_missing) else {
            return Ok(false);
        };
        self.allow_missing(batch.cell(row, column), batch.place(row, column), Remedy::SkipMissing)?;
        self.position(batch, row)?;
        self.bound(batch, row, self.fields.demand)?;
        self.bound(batch, row, self.fields.capacity).map(|_| true)
    }

    fn positions(
        &self,
        batch: &Batch<'_, '_>,
        points: &[Point],
        columns: &mut Columns,
    ) -> Result<(), RowFault> {
        for &Point { row, side } in points {
            let (cell, reading) = self.position(batch, row)?;
            columns.positions.push(side, reading, || cell.to_owned()).map_err(
                |unfit| match unfit {
                    Unfit::NeedsFloats => RowFault::NeedsFloats,
                    Unfit::Bad(cause) => self.bad_position(batch, row, cause),
                },
            )?;
        }
        Ok(())
    }

    #[inline(always)]
    fn position<'b>(
        &self,
        batch: &Batch<'b, '_>,
        row: usize,
    ) -> Result<(&'b str, Reading), RowFault> {
        let column = self.fields.position;
        let cell = column.map_or("0", |column| batch.cell(row, column));
        match self.sheet.reading(cell, batch.place(row, column.unwrap_or(usize::MAX)), self.floats)
        {
            Ok(reading) => Ok((cell, reading)),
            Err(cause) => Err(self.bad_position(batch, row, cause)),
        }
    }

    fn bad_position(&self, batch: &Batch<'_, '_>, row: usize, cause: Cause) -> RowFault {
        RowFault::in_cell(batch.place(row, self.fields.position.unwrap_or(0)), BadPosition, cause)
    }

    fn bounds(
        &self,
        batch: &Batch<'_, '_>,
        points: &[Point],
        columns: &mut Columns,
    ) -> Result<(), RowFault> {
        let (fields, mut indices) = (self.fields, columns.sizes());
        for &Point { row, side } in points {
            let demand = self.bound(batch, row, fields.demand)?;
            let capacity = self.bound(batch, row, fields.capacity)?;
            columns.bounds[side].push(indices[side], demand, capacity).map_err(|cause| {
                let column = capacity.and(fields.capacity).or(fields.demand).or(fields.position);
                RowFault::in_cell(batch.place(row, column.unwrap_or(0)), BadBound, cause.into())
            })?;
            indices[side] += 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn bound(
        &self,
        batch: &Batch<'_, '_>,
        row: usize,
        column: Option<usize>,
    ) -> Result<Option<u32>, RowFault> {
        let Some(column) = column else { return Ok(None) };
        let cell = batch.cell(row, column);
        if self.schema.hints.missing.has(cell) {
            return Ok(None);
        }
        let read = bound(cell, || self.sheet.mark_at(batch.place(row, column)));
        read.map(Some)
            .map_err(|cause| RowFault::in_cell(batch.place(row, column), BadBound, cause.into()))
    }

    fn key(
        &self,
        batch: &Batch<'_, 'a>,
        Point { row, side }: Point,
        nth: usize,
        column: usize,
    ) -> Key<'a> {
        let place = batch.place(row, column);
        let text = match self.sheet.spelling(batch.cell(row, column), place) {
            Cow::Owned(spelling) if !self.schema.options.by_text => spelling.into(),
            _ => batch.kept(row, column),
        };
        Key { nth, side, text, place }
    }
}
