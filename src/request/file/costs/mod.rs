//! Reads costs of the user's own, and makes a table of them or adds them to one.
//!
//! - `list` reads a pair from each row, and `matrix` a point of S.
//! - `headings` decides whether a matrix has ids.
//! - `numbers` collects the costs, exactly if they share a scale.
//! - `read` is what both kinds of file come to.

mod headings;
mod list;
mod matrix;
mod numbers;
mod read;

use self::read::{CostsFile, refuse};
use super::pairs::IdIndex;
use super::schema::Schema;
use super::table::Table;
use crate::Side;
use crate::model::Tuning;
use crate::request::columns::Sample;
use crate::request::costs::{Misfit, UntiedCosts};
use crate::table::cell::Missing;
use crate::table::hints::{Hints, Quotes};
use crate::table::sheet::Sheet;
use crate::table::write::Guard;
use crate::table::{Source, TableError, TableErrorKind, quoted};

impl Table {
    /// The `points` with the costs in `source`, or else the points that those name.
    pub(crate) fn with_costs(
        points: Option<Table>,
        source: Source,
        schema: &Schema,
        guard: Guard,
    ) -> Result<Table, TableError> {
        let sheet = Sheet::of_cells(source, &schema.hints)?;
        let [is_list, _] = schema.options.costs_files.each_ref().map(Option::is_some);
        let read = if is_list { list::read } else { matrix::read };
        let CostsFile { matrix, notation, ids } =
            read(&sheet, &schema.hints, schema.options.rules.maximize)?;

        let data_rows = Side::BOTH.map(|side| {
            let (own, ids) = (&points.as_ref()?.file(side).ids, ids[side].as_ref()?);
            let index = IdIndex::new((0..own.len()).map(|row| own.get(row)), guard);
            Some(
                ids.names
                    .iter()
                    .map(|id| index.find(id).map_or(u32::MAX, |it| it as u32))
                    .collect(),
            )
        });
        let mut table = match points {
            Some(table) => table,
            None => {
                let sheets = Side::BOTH.map(|side| {
                    let numbers =
                        || Vec::from_iter((1..=matrix.sizes[side]).map(|it| it.to_string()));
                    let names = ids[side].as_ref().map_or_else(numbers, |it| it.names.clone());
                    Sheet::of_column(&sheet.place().file, "id", &names)
                });
                let hints = Hints {
                    missing: Missing::Only(Vec::new()),
                    quotes: Some(Quotes::Double),
                    ..Hints::default()
                };
                let schema = Schema { hints, ..schema.clone() };
                Table::of_sheets(sheets.into(), &schema, Vec::new(), Tuning::FASTEST, &|_, _| {})?
            }
        };

        let sample =
            Sample { rows: table.rows.clone(), skipped: table.skipped.clone(), cases: None };
        let tied = UntiedCosts { matrix, notation, data_rows }.tied(&sample, &schema.options);
        table.points.costs = Some(tied.map_err(|misfit| match misfit {
            Misfit::Size(cause) => sheet.place().error(TableErrorKind::WrongContents, cause),
            Misfit::Id(side, nth, fault) => {
                let ids = ids[side].as_ref().expect("only ids are looked up");
                let cause = format!("{} {fault}", quoted(&ids.names[nth]));
                refuse(&sheet, ids.offsets[nth], cause)
            }
        })?);
        table.remarks.extend(sheet.remarks().iter().cloned());
        Ok(table)
    }
}
