//! Files to a table.

use std::sync::Arc;

use super::fields::{Fields, doubt_about_bounds, is_case, open_all, side_of};
use super::places::{Place, frames, wanted_columns};
use super::schema::Schema;
use super::table::{File, Table};
use super::terms;
use crate::Side;
use crate::model::Tuning;
use crate::request::PointColumns;
use crate::request::columns::covariate;
use crate::table::scan::{OnBytes, Scanner};
use crate::table::sheet::Sheet;
use crate::table::typing::{Use, Wanted, typed_columns};
use crate::table::{Cause, Field, Remark, Source, TableError, TableErrorKind, quoted};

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
        Table::read_sources(vec![source], schema, Tuning::FASTEST, &|_, _| {})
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
        Table::read_sources(vec![s, t], schema, Tuning::FASTEST, &|_, _| {})
    }

    /// Reads one source that has a side column, or one source for S and one for T.
    pub(crate) fn read_sources(
        sources: Vec<Source>,
        schema: &Schema,
        tuning: Tuning,
        progress: OnBytes<'_>,
    ) -> Result<Table, TableError> {
        let (mut schema, mut remarks) = (schema.clone(), Vec::new());
        let sheets = open_all(sources, &mut schema)?;
        remarks.extend(sheets.iter().flat_map(Sheet::remarks).cloned());
        let (mut has_conditions, mut are_cases) = (false, true);
        for sheet in &sheets {
            has_conditions |=
                !schema.takes_further_columns && terms::add_columns(sheet, &mut schema.options)?;
            are_cases &= is_case(sheet)?;
        }
        let rules = terms::rules(&sheets, has_conditions, &mut remarks)?;
        schema.hints.floats = sheets.iter().any(|sheet| sheet.note("positions") == Some("f64"));
        schema.options.exact_floats = schema.hints.floats;
        schema.hints.is_case |= are_cases;
        schema.options.is_for_case = schema.hints.is_case;

        let name = sheets[0].place().file;
        let table = Table::of_sheets(sheets, &schema, remarks, tuning, progress)
            .map_err(|it| it.or_in(&name))?;
        let points = PointColumns { rules, ..table.points };
        Ok(Table { points, ..table })
    }

    pub(super) fn of_sheets(
        sheets: Vec<Sheet>,
        schema: &Schema,
        mut remarks: Vec<Remark>,
        tuning: Tuning,
        progress: OnBytes<'_>,
    ) -> Result<Table, TableError> {
        let (Schema { options, hints, .. }, sheets) =
            (schema, Vec::from_iter(sheets.into_iter().map(Arc::new)));
        let fields = sheets
            .iter()
            .enumerate()
            .map(|(nth, it)| Fields::of(it, side_of(nth, sheets.len()), schema, &mut remarks));
        let fields = fields.collect::<Result<Vec<_>, _>>()?;
        for (bound, name) in schema.names(None).bounds.into_iter().enumerate() {
            if let Some(name) = name
                .filter(|it| !it.is_empty() && fields.iter().all(|it| it.bounds[bound].is_none()))
            {
                sheets[0].require(name, [Field::Demand, Field::Capacity][bound], "")?;
            }
        }
        let (places, wanted): (Vec<Place>, Vec<Wanted>) =
            wanted_columns(&sheets, &fields, schema)?.into_iter().unzip();
        let typeable = wanted.iter().filter(|it| !matches!(it.usage, Use::Spelling | Use::Count));
        options.require_types_used(&Vec::from_iter(typeable.map(|it| it.name.as_str())))?;

        let scanner = |(sheet, fields): (_, &Fields)| Scanner {
            sheet,
            hints,
            id_column: fields.id,
            tuning,
            progress,
            ids: None,
        };
        let mut scanners = Vec::from_iter(sheets.iter().zip(&fields).map(scanner));
        let typed = typed_columns(&mut scanners, &wanted, hints, &mut remarks)?;
        let has_times = typed.iter().flatten().flatten().any(|it| it.has_times);
        let file = |(nth, scanner): (usize, Scanner<'_>)| {
            let mark = hints.mark.or(typed.iter().find_map(|it| it[nth].as_ref()?.mark));
            let Fields { id, position, bounds, .. } = fields[nth];
            let position = position
                .zip(typed.first().and_then(|it| it[nth].as_ref()))
                .filter(|it| !it.1.has_times)
                .map(|(column, it)| (column, it.mark));
            let ids = scanner.ids.expect("every sheet has been scanned");
            File {
                sheet: Some(Arc::clone(scanner.sheet)),
                ids,
                id_column: id,
                position,
                mark,
                has_bounds: bounds != [None; 2],
            }
        };
        let files = Vec::from_iter(scanners.into_iter().enumerate().map(file));
        files.iter().try_for_each(|file| require_distinct_ids(file, tuning))?;

        let (input, covariates) = frames(places, typed, &files, schema);
        let mut notes = Vec::new();
        let (points, sample) = input.points(options, tuning, &mut notes)?;
        remarks.extend(notes.into_iter().map(Remark::general));
        let covariates = covariates
            .iter()
            .map(|it| covariate([&it[0], &it[it.len() - 1]], &sample.rows, options));
        let covariates = covariates.collect::<Result<_, _>>()?;
        require_options_heeded(&sheets, &fields, &points, schema)?;
        if hints.date_format.is_some() && !has_times && input.len() > 0 {
            return Err(TableError::in_memory(
                None,
                TableErrorKind::BadPosition,
                Cause::new(
                    "no column that is read has the given form of times",
                    "check `date_format`",
                ),
            ));
        }
        let (rows, skipped, missing) = (sample.rows, sample.skipped, hints.missing.clone());
        Ok(Table { files, missing, rows, skipped, points, covariates, remarks })
    }
}

fn require_distinct_ids(file: &File, tuning: Tuning) -> Result<(), TableError> {
    let (Some(column), Some(sheet)) = (file.id_column, &file.sheet) else { return Ok(()) };
    let Some([row, first]) = file.ids.first_repeat(tuning) else { return Ok(()) };
    let line = sheet.locate_row(first, column).0.line.unwrap_or_default();
    let cause = format!("the id {} is repeated from line {line}", quoted(file.ids.get(row)));
    let cause = Cause::new(cause, "`id=''` names the points by their rows instead");
    Err(sheet.locate_row(row, column).0.error(TableErrorKind::BadId, cause))
}

/// A column that no option names must not overrule an option that gives a bound.
fn require_options_heeded(
    sheets: &[Arc<Sheet>],
    fields: &[Fields],
    points: &PointColumns<'_>,
    schema: &Schema,
) -> Result<(), TableError> {
    for side in Side::BOTH {
        let nth = (side as usize).min(sheets.len() - 1);
        let options = [["demand_s", "demand_t"][side], ["capacity_s", "capacity_t"][side]];
        for (bound, usual) in ["demand", "capacity"].into_iter().enumerate() {
            let is_overruled = schema.options.given.contains(&options[bound])
                && points.bounds[side].has_own()[bound];
            let is_named = schema.names(side_of(nth, sheets.len())).bounds[bound].is_some();
            if let Some(column) = fields[nth].bounds[bound].filter(|_| is_overruled && !is_named) {
                let other_reading =
                    format!("or {} may", schema.options.front_end.keyword(options[bound]));
                return Err(doubt_about_bounds(&sheets[nth], column, usual, &other_reading));
            }
        }
    }
    Ok(())
}
