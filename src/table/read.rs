//! Rows to points.

use super::contents::{SideColumns, Table};
use super::error::TableErrorKind::{
    AmbiguousNumber, BadBound, BadId, BadPosition, BadRow, BadSide, MissingValue,
};
use super::error::{Remark, TableError};
use super::fields::{Fields, SideFrom, open};
use super::message::{Cause, Location, Remedy, line_number, quoted};
use super::names::Names;
use super::number::{Mark, Numerals, Refusal, Ruling, Values, bound};
use super::schema::Schema;
use super::sides::SideLabels;
use super::strata::{Strata, StrataSeen};
use super::terms;
use super::text::{Row, Sheet, Source, is_missing};
use crate::Side;
use crate::model::Bounds;
use crate::study::Rules;

/// Now and then it hears how many of a source's bytes are done, and how many there are.
type OnBytes<'a> = &'a dyn Fn(usize, usize);

/// Why a pass over the rows stopped.
enum Halt {
    Refused(TableError),
    NeedsFloats,
    NeedsMark(Mark),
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
        let one_file = sources.len() == 1;
        let opened = sources
            .into_iter()
            .zip(Side::BOTH)
            .map(|(source, side)| open(source, (!one_file).then_some(side), schema));
        let (mut sheets, mut fields): (Vec<Sheet>, Vec<Fields>) =
            opened.collect::<Result<_, _>>()?;
        let mut remarks = Vec::new();
        let rules = terms::rules(&sheets, &mut remarks)?;
        if schema.ignores_bounds {
            for (sheet, fields) in sheets.iter().zip(&mut fields) {
                for column in [fields.demand.take(), fields.capacity.take()].into_iter().flatten() {
                    let heading = quoted(&sheet.header()[column]);
                    let cause =
                        format!("the column {heading} gives no bounds, for the ratio sets them");
                    remarks.push(Location::file(sheet.name()).remark(cause));
                }
            }
        }

        let declared_floats = sheets.iter().any(|sheet| sheet.note("positions") == Some("f64"));
        let mut floats = declared_floats;
        // A sheet's mark is settled once, and floats once for each reading of the marks.
        'pass: loop {
            let mut reader = Reader::new(schema, &fields, floats, progress);
            for (sheet, fields) in sheets.iter_mut().zip(&fields) {
                match reader.sheet(sheet, fields) {
                    Ok(()) => continue,
                    Err(Halt::Refused(error)) => return Err(error),
                    Err(Halt::NeedsFloats) => floats = true,
                    Err(Halt::NeedsMark(mark)) => {
                        (sheet.mark, floats) = (Some(mark), declared_floats)
                    }
                }
                continue 'pass;
            }
            if floats && !declared_floats {
                let remark = "the positions do not fit 64 bits at one decimal scale; read as f64";
                reader.remarks.push(Remark::general(remark));
            }
            reader.remarks.append(&mut remarks);
            return Ok(reader.finish(sheets, rules));
        }
    }
}

/// One pass over all sheets.
struct Reader<'a> {
    schema: &'a Schema,
    progress: OnBytes<'a>,
    has_bounds: bool,
    labels: SideLabels,
    numerals: Numerals,
    ids: Names,
    sides: [SideColumns; 2],
    values: Values,
    strata: StrataSeen,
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
            numerals: Numerals::default(),
            ids: Names::default(),
            sides: schema.defaults.map(empty_side),
            values: Values::new(floats),
            strata: StrataSeen::default(),
            remarks: Vec::new(),
        }
    }

    fn sheet(&mut self, sheet: &Sheet, fields: &Fields) -> Result<(), Halt> {
        self.remarks.extend(sheet.source.remark.clone());
        self.remarks.extend(sheet.layout.heading.as_ref().map(|heading| {
            Location::file(sheet.name())
                .remark(format!("positions read from the list below {}", quoted(heading)))
        }));
        self.numerals = Numerals::new(sheet.mark);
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

        let commas_likely = b";\t".contains(&sheet.layout.delimiter);
        match std::mem::take(&mut self.numerals).ruling(commas_likely) {
            Ruling::Stands => {}
            Ruling::Assumed(place, cause) => self.remarks.push(sheet.locate(place).remark(cause)),
            Ruling::ReadAgain(mark) => return Err(Halt::NeedsMark(mark)),
            Ruling::Unclear(place, cause) => {
                return Err(sheet.locate(place).error(AmbiguousNumber, cause).into());
            }
        }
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
        let width = sheet.header().len();
        if let Some(extra) = row.overflow(width).map(quoted) {
            let advice = "a cell that holds the delimiter needs quotes";
            let cause = format!("{extra} lies beyond the header's {width} columns; {advice}");
            return Err(fault(width, BadRow, cause.into()));
        }
        if let Some(column) = fields.essential().find(|&column| is_missing(row.cell(column))) {
            if self.schema.skip_missing {
                return Ok(());
            }
            let cause = Cause::from(format!("{} is a missing value", quoted(row.cell(column))));
            return Err(fault(column, MissingValue, cause.remedy(Remedy::SkipMissing)));
        }

        let side = match fields.side {
            SideFrom::Column(at) => {
                self.labels.side(row.cell(at)).map_err(|why| fault(at, BadSide, why))?
            }
            SideFrom::File(side) => side,
        };
        let cell = row.cell(fields.position);
        let plain = self.numerals.plain(cell, row.place(fields.position));
        self.values.push(side, cell, &plain).map_err(|refusal| match refusal {
            Refusal::NeedsFloats => Halt::NeedsFloats,
            Refusal::Bad(cause) => fault(fields.position, BadPosition, cause.into()),
        })?;
        if self.has_bounds {
            let Bounds { demand, capacity } = self.bounds(sheet, fields, row, side)?;
            self.sides[side].demands.push(demand);
            self.sides[side].capacities.push(capacity);
        }
        if !fields.by.is_empty() {
            self.strata.push(side, fields.by.iter().map(|&column| row.cell(column)));
        }
        self.sides[side].rows.push(self.ids.len() as u32 - 1);
        Ok(())
    }

    fn bounds(
        &mut self,
        sheet: &Sheet,
        fields: &Fields,
        row: &Row<'_>,
        side: Side,
    ) -> Result<Bounds, TableError> {
        let given = |column: Option<usize>| column.filter(|&at| !is_missing(row.cell(at)));
        let mut read = |column: Option<usize>, default: u32| {
            let Some(place) = given(column).map(|at| row.place(at)) else { return Ok(default) };
            let read = bound(row.cell(place.column), place, &mut self.numerals);
            read.map_err(|cause| sheet.locate(place).error(BadBound, cause))
        };
        let defaults = self.schema.defaults[side];
        let demand = read(fields.demand, defaults.demand)?;
        let capacity = read(fields.capacity, defaults.capacity)?;
        if demand > capacity {
            let column = given(fields.capacity).or(fields.demand).unwrap_or(fields.position);
            let cause = format!("the demand {demand} is above the capacity {capacity}");
            return Err(sheet.locate(row.place(column)).error(BadBound, cause));
        }
        Ok(Bounds { demand, capacity })
    }

    fn finish(self, sheets: Vec<Sheet>, rules: Rules) -> Table {
        let Reader { schema, ids, sides, mut remarks, .. } = self;
        let strata = (!schema.by.is_empty()).then(|| self.strata.finish(&schema.by));
        remarks.extend(strata.as_ref().and_then(Strata::lookalikes));
        Table { sheets, ids, sides, positions: self.values.finish(), strata, rules, remarks }
    }
}
