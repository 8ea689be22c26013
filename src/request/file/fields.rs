//! Opens each file, and finds where it keeps each field of a point.

use super::schema::Schema;
use super::terms::format_of;
use crate::Side;
use crate::table::cell::{same_name, tidy};
use crate::table::sheet::Sheet;
use crate::table::{Cause, Field, List, Needs, Remark, Source, TableError, TableErrorKind, quoted};

const CASE_HEADERS: [&[&str]; 2] =
    [&["id", "side", "position", "capacity"], &["id", "side", "position", "demand", "capacity"]];

/// The columns of one sheet that have a usual name.
pub(super) struct Fields {
    /// `None` if each side has a file.
    pub side: Option<usize>,
    /// Without one, all points lie at 0.
    pub position: Option<usize>,
    pub id: Option<usize>,
    /// The demands and the capacities.
    pub bounds: [Option<usize>; 2],
}

/// The side of all a sheet's points, or `None` if it is the only one and has a side column.
pub(super) fn side_of(nth: usize, sheets: usize) -> Option<Side> {
    (sheets > 1).then(|| Side::BOTH[nth])
}

/// Opens one source that has a side column, or one for each side, and names any fitted score.
pub(super) fn open_all(
    sources: Vec<Source>,
    schema: &mut Schema,
) -> Result<Vec<Sheet>, TableError> {
    let count = sources.len();
    let opened = sources
        .into_iter()
        .enumerate()
        .map(|(nth, source)| open(source, side_of(nth, count), schema));
    let sheets: Vec<Sheet> = opened.collect::<Result<_, _>>()?;
    let headings = || sheets.iter().flat_map(Sheet::header);
    let named =
        schema.options.name_score(|name| headings().any(|heading| same_name(heading, name)));
    named.map_err(|cause| sheets[0].locate_header().error(TableErrorKind::BadCovariate, cause))?;
    Ok(sheets)
}

fn open(source: Source, side: Option<Side>, schema: &Schema) -> Result<Sheet, TableError> {
    let (names, position) = (schema.names(side), schema.position_heading(side));
    let named = [position, side.is_none().then(|| schema.side_heading()), names.id];
    let own_sides = Side::BOTH.into_iter().filter(|&own| side.is_none_or(|side| side == own));
    let variables = Vec::from_iter(own_sides.flat_map(|own| schema.options.columns_wanted(own)));
    let others = schema.strata().chain(schema.covariates()).map(|name| schema.heading(side, name));
    let required =
        named.into_iter().flatten().chain(others).chain(variables.iter().map(String::as_str));
    let list = match (side, names.position) {
        (Some(_), Some(_)) if variables.is_empty() => List::Bare,
        (Some(_), None) if variables.is_empty() => List::UnderAnyHeading,
        _ => List::Never,
    };
    let required = required.filter(|it| !it.is_empty()).collect();
    Sheet::open(source, &Needs { hints: &schema.hints, required, position, list })
}

/// A case file is written for this reader, so its columns mean what they say.
pub(super) fn is_case(sheet: &Sheet) -> Result<bool, TableError> {
    Ok(format_of(sheet)?.is_some() || CASE_HEADERS.iter().any(|&header| sheet.header() == header))
}

pub(super) fn require(
    sheet: &Sheet,
    name: &str,
    field: Field,
    side: Option<Side>,
) -> Result<usize, TableError> {
    let advice = match (field, side) {
        (Field::Side, _) => "name one with `side`",
        (Field::Position, Some(Side::T)) => {
            "name one with `position`, or this file's own with `position_t`"
        }
        (Field::Position, _) => "name one with `position`",
        (Field::Id, Some(Side::T)) => {
            "`id_t` names this file's own, and `id_t=''` takes its rows' numbers"
        }
        (_, Some(Side::T)) => "`rename_t=OLD=NEW` says what this file calls it",
        _ => "",
    };
    sheet.require(name, field, advice)
}

impl Fields {
    pub fn of(
        sheet: &Sheet,
        side: Option<Side>,
        schema: &Schema,
        remarks: &mut Vec<Remark>,
    ) -> Result<Fields, TableError> {
        let (names, require) =
            (schema.names(side), |name, field| require(sheet, name, field, side));
        let side_column =
            side.is_none().then(|| require(schema.side_heading(), Field::Side)).transpose()?;
        let position =
            schema.position_heading(side).map(|it| require(it, Field::Position)).transpose()?;
        let id = match names.id.map(tidy) {
            // R and pandas give their row names an empty heading.
            Some("") => sheet.header().first().is_some_and(String::is_empty).then_some(0),
            Some(name) => Some(require(name, Field::Id)?),
            None => sheet.find("id")?,
        };
        let mut bounds = [None; 2];
        for (nth, (field, usual)) in
            [(Field::Demand, "demand"), (Field::Capacity, "capacity")].into_iter().enumerate()
        {
            bounds[nth] = match names.bounds[nth].map(tidy) {
                Some("") => None,
                // Under its usual name, it may be in only one of two files.
                Some(name) if side.is_some() && same_name(name, usual) => sheet.find(name)?,
                Some(name) => Some(require(name, field)?),
                None => unnamed_bounds(sheet, usual, schema, remarks)?,
            };
        }
        Ok(Fields { side: side_column, position, id, bounds })
    }
}

/// A column that has the `usual` name of a bound, though no option names it.
fn unnamed_bounds(
    sheet: &Sheet,
    usual: &str,
    schema: &Schema,
    remarks: &mut Vec<Remark>,
) -> Result<Option<usize>, TableError> {
    let Some(column) = sheet.find(usual)? else { return Ok(None) };
    let subject = format!("the column {}", quoted(&sheet.header()[column]));
    if schema.options.rules.ratio.is_some() {
        remarks.push(
            sheet.place().remark(format!("{subject} gives no bounds, for the ratio sets them")),
        );
        return Ok(None);
    }
    if !schema.hints.is_case {
        if schema.names_own_columns() {
            return Err(doubt_about_bounds(sheet, column, usual, "or be some other value"));
        }
        let cause = Cause::new(
            format!("{subject} gives each point's {usual}"),
            format!("`{usual}=''` turns that off"),
        );
        remarks.push(sheet.place().remark(cause));
    }
    Ok(Some(column))
}

pub(super) fn doubt_about_bounds(
    sheet: &Sheet,
    column: usize,
    usual: &str,
    other_reading: &str,
) -> TableError {
    let heading = &sheet.header()[column];
    let cause =
        format!("the column {} may give each point's {usual}, {other_reading}", quoted(heading));
    let advice = format!("`{usual}={heading}` reads it, and `{usual}=''` passes it over");
    sheet.locate_header().error(TableErrorKind::BadBound, Cause::new(cause, advice))
}
