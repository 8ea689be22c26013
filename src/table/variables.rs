//! Reads the further columns that a study matches on, in a pass of their own over the points' rows.

use super::contents::{SideColumns, points_by_row};
use super::error::TableErrorKind::BadCovariate;
use super::error::{Remark, TableError};
use super::fields::Fields;
use super::message::{Cause, Location, Place, Remedy, quoted};
use super::positions::{PositionsSeen, Unfit};
use super::schema::Schema;
use super::sheet::Sheet;
use super::spellings::Spellings;
use crate::PointId;
use crate::request::PointColumns;
use crate::request::checks::VariableFault;
use crate::request::strata::Categories;
use crate::request::wanted::Wanted;
use crate::study::design::variable::{Measured, VariableValues};

pub(super) struct VariableReader<'a> {
    pub schema: &'a Schema,
    pub sheets: &'a [Sheet],
    pub fields: &'a [Fields],
    pub sides: &'a [SideColumns; 2],
}

/// One point's cell in one variable.
#[derive(Clone, Copy)]
struct Cell<'a> {
    point: PointId,
    text: &'a str,
    sheet: usize,
    place: Place,
}

/// One variable's cells so far, taken as numbers or times.
struct Attempt {
    values: PositionsSeen,
    floats: bool,
    needs_floats: bool,
    open: Vec<u32>,
    readable: usize,
    unreadable: usize,
    first_fault: Option<(Location, Cause)>,
    /// Whether a cell that could not be read starts with no digit, and so is plainly no date.
    has_word: bool,
}

impl Attempt {
    fn new(floats: bool) -> Attempt {
        let values = PositionsSeen::new(floats);
        Attempt {
            values,
            floats,
            needs_floats: false,
            open: Vec::new(),
            readable: 0,
            unreadable: 0,
            first_fault: None,
            has_word: false,
        }
    }

    fn add(&mut self, cell: Cell<'_>, sheet: &Sheet) {
        let reading = sheet.reading(cell.text, cell.place, self.floats);
        let pushed = reading.map_err(Unfit::Bad).and_then(|it| match self.needs_floats {
            true => Ok(()),
            false => self.values.push(cell.point.side, it, || cell.text.to_owned()),
        });
        self.needs_floats |= matches!(pushed, Err(Unfit::NeedsFloats));
        if let Err(Unfit::Bad(cause)) = pushed {
            self.unreadable += 1;
            self.has_word |= !cell.text.starts_with(|it: char| it.is_ascii_digit());
            self.first_fault.get_or_insert_with(|| (sheet.locate(cell.place), cause));
        } else {
            self.readable += 1;
        }
    }
}

impl VariableReader<'_> {
    pub fn add_to(
        &self,
        points: &mut PointColumns<'static>,
        remarks: &mut Vec<Remark>,
    ) -> Result<(), TableError> {
        let wanted = self.schema.options.wanted();
        let mut attempts = Vec::from_iter(wanted.iter().map(|_| Attempt::new(false)));
        let mut pending = Vec::from_iter(0..wanted.len());
        while !pending.is_empty() {
            self.for_each_cell(&pending, |nth, cell| {
                match self.schema.hints.missing.has(cell.text) {
                    // Only an end can be missing here, or its row would have no point.
                    true => attempts[nth].open.push(cell.point.index as u32),
                    false => attempts[nth].add(cell, &self.sheets[cell.sheet]),
                }
            })?;
            pending.retain(|&nth| attempts[nth].needs_floats && attempts[nth].unreadable == 0);
            for &nth in &pending {
                attempts[nth] = Attempt::new(true);
                let subject = subject(&wanted[nth]);
                remarks.push(Remark::general(format!(
                    "{subject} do not fit 64 bits at one decimal scale; read as f64"
                )));
            }
        }
        let is_pattern_idle = self.schema.hints.date_format.is_some()
            && self.schema.covariates().next().is_none()
            && self.sheets.iter().all(|sheet| !sheet.dialect.notation.uses_pattern());
        if is_pattern_idle && !wanted.is_empty() {
            remarks
                .push(Remark::general("no column that is matched on has the given form of times"));
        }
        let each = wanted.iter().zip(attempts).enumerate();
        let values = each.map(|(nth, (wanted, attempt))| self.typed(nth, wanted, attempt, remarks));
        let (values, mut notes) = (values.collect::<Result<_, _>>()?, Vec::new());
        points
            .add_variables(&self.schema.options, values, &mut notes)
            .or_else(|fault| Err(self.located(fault)?))?;
        remarks.extend(notes.into_iter().map(Remark::general));
        Ok(())
    }

    /// A few words among numbers are slips, and a column that is mostly words holds categories.
    fn typed(
        &self,
        nth: usize,
        wanted: &Wanted<'_>,
        attempt: Attempt,
        remarks: &mut Vec<Remark>,
    ) -> Result<VariableValues<'static>, TableError> {
        let Some((location, cause)) = attempt.first_fault else {
            let (positions, timeline) = attempt.values.finish(&subject(wanted), remarks);
            return Ok(VariableValues::Measured(Measured {
                positions,
                timeline,
                open: attempt.open,
            }));
        };
        // One side's column may hold times and the other's numbers, and neither is a label.
        let mut words = 0;
        self.for_each_cell(&[nth], |_, cell| {
            let is_time = self.sheets[cell.sheet].typed_moment(cell.text, cell.place).is_some();
            words += usize::from(!is_time && !self.schema.hints.is_value(cell.text))
        })?;
        if words.min(attempt.unreadable) < attempt.readable.max(1) || !attempt.has_word {
            return Err(location.error(BadCovariate, cause));
        }
        if let Some(refusal) = self.schema.options.refusal_of_text(wanted.role) {
            let refusal = Cause::from(format!("this column {refusal}"));
            let is_time = cause.is_about_times();
            return Err(location.error(BadCovariate, if is_time { cause } else { refusal }));
        }
        if attempt.readable > 0 {
            let cause =
                Cause::from("most of this column is text, so its numbers are categories too");
            remarks.push(location.remark(cause.remedy(Remedy::NameMissing)));
        }
        let mut spellings = Spellings::default();
        self.for_each_cell(&[nth], |_, it| {
            spellings.push(it.point.side, Some(it.text), it.sheet, it.place)
        })?;
        let Categories { labels, codes } = spellings.into_spelled();
        Ok(VariableValues::Categories { labels, codes })
    }

    fn located(
        &self,
        VariableFault { cell, cause }: VariableFault,
    ) -> Result<TableError, TableError> {
        let mut error = Location::file(self.sheets[0].name()).error(BadCovariate, cause.clone());
        if let Some((nth, point)) = cell {
            self.for_each_cell(&[nth], |_, cell| {
                if cell.point == point {
                    let location = self.sheets[cell.sheet].locate(cell.place);
                    error = location.error(BadCovariate, format!("{} {cause}", quoted(cell.text)));
                }
            })?;
        }
        Ok(error)
    }

    /// Shows `visit` each point's cell in each of some variables, by their numbers.
    fn for_each_cell(
        &self,
        variables: &[usize],
        mut visit: impl FnMut(usize, Cell<'_>),
    ) -> Result<(), TableError> {
        let mut points = points_by_row(self.sides);
        for (sheet, fields) in self.fields.iter().enumerate() {
            let mut rows = self.sheets[sheet].rows();
            while let Some(row) = rows.next()? {
                let Some(point) = points.next().flatten() else { continue };
                for &nth in variables {
                    let column =
                        fields.variables[nth][point.side].expect("a sheet has its sides' columns");
                    visit(
                        nth,
                        Cell { point, text: row.cell(column), sheet, place: row.place(column) },
                    );
                }
            }
        }
        Ok(())
    }
}

fn subject(Wanted { names: [s, t], .. }: &Wanted<'_>) -> String {
    let other = if s == t { String::new() } else { format!(" and {}", quoted(t)) };
    format!("the values of {}{other}", quoted(s))
}
