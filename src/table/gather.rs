//! Has the parts of each sheet scanned on all threads, and joins them in order.
//!
//! A part is scanned before those above it are done, and so on two guesses: that its first line starts
//! a row, and that the rows between teach nothing new. If either was wrong, it is scanned again.

use std::ops::Range;
use std::sync::Mutex;

use super::columns::{Columns, Learned};
use super::error::TableErrorKind::BadSide;
use super::error::{Remark, TableError};
use super::ids::IdsSeen;
use super::message::Location;
use super::oddities::Oddities;
use super::row_fault::RowFault;
use super::scan::{ROW_BYTES, ScannedPart, Scanner};
use super::schema::Schema;
use super::spellings::Spellings;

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
    pub columns: Columns,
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
}

impl Gathered {
    pub fn new(schema: &Schema, floats: bool) -> Gathered {
        Gathered {
            columns: Columns::after(Learned::nothing(schema), schema, floats, 0),
            by: schema.strata().map(|_| Spellings::default()).collect(),
            remarks: Vec::new(),
        }
    }

    pub fn sheet(
        &mut self,
        scanner @ Scanner { sheet, fields, .. }: &Scanner<'_>,
        progress: OnBytes<'_>,
    ) -> Result<(), Interruption> {
        let tuning = scanner.tuning;
        let (bytes, first_points) = (sheet.source.text.len(), self.columns.sizes());
        let mut state = InSheet {
            scanner,
            first_row: self.columns.rows,
            offset: sheet.rows().offset(),
            ids: IdsSeen::new(scanner.hasher, tuning, bytes),
            oddities: Oddities::default(),
        };
        let latest = Mutex::new(self.columns.learned());
        let latest = || latest.lock().expect("nothing panics under this lock");
        let parts = sheet.rows().parts(tuning.piece * ROW_BYTES);
        let scan = |offsets: &Range<usize>| {
            let guess = latest().clone();
            (scanner.part(offsets.clone(), &guess), guess)
        };
        tuning.stream(bytes / ROW_BYTES, &parts, scan, |(mut part, guess)| {
            progress(state.offset, bytes);
            let learned = self.columns.learned();
            // A line may start within a quoted cell.
            if part.offsets.start != state.offset || guess != learned {
                part = scanner.part(state.offset..part.offsets.end, &learned);
            }
            *latest() = part.columns.learned();
            self.append(&mut state, part)
        })?;

        let values = &self.columns.positions.values;
        self.remarks.extend(state.oddities.remarks(values, first_points, sheet));
        (self.columns.labels.require_s_value_used())
            .map_err(|why| Location::file(sheet.name()).error(BadSide, why))?;
        Ok(fields.id.map_or(Ok(()), |column| state.ids.require_distinct(sheet, column, tuning))?)
    }

    fn append(
        &mut self,
        state: &mut InSheet<'_>,
        part: ScannedPart<'_>,
    ) -> Result<(), Interruption> {
        let first_number = (self.columns.rows - state.first_row) as usize + 1;
        // This comes before any fault, since what is a fault depends on the type of the positions.
        self.columns.append(part.columns, first_number).ok_or(Interruption::NeedsFloats)?;
        state.offset = part.end.map_err(|fault| match fault {
            RowFault::NeedsFloats => Interruption::NeedsFloats,
            RowFault::Bad(fault) => fault.located(state.scanner.sheet).into(),
        })?;
        // In a loop of their own, the cache misses of many labels overlap.
        for key in part.keys {
            self.by[key.nth].push(key.side, Some(&key.text), state.scanner.sheet_number, key.place);
        }
        state.ids.append(part.ids, first_number);
        state.oddities.append(part.oddities);
        Ok(())
    }
}
