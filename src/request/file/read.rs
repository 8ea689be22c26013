//! Files to a table.

use std::collections::BTreeSet;

use super::contents::Table;
use super::covariates;
use super::error::{Remark, TableError};
use super::fields::{Fields, open_all};
use super::gather::{Gathered, Interruption, OnBytes};
use super::ids::IdHasher;
use super::scan::Scanner;
use super::schema::Schema;
use super::sheet::Sheet;
use super::terms;
use super::text::source::Guesses;
use super::text::{Missing, Source};
use super::variables::VariableReader;
use crate::model::Tuning;
use crate::request::PointColumns;
use crate::request::strata::strata;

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
        // An error cell is missing whatever words the user has named.
        let errors = BTreeSet::from_iter(sources.iter().flat_map(|it| it.typing.errors.clone()));
        let mut schema = schema.clone();
        if !errors.is_empty() {
            schema.hints.missing = Missing::WithErrors(Box::new(schema.hints.missing), errors);
        }
        let guesses = Guesses::of(&sources);
        let mut remarks = Vec::new();
        open_all(sources, &mut schema, &mut remarks)
            .and_then(|opened| Table::read_rows(opened, &schema, remarks, tuning, progress))
            .map_err(|error| guesses.add_to(error))
    }

    fn read_rows(
        (sheets, fields): (Vec<Sheet>, Vec<Fields>),
        schema: &Schema,
        mut remarks: Vec<Remark>,
        tuning: Tuning,
        progress: OnBytes<'_>,
    ) -> Result<Table, TableError> {
        let rules = terms::rules(&sheets, &mut remarks)?;

        let hasher = &IdHasher::default();
        let mut floats = sheets.iter().any(|sheet| sheet.note("positions") == Some("f64"));
        let Gathered { columns, by, remarks: on_rows } = loop {
            let mut gathered = Gathered::new(schema, floats);
            let mut each = sheets.iter().zip(&fields).enumerate();
            match each.try_for_each(|(sheet_number, (sheet, fields))| {
                gathered.sheet(
                    &Scanner { schema, sheet, sheet_number, fields, floats, hasher, tuning },
                    progress,
                )
            }) {
                Ok(()) => break gathered,
                Err(Interruption::Refused(error)) => return Err(error),
                Err(Interruption::NeedsFloats) => floats = true,
            }
            let remark = "the positions do not fit 64 bits at one decimal scale; read as f64";
            remarks.push(Remark::general(remark));
        };
        remarks.extend(on_rows);
        let positions = columns.positions.finish("the positions", &mut remarks);
        let by = schema.strata().zip(by).map(|(name, cells)| match schema.options.by_text {
            true => Ok((name, cells.into_spelled())),
            false => Ok((name, cells.into_values(name, &sheets, &mut remarks)?)),
        });
        let by = by.collect::<Result<Vec<_>, TableError>>()?;
        let mut notes = Vec::new();
        let strata = strata(by, &mut notes);
        remarks.extend(notes.into_iter().map(Remark::general));
        let points =
            PointColumns::on_line(schema.position_name(), positions, columns.bounds, strata);
        let mut points = PointColumns {
            rules,
            are_floats_printed: sheets.iter().all(|it| it.note("positions") != Some("f64")),
            skipped: columns.skipped.iter().map(|&(_, side)| side).collect(),
            label_of_t: columns.labels.label_of_t(),
            ..points
        };
        let (rows, sides, skipped) = (columns.rows as usize, columns.sides, columns.skipped);
        VariableReader { schema, sheets: &sheets, fields: &fields, sides: &sides }
            .add_to(&mut points, &mut remarks)?;
        remarks.extend(points.doubt_about_days(&schema.options).map(Remark::general));
        let missing = schema.hints.missing.clone();
        let covariates = covariates::read(schema, &sheets, &fields, &sides, &mut remarks)?;
        Ok(Table { sheets, fields, missing, rows, sides, skipped, points, covariates, remarks })
    }
}
