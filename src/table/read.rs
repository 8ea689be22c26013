//! Rows to points.

use super::contents::{SideColumns, Table};
use super::covariates;
use super::error::TableErrorKind::{BadBound, BadId, BadPosition, BadSide, MissingValue};
use super::error::{Remark, TableError};
use super::fields::{Fields, SideFrom, open};
use super::message::{Cause, Location, Remedy, line_number, quoted};
use super::names::Names;
use super::number::bound;
use super::oddities::Oddities;
use super::positions::{PositionsSeen, Unfit};
use super::schema::Schema;
use super::sheet::Sheet;
use super::sides::SideLabels;
use super::strata::StrataSeen;
use super::terms;
use super::text::{Row, Source};
use crate::Side;
use crate::model::Bounds;

/// Now and then it hears how many of a source's bytes are done, and how many there are.
type OnBytes<'a> = &'a dyn Fn(usize, usize);

/// Why a pass over the rows stopped.
enum Halt {
    Refused(TableError),
    NeedsFloats,
}

impl From<TableError> for Halt {
    fn from(error: TableError) -> Halt {
        Halt::Refused(error)
    }
}

impl Table {
    /// Reads a file that has a column of sides.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// let source = Source::read("in.csv", "A title\n\nSide;Position\nyes;0,5\nno;2\n".as_bytes())?;
    /// assert_eq!(Table::read(source, &Schema::default())?.study().solve()?.cost().to_string(), "1.5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first fault in the file.
    pub fn read(source: Source, schema: &Schema) -> Result<Table, TableError> {
        Table::read_sources(vec![source], schema, &|_, _| {})
    }

    /// Reads a file for each side. Either may be a list with one number a line. The file decides
    /// the side, so what the schema says of a column of sides plays no part.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// let sent = Source::read("sent.txt", "1\n5\n".as_bytes())?;
    /// let received = Source::read("received.txt", "5.5\n1.25\n".as_bytes())?;
    /// let table = Table::read_sides(sent, received, &Schema::default())?;
    /// assert!(table.study().solve()?.pairs().eq([(0, 1), (1, 0)]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first fault in the files.
    pub fn read_sides(s: Source, t: Source, schema: &Schema) -> Result<Table, TableError> {
        Table::read_sources(vec![s, t], schema, &|_, _| {})
    }

    /// Reads one source that has a side column, or one source for S and one for T.
    pub(crate) fn read_sources(
        sources: Vec<Source>,
        schema: &Schema,
        progress: OnBytes<'_>,
    ) -> Result<Table, TableError> {
        let (is_one_file, mut remarks) = (sources.len() == 1, Vec::new());
        let opened = sources.into_iter().zip(Side::BOTH);
        let opened = opened.map(|(source, side)| {
            open(source, (!is_one_file).then_some(side), schema, &mut remarks)
        });
        let (sheets, fields): (Vec<Sheet>, Vec<Fields>) = opened.collect::<Result<_, _>>()?;
        let rules = terms::rules(&sheets, &mut remarks)?;

        let mut floats = sheets.iter().any(|sheet| sheet.note("positions") == Some("f64"));
        let reader = loop {
            let mut reader = Reader::new(schema, &fields, floats, progress);
            match sheets
                .iter()
                .zip(&fields)
                .try_for_each(|(sheet, fields)| reader.sheet(sheet, fields))
            {
                Ok(()) => break reader,
                Err(Halt::Refused(error)) => return Err(error),
                Err(Halt::NeedsFloats) => floats = true,
            }
            let remark = "the positions do not fit 64 bits at one decimal scale; read as f64";
            remarks.push(Remark::general(remark));
        };
        remarks.extend(reader.remarks);
        let (positions, timeline) = reader.positions.finish(&mut remarks);
        let has_strata = schema.strata().next().is_some();
        let strata = has_strata.then(|| reader.strata.finish(schema, &sheets, &mut remarks));
        let (ids, sides, skipped) = (reader.ids, reader.sides, reader.skipped);
        let missing = schema.hints.missing.clone();
        let covariates = covariates::read(schema, &sheets, &fields, &sides, &mut remarks)?;
        Ok(Table {
            sheets,
            fields,
            missing,
            ids,
            sides,
            skipped,
            positions,
            timeline,
            strata,
            covariates,
            rules,
            remarks,
        })
    }
}

/// One pass over all sheets.
struct Reader<'a> {
    schema: &'a Schema,
    progress: OnBytes<'a>,
    has_bounds: bool,
    labels: SideLabels,
    ids: Names,
    sides: [SideColumns; 2],
    skipped: Vec<(u32, Option<Side>)>,
    positions: PositionsSeen,
    strata: StrataSeen,
    oddities: Oddities,
    remarks: Vec<Remark>,
}

impl<'a> Reader<'a> {
    fn new(schema: &'a Schema, fields: &[Fields], floats: bool, progress: OnBytes<'a>) -> Self {
        let empty_side = |defaults| SideColumns { defaults, ..SideColumns::default() };
        Reader {
            schema,
            progress,
            has_bounds: fields.iter().any(|fields| fields.demand.or(fields.capacity).is_some()),
            labels: SideLabels::new(schema.s_value.as_deref()),
            ids: Names::default(),
            sides: schema.defaults.map(empty_side),
            skipped: Vec::new(),
            positions: PositionsSeen::new(floats),
            strata: StrataSeen::default(),
            oddities: Oddities::default(),
            remarks: Vec::new(),
        }
    }

    fn sheet(&mut self, sheet: &Sheet, fields: &Fields) -> Result<(), Halt> {
        let first_row = self.ids.len();
        let mut rows = sheet.rows();
        while let Some(row) = rows.next()? {
            if self.ids.len().is_multiple_of(1 << 16) {
                (self.progress)(row.offset, sheet.source.text.len());
            }
            match fields.id.map(|column| row.cell(column)).filter(|id| !id.is_empty()) {
                Some(id) => self.ids.push(id),
                None => self.ids.push(itoa::Buffer::new().format(self.ids.len() - first_row + 1)),
            }
            self.row(sheet, fields, &row)?;
        }
        self.remarks.extend(std::mem::take(&mut self.oddities).remarks(sheet));
        if let Some(cause) = self.labels.unused_s_value() {
            return Err(Location::file(sheet.name()).error(BadSide, cause).into());
        }
        Ok(fields
            .id
            .map_or(Ok(()), |column| self.require_distinct_ids(sheet, column, first_row))?)
    }

    fn require_distinct_ids(
        &self,
        sheet: &Sheet,
        column: usize,
        first_row: usize,
    ) -> Result<(), TableError> {
        let Some(repeat) = self.ids.first_repeat(first_row..self.ids.len()) else { return Ok(()) };
        let place = |row: usize| sheet.place_of(row - first_row, column);
        let line = line_number(sheet.source.text.as_bytes(), place(repeat.first)?.offset);
        let id = quoted(self.ids.get(repeat.first));
        let cause = format!("the id {id} is repeated from line {line}");
        Err(sheet.locate(place(repeat.second)?).error(BadId, cause))
    }

    fn row(&mut self, sheet: &Sheet, fields: &Fields, row: &Row<'_>) -> Result<(), Halt> {
        let fault = |column, kind, cause: Cause| {
            Halt::Refused(sheet.locate(row.place(column)).error(kind, cause))
        };
        sheet.require_fit(row)?;
        self.oddities.see_row(sheet, row);
        let (number, missing) = (self.ids.len() as u32 - 1, &self.schema.hints.missing);
        if let Some(column) = fields.essential().find(|&column| missing.has(row.cell(column))) {
            let cell = row.cell(column);
            if !self.schema.skip_missing {
                let may_be_label = !cell.is_empty() && fields.by.contains(&column);
                let remedy = if may_be_label { Remedy::KeepAsLabel } else { Remedy::SkipMissing };
                let cause = Cause::from(format!("{} is a missing value", quoted(cell)));
                return Err(fault(column, MissingValue, cause.remedy(remedy)));
            }
            let side = match fields.side {
                SideFrom::Column(at) => self.labels.peek(row.cell(at)),
                SideFrom::File(side) => Some(side),
            };
            self.skipped.push((number, side));
            return Ok(());
        }

        let side = match fields.side {
            SideFrom::Column(at) => {
                self.labels.side(row.cell(at)).map_err(|why| fault(at, BadSide, why))?
            }
            SideFrom::File(side) => side,
        };
        let cell = fields.position.map_or("0", |column| row.cell(column));
        let value =
            self.positions.push(side, cell, &sheet.dialect).map_err(|unfit| match unfit {
                Unfit::NeedsFloats => Halt::NeedsFloats,
                Unfit::Bad(cause) => fault(fields.position.unwrap_or(0), BadPosition, cause),
            })?;
        self.oddities.see_point(fields, row, value);
        if self.has_bounds {
            let Bounds { demand, capacity } = self.bounds(sheet, fields, row, side)?;
            self.sides[side].demands.push(demand);
            self.sides[side].capacities.push(capacity);
        }
        if !fields.by.is_empty() {
            self.strata.push(side, fields.by.iter().map(|&column| row.cell(column)));
        }
        self.sides[side].rows.push(number);
        Ok(())
    }

    fn bounds(
        &self,
        sheet: &Sheet,
        fields: &Fields,
        row: &Row<'_>,
        side: Side,
    ) -> Result<Bounds, TableError> {
        let given = |column: Option<usize>| {
            column.filter(|&at| !self.schema.hints.missing.has(row.cell(at)))
        };
        let read = |column: Option<usize>, default: u32| {
            let Some(place) = given(column).map(|at| row.place(at)) else { return Ok(default) };
            let read = bound(row.cell(place.column), sheet.dialect.notation.mark());
            read.map_err(|cause| sheet.locate(place).error(BadBound, cause))
        };
        let defaults = self.schema.defaults[side];
        let demand = read(fields.demand, defaults.demand)?;
        let capacity = read(fields.capacity, defaults.capacity)?;
        if demand > capacity {
            let column = given(fields.capacity).or(fields.demand).or(fields.position).unwrap_or(0);
            let cause = format!("the demand {demand} is above the capacity {capacity}");
            return Err(sheet.locate(row.place(column)).error(BadBound, cause));
        }
        Ok(Bounds { demand, capacity })
    }
}
