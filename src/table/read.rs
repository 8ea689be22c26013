//! Rows to points.

use super::error::{line_number, quoted};
use super::layout::{Layout, List};
use super::number::{self, CommonScale, Decimal, Parsed};
use super::numerals::Verdict;
use super::sheet::{Row, is_missing, tidy};
use super::sides::SideLabels;
use super::strata::{self, Strata};
use super::{Names, Numerals, Positions, Schema, Sheet, SideColumns, Source, Table, TableError};
use crate::Side;
use crate::points::{Bounds, UNLIMITED};

/// The newest version of the case file that this release reads and writes.
pub(crate) const FORMAT: u32 = 1;

/// Where one sheet keeps each field.
struct Columns {
    side: SideFrom,
    position: usize,
    id: Option<usize>,
    demand: Option<usize>,
    capacity: Option<usize>,
    by: Vec<usize>,
}

#[derive(Clone, Copy)]
enum SideFrom {
    Column(usize),
    File(Side),
}

/// Why a pass over the rows stopped.
enum Stop {
    Fault(TableError),
    NeedsFloats,
    NeedsMark { sheet: usize, mark: super::Mark },
}

impl From<TableError> for Stop {
    fn from(error: TableError) -> Stop {
        Stop::Fault(error)
    }
}

impl Table {
    /// Reads one source that has a side column, or one source for S and one for T.
    /// Now and then `progress` hears how many of a source's bytes are done, and how many it has.
    pub fn read(
        sources: Vec<Source>,
        schema: &Schema,
        progress: &dyn Fn(usize, usize),
    ) -> Result<Table, TableError> {
        let one_file = sources.len() == 1;
        let (mut sheets, mut columns) = (Vec::new(), Vec::new());
        for (source, side) in sources.into_iter().zip(Side::BOTH) {
            let (sheet, its_columns) = open(source, (!one_file).then_some(side), schema)?;
            sheets.push(sheet);
            columns.push(its_columns);
        }

        let declared_floats = sheets.iter().any(|sheet| sheet.note("positions") == Some("f64"));
        let mut floats = declared_floats;
        // Each restart settles one question for good, so there are at most three.
        let mut reader = loop {
            let mut reader = Reader::new(schema, &columns, floats);
            let mut numbered = sheets.iter().zip(&columns).enumerate();
            match numbered
                .try_for_each(|(at, (sheet, columns))| reader.sheet(at, sheet, columns, progress))
            {
                Ok(()) => break reader,
                Err(Stop::Fault(error)) => return Err(error),
                Err(Stop::NeedsFloats) => floats = true,
                Err(Stop::NeedsMark { sheet, mark }) => sheets[sheet].mark = Some(mark),
            }
        };
        if floats && !declared_floats {
            let remark = "the positions do not fit 64 bits at one decimal scale; read as f64";
            reader.remarks.push(remark.to_owned());
        }
        Ok(reader.finish(sheets))
    }
}

fn open(
    source: Source,
    side: Option<Side>,
    schema: &Schema,
) -> Result<(Sheet, Columns), TableError> {
    let position = tidy(schema.position.as_deref().unwrap_or("position"));
    let side_name = tidy(schema.side.as_deref().unwrap_or("side"));
    let required = if side.is_some() { &[position][..] } else { &[position, side_name] };
    let list = match (side, &schema.position) {
        (None, _) => List::Never,
        (Some(_), Some(_)) => List::Bare,
        (Some(_), None) => List::UnderAnyHeading,
    };
    let layout = Layout::find(&source, required, list)?;
    let mut sheet = Sheet::new(source, layout);

    if let Some(version) = sheet.note("linematch format")
        && version.parse() != Ok(FORMAT)
    {
        let cause = format!("format {} needs a later release of linematch", quoted(version));
        return Err(TableError::in_file(sheet.name(), cause));
    }
    let optional = |named: &Option<String>, standard: &str| match named {
        Some(name) => sheet.require(name, &format!("--{standard}")).map(Some),
        None => sheet.find(standard),
    };
    let columns = Columns {
        side: match side {
            Some(side) => SideFrom::File(side),
            None => SideFrom::Column(sheet.require(side_name, "--side")?),
        },
        position: sheet.require(position, "--position")?,
        id: optional(&schema.id, "id")?,
        demand: optional(&schema.demand, "demand")?,
        capacity: optional(&schema.capacity, "capacity")?,
        by: schema.by.iter().map(|name| sheet.require(name, "--by")).collect::<Result<_, _>>()?,
    };
    (sheet.position_column, sheet.mark) = (columns.position, schema.mark);
    Ok((sheet, columns))
}

enum Values {
    Exact(CommonScale),
    Float([Vec<f64>; 2]),
}

/// One pass over all sheets.
struct Reader<'a> {
    schema: &'a Schema,
    has_bounds: bool,
    labels: SideLabels,
    numerals: Numerals,
    ids: Names,
    sides: [SideColumns; 2],
    values: Values,
    strata: Strata,
    remarks: Vec<String>,
}

impl<'a> Reader<'a> {
    fn new(schema: &'a Schema, columns: &[Columns], floats: bool) -> Reader<'a> {
        Reader {
            schema,
            has_bounds: columns.iter().any(|columns| columns.demand.or(columns.capacity).is_some()),
            labels: SideLabels::new(schema.s_value.as_deref()),
            numerals: Numerals::default(),
            ids: Names::default(),
            sides: schema
                .defaults
                .map(|defaults| SideColumns { defaults, ..SideColumns::default() }),
            values: if floats {
                Values::Float(Default::default())
            } else {
                Values::Exact(CommonScale::default())
            },
            strata: Strata::default(),
            remarks: Vec::new(),
        }
    }

    fn sheet(
        &mut self,
        number: usize,
        sheet: &Sheet,
        columns: &Columns,
        progress: &dyn Fn(usize, usize),
    ) -> Result<(), Stop> {
        self.remarks.extend(sheet.source.remark.iter().chain(&sheet.layout.remark).cloned());
        self.numerals = Numerals::new(sheet.mark);
        let first_row = self.ids.len();
        let mut rows = sheet.rows();
        while let Some(row) = rows.next()? {
            if self.ids.len() % (1 << 16) == 0 {
                progress(row.offset, sheet.source.text.len());
            }
            match columns.id.map(|column| row.cell(column)).filter(|id| !id.is_empty()) {
                Some(id) => self.ids.push(id),
                None => self.ids.push(itoa::Buffer::new().format(self.ids.len() - first_row + 1)),
            }
            self.row(sheet, columns, &row)?;
        }

        match std::mem::take(&mut self.numerals).verdict(b";\t".contains(&sheet.layout.delimiter)) {
            Verdict::Stands(remark) => self
                .remarks
                .extend(remark.map(|(place, remark)| sheet.cell_error(place, remark).to_string())),
            Verdict::ReadAgain(mark) => return Err(Stop::NeedsMark { sheet: number, mark }),
            Verdict::Unclear(place, cause) => return Err(sheet.cell_error(place, cause).into()),
        }
        if let Some(cause) = self.labels.unused_s_value() {
            return Err(TableError::in_file(sheet.name(), cause).into());
        }
        if let Some(column) = columns.id
            && let Some(repeat) = self.ids.first_repeat(first_row..self.ids.len())
        {
            let first = sheet.place_of(repeat.first - first_row, column)?;
            let line = line_number(sheet.source.text.as_bytes(), first.offset);
            let cause = format!(
                "the id {} is repeated from line {line}",
                quoted(self.ids.get(repeat.first))
            );
            return Err(sheet
                .cell_error(sheet.place_of(repeat.second - first_row, column)?, cause)
                .into());
        }
        Ok(())
    }

    fn row(&mut self, sheet: &Sheet, columns: &Columns, row: &Row<'_>) -> Result<(), Stop> {
        let fault =
            |column: usize, cause: String| Stop::Fault(sheet.cell_error(row.place(column), cause));
        let width = sheet.header().len();
        if let Some(extra) = row.overflow(width) {
            let cause = format!(
                "{} lies beyond the header's {width} columns; a cell that holds the delimiter needs quotes",
                quoted(extra)
            );
            return Err(fault(width, cause));
        }

        let side_column = match columns.side {
            SideFrom::Column(column) => Some(column),
            SideFrom::File(_) => None,
        };
        let mut needed = side_column.iter().chain([&columns.position]).chain(&columns.by);
        if let Some(&column) = needed.find(|&&column| is_missing(row.cell(column))) {
            if self.schema.skip_missing {
                return Ok(());
            }
            let cell = quoted(row.cell(column));
            return Err(fault(
                column,
                format!("{cell} is a missing value; --skip-missing leaves such rows unmatched"),
            ));
        }

        let side = match columns.side {
            SideFrom::Column(column) => {
                self.labels.side(row.cell(column)).map_err(|cause| fault(column, cause))?
            }
            SideFrom::File(side) => side,
        };
        let cell = row.cell(columns.position);
        let text = self.numerals.plain(cell, row.place(columns.position));
        let refuse = |cause: &str| fault(columns.position, format!("{} {cause}", quoted(cell)));
        let not_a_number = || refuse("is not a finite number");
        match &mut self.values {
            Values::Exact(values) => match number::parse(&text).ok_or_else(not_a_number)? {
                Parsed::Exact(value) => {
                    values.push(side as usize, value).ok_or(Stop::NeedsFloats)?
                }
                Parsed::TooLong => return Err(Stop::NeedsFloats),
            },
            Values::Float(values) => {
                let value: f64 = text.parse().map_err(|_| not_a_number())?;
                if value.is_infinite()
                    || (value == 0.0 && number::parse(&text) == Some(Parsed::TooLong))
                {
                    return Err(refuse("is outside the range of f64"));
                }
                values[side as usize].push(value);
            }
        }

        if self.has_bounds {
            let Bounds { demand, capacity } =
                self.bounds(side, columns, row).map_err(|(column, cause)| fault(column, cause))?;
            self.sides[side as usize].demands.push(demand);
            self.sides[side as usize].capacities.push(capacity);
        }
        if !columns.by.is_empty() {
            self.strata.push(side, columns.by.iter().map(|&column| row.cell(column)));
        }
        self.sides[side as usize].rows.push(self.ids.len() as u32 - 1);
        Ok(())
    }

    /// An error has the column and the cause.
    fn bounds(
        &mut self,
        side: Side,
        columns: &Columns,
        row: &Row<'_>,
    ) -> Result<Bounds, (usize, String)> {
        let mut read = |column: Option<usize>, default: u32| match column {
            Some(column) if !is_missing(row.cell(column)) => {
                let cell = row.cell(column);
                cell.parse()
                    .ok()
                    .or_else(|| count(cell, &self.numerals.plain(cell, row.place(column))))
                    .ok_or_else(|| {
                        (
                            column,
                            format!("{} is not a whole number from 0 to {UNLIMITED}", quoted(cell)),
                        )
                    })
            }
            _ => Ok(default),
        };
        let defaults = self.schema.defaults[side as usize];
        let demand = read(columns.demand, defaults.demand)?;
        let capacity = read(columns.capacity, defaults.capacity)?;
        if demand > capacity {
            let column = columns.capacity.or(columns.demand).unwrap_or(columns.position);
            return Err((column, format!("the demand {demand} is above the capacity {capacity}")));
        }
        Ok(Bounds { demand, capacity })
    }

    fn finish(self, sheets: Vec<Sheet>) -> Table {
        let Reader { ids, mut sides, remarks, .. } = self;
        let mut positions = match self.values {
            Values::Exact(values) => values.finish(),
            Values::Float(values) => Positions::Float(values),
        };
        let strata = self.strata.arrange(&self.schema.by, &mut sides, &mut positions);
        let remarks = remarks.into_iter().chain(strata::lookalikes(&strata)).collect();
        Table { sheets, ids, sides, positions, strata, remarks }
    }
}

/// A demand or capacity, from its cell and that cell's plain form.
fn count(cell: &str, plain: &str) -> Option<u32> {
    match number::parse(plain) {
        Some(Parsed::Exact(Decimal { digits, exponent })) => {
            number::shifted(digits, exponent)?.try_into().ok()
        }
        _ => ["inf", "infinity", "unlimited"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
            .then_some(UNLIMITED),
    }
}
