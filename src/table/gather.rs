//! Scanned rows to columns, in order, with all that depends on the rows above.

use super::contents::SideColumns;
use super::error::TableErrorKind::{BadBound, BadPosition, BadSide, MissingValue};
use super::error::{Remark, TableError};
use super::fields::SideFrom;
use super::ids::{IdsSeen, id_of};
use super::message::{Cause, Location, Place, Remedy, quoted};
use super::oddities::{Oddities, RunningSum};
use super::positions::{PositionsSeen, Unfit};
use super::scan::{ROW_BYTES, ScannedPart, ScannedRow, Scanner};
use super::schema::Schema;
use super::spellings::Spellings;
use super::text::Missing;
use crate::Side;
use crate::model::Tuning;
use crate::request::bounds::SideBounds;
use crate::request::sides::SideLabels;

/// Now and then it hears how many of a source's bytes are done, and how many there are.
pub(super) type OnBytes<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Why a pass over the rows stopped.
pub(super) enum Interruption {
    Refused(TableError),
    NeedsFloats,
}

impl From<TableError> for Interruption {
    fn from(error: TableError) -> Interruption {
        Interruption::Refused(error)
    }
}

/// What one pass over all sheets has found so far.
pub(super) struct Gathered {
    pub labels: SideLabels,
    pub rows: u32,
    pub sides: [SideColumns; 2],
    pub skipped: Vec<(u32, Option<Side>)>,
    pub positions: PositionsSeen,
    pub bounds: [SideBounds; 2],
    pub by: Vec<Spellings>,
    pub remarks: Vec<Remark>,
}

/// What is kept only while one sheet is read.
struct InSheet<'a> {
    scanner: &'a Scanner<'a>,
    first_row: u32,
    /// Where the next row may start.
    offset: usize,
    ids: IdsSeen,
    oddities: Oddities,
    sum: RunningSum,
}

impl Gathered {
    pub fn new(schema: &Schema, floats: bool) -> Gathered {
        Gathered {
            labels: SideLabels::new(schema.options.s_value.as_deref()),
            rows: 0,
            sides: Default::default(),
            skipped: Vec::new(),
            positions: PositionsSeen::new(floats),
            bounds: Side::BOTH.map(|side| SideBounds::new(schema.options.bounds(side))),
            by: schema.strata().map(|_| Spellings::default()).collect(),
            remarks: Vec::new(),
        }
    }

    pub fn sheet(
        &mut self,
        scanner @ Scanner { sheet, fields, .. }: &Scanner<'_>,
        tuning: Tuning,
        progress: OnBytes<'_>,
    ) -> Result<(), Interruption> {
        let bytes = sheet.source.text.len();
        let mut state = InSheet {
            scanner,
            first_row: self.rows,
            offset: sheet.rows().offset(),
            ids: IdsSeen::new(tuning, bytes),
            oddities: Oddities::default(),
            sum: RunningSum::default(),
        };
        let parts = sheet.rows().parts(tuning.piece * ROW_BYTES);
        let scan = |offsets: &std::ops::Range<usize>| scanner.part(offsets.clone());
        tuning.stream(bytes / ROW_BYTES, &parts, scan, |mut part| {
            progress(state.offset, bytes);
            // The line on which it was started lies within a quoted cell.
            if part.offsets.start != state.offset {
                part = scanner.part(state.offset..part.offsets.end);
            }
            self.part(&mut state, part)
        })?;

        self.remarks.extend(state.oddities.remarks(state.sum, sheet));
        self.labels
            .require_s_value_used()
            .map_err(|why| Location::file(sheet.name()).error(BadSide, why))?;
        Ok(fields.id.map_or(Ok(()), |column| state.ids.require_distinct(sheet, column, tuning))?)
    }

    fn part(&mut self, state: &mut InSheet<'_>, part: ScannedPart<'_>) -> Result<(), Interruption> {
        let (mut keys, mut buffer) = (part.keys.iter(), itoa::Buffer::new());
        let mut labels = Vec::new();
        for entry in &part.entries {
            let id = id_of(&entry.id, (self.rows - state.first_row) as usize + 1, &mut buffer);
            if state.scanner.fields.id.is_some() {
                state.ids.see(id);
            }
            let side = state.scanner.fields.side;
            match (entry.is_skipped, side) {
                (true, SideFrom::File(side)) => self.skipped.push((self.rows, Some(side))),
                (true, _) if Missing::Usual.has(&entry.label) => {
                    self.skipped.push((self.rows, None))
                }
                (true, _) => self.skipped.push((self.rows, self.labels.peek(&entry.label))),
                (false, _) => self.point(state, entry, id, &mut keys, &mut labels)?,
            }
            self.rows += 1;
        }
        // In a loop of their own, the cache misses of many labels overlap.
        for (nth, side, label, place) in labels {
            self.by[nth].push(side, Some(label), state.scanner.sheet_number, place);
        }
        state.ids.file();
        state.oddities.append(part.oddities);
        state.offset = part.end.map_err(|fault| fault.located(state.scanner.sheet))?;
        Ok(())
    }

    #[inline]
    fn point<'a>(
        &mut self,
        state: &mut InSheet<'_>,
        entry: &ScannedRow<'_>,
        id: &str,
        keys: &mut impl Iterator<Item = &'a str>,
        labels: &mut Vec<(usize, Side, &'a str, Place)>,
    ) -> Result<(), Interruption> {
        let Scanner { sheet, fields, .. } = *state.scanner;
        let place = |column| Place { offset: entry.offset, column };
        let fault = |column, kind, cause: Cause| sheet.locate(place(column)).error(kind, cause);
        let side = match fields.side {
            SideFrom::Column(at) => {
                self.labels.side(&entry.label).map_err(|why| fault(at, BadSide, why.into()))?
            }
            SideFrom::File(side) => side,
        };

        if let (true, Some(column)) = (entry.is_unfit_for[side], fields.essential_to[side]) {
            if !state.scanner.schema.options.skip_missing {
                let cause = Cause::from(format!(
                    "{} is a missing value",
                    quoted(&sheet.cell_at(place(column)))
                ));
                return Err(fault(column, MissingValue, cause.remedy(Remedy::SkipMissing)).into());
            }
            keys.take(fields.by.len()).for_each(drop);
            self.skipped.push((self.rows, Some(side)));
            return Ok(());
        }

        let Some(position) = entry.position else { return Ok(()) };
        let at = fields.position.unwrap_or(0);
        let cell = || fields.position.map_or("0".to_owned(), |at| sheet.cell_at(place(at)));
        match self.positions.push(side, position, cell) {
            Ok(value) => state.sum.add(value, place(at)),
            Err(Unfit::NeedsFloats) => return Err(Interruption::NeedsFloats),
            Err(Unfit::Bad(cause)) => return Err(fault(at, BadPosition, cause).into()),
        }

        let index = self.sides[side].rows.len();
        self.bounds[side].push(index, entry.demand, entry.capacity).map_err(|cause| {
            let column = entry.capacity.and(fields.capacity).or(fields.demand).unwrap_or(at);
            fault(column, BadBound, cause.into())
        })?;
        for ((nth, &column), key) in fields.by.iter().enumerate().zip(keys) {
            labels.push((nth, side, key, place(column)));
        }
        self.sides[side].rows.push(self.rows);
        self.sides[side].ids.push(id);
        Ok(())
    }
}
