//! Finds where a sheet keeps each field of a point.

use super::dialect::{Dialect, List, Needs};
use super::error::{Remark, TableError};
use super::message::{Cause, Field, Location, Remedy, quoted};
use super::schema::Schema;
use super::sheet::Sheet;
use super::terms::{format_of, require_one_column};
use super::text::{Source, same_name, tidy};
use crate::Side;
use crate::request::wanted::Role;

const CASE_HEADERS: [&[&str]; 2] =
    [&["id", "side", "position", "capacity"], &["id", "side", "position", "demand", "capacity"]];

pub(super) struct Fields {
    pub side: SideFrom,
    /// Without one, all points lie at 0.
    pub position: Option<usize>,
    pub id: Option<usize>,
    pub demand: Option<usize>,
    pub capacity: Option<usize>,
    pub by: Vec<usize>,
    pub covariates: Vec<usize>,
    /// The columns in which a missing value leaves a row without a point.
    pub essential: Vec<usize>,
    /// For each variable that the options want, the column of each side that this sheet has.
    pub variables: Vec<[Option<usize>; 2]>,
    /// In a sheet with both sides, a column that is essential to one of them alone.
    pub essential_to: [Option<usize>; 2],
}

#[derive(Clone, Copy)]
pub(super) enum SideFrom {
    Column(usize),
    File(Side),
}

/// Opens one source that has a side column, or one for each side, and names any fitted score.
pub(super) fn open_all(
    sources: Vec<Source>,
    schema: &mut Schema,
    remarks: &mut Vec<Remark>,
) -> Result<(Vec<Sheet>, Vec<Fields>), TableError> {
    let (is_one_file, variables) = (sources.len() == 1, schema.options.wanted().len());
    let opened = sources.into_iter().zip(Side::BOTH);
    let opened =
        opened.map(|(source, side)| open(source, (!is_one_file).then_some(side), schema, remarks));
    let (sheets, fields): (Vec<Sheet>, Vec<Fields>) = opened.collect::<Result<_, _>>()?;

    let headings = || sheets.iter().flat_map(Sheet::header);
    schema.options.name_score(|name| headings().any(|heading| same_name(heading, name)));
    if schema.options.wanted().len() == variables {
        return Ok((sheets, fields));
    }
    // A name that was taken for the score's has turned out to be a column's.
    remarks.clear();
    open_all(sheets.into_iter().map(|sheet| sheet.source).collect(), schema, remarks)
}

/// `side` is that of all the source's points, or `None` if it has a side column.
fn open(
    source: Source,
    side: Option<Side>,
    schema: &Schema,
    remarks: &mut Vec<Remark>,
) -> Result<(Sheet, Fields), TableError> {
    let names = schema.names(side);
    let ignores_bounds = schema.options.rules.ratio.is_some();
    let first_or = |standard| if schema.hints.has_no_header { "1" } else { standard };
    let position =
        Some(tidy(names.position.unwrap_or(first_or("position")))).filter(|it| !it.is_empty());
    let side_name = tidy(schema.options.side.as_deref().unwrap_or("side"));
    let bounds = [(names.demand, "demand"), (names.capacity, "capacity")];
    let named =
        [position, side.is_none().then_some(side_name), names.id, names.demand, names.capacity];
    let (wanted, has_side) = (schema.options.wanted(), |own| side.is_none_or(|side| side == own));
    let headings = Vec::from_iter(wanted.iter().map(|it| {
        Side::BOTH.map(|own| has_side(own).then(|| schema.heading(side, it.names[own])))
    }));
    let variables = Vec::from_iter(headings.iter().flatten().flatten().copied());
    let strata = schema.strata().map(|name| schema.heading(side, name));
    let covariates = schema.covariates().map(|name| schema.heading(side, name));
    let needs = Needs {
        hints: &schema.hints,
        required: named
            .into_iter()
            .flatten()
            .chain(strata.clone())
            .chain(covariates.clone())
            .chain(variables.iter().copied())
            .filter(|it| !it.is_empty())
            .collect(),
        position,
        variables,
        bounds: (bounds.iter().map(|(name, standard)| name.unwrap_or(standard)))
            .filter(|name| !name.is_empty() && !ignores_bounds)
            .collect(),
        list: match (side, names.position) {
            (None, _) => List::Never,
            _ if !wanted.is_empty() => List::Never,
            (Some(_), Some(_)) => List::Bare,
            (Some(_), None) => List::UnderAnyHeading,
        },
    };
    let mut dialect = Dialect::of_points(&source, &needs)?;
    remarks.extend(source.remark.iter().cloned().chain(dialect.guesses.drain(..)));
    let sheet = Sheet { source, dialect };
    if !schema.takes_further_columns {
        require_one_column(&sheet)?;
    }
    // A case file is written for this reader, so its columns mean what they say.
    let has_own_header = CASE_HEADERS.iter().any(|&header| sheet.header() == header);
    let is_usual = |side| schema.options.bounds(side) == Schema::default().options.bounds(side);
    let is_case =
        format_of(&sheet)?.is_some() || has_own_header && Side::BOTH.into_iter().all(is_usual);

    let mut optional = |name: Option<&str>, field: Field, standard: &str| {
        let (column, cause) = match name.map(tidy) {
            // R and pandas give their row names an empty heading.
            Some("")
                if field == Field::Id && sheet.header().first().is_some_and(String::is_empty) =>
            {
                (Some(0), Some("gives the ids".into()))
            }
            Some("") => (None, None),
            Some(name) => (Some(sheet.require(name, field)?), None),
            None if field == Field::Id => (sheet.find(standard)?, None),
            None if ignores_bounds => {
                (sheet.find(standard)?, Some("gives no bounds, for the ratio sets them".into()))
            }
            None => {
                let cause = Cause::from(format!("gives each point's {standard}"));
                (
                    sheet.find(standard)?,
                    (!is_case).then(|| cause.remedy(Remedy::IgnoreColumn(field))),
                )
            }
        };
        remarks.extend(column.zip(cause).map(|(column, cause): (usize, Cause)| {
            let subject = format!("the column {} ", quoted(&sheet.header()[column]));
            Location::file(sheet.name()).remark(cause.after(&subject))
        }));
        Ok::<_, TableError>(column.filter(|_| field == Field::Id || !ignores_bounds))
    };
    let mut fields = Fields {
        side: match side {
            Some(side) => SideFrom::File(side),
            None => SideFrom::Column(sheet.require(side_name, Field::Side)?),
        },
        position: position.map(|name| sheet.require(name, Field::Position)).transpose()?,
        id: optional(names.id, Field::Id, "id")?,
        demand: optional(names.demand, Field::Demand, "demand")?,
        capacity: optional(names.capacity, Field::Capacity, "capacity")?,
        by: strata.map(|name| sheet.require(name, Field::Stratum)).collect::<Result<_, _>>()?,
        covariates: (covariates.map(|name| sheet.require(name, Field::Covariate)))
            .collect::<Result<_, _>>()?,
        essential: Vec::new(),
        variables: Vec::new(),
        essential_to: [None; 2],
    };
    if let SideFrom::Column(column) = fields.side {
        fields.essential.push(column);
    }
    fields.essential.extend(fields.position.iter().chain(&fields.by));
    for (wanted, headings) in wanted.iter().zip(headings) {
        let [s, t] =
            headings.map(|it| it.map(|name| sheet.require_variable(name, side)).transpose());
        let columns = [s?, t?];
        for own in Side::BOTH.into_iter().filter(|&own| !wanted.may_lack(own)) {
            match side.is_none() && matches!(wanted.role, Role::Start | Role::End) {
                true => fields.essential_to[own] = columns[own],
                false => fields.essential.extend(columns[own]),
            }
        }
        fields.variables.push(columns);
    }
    sheet.check_cells(&fields.used(), remarks)?;
    Ok((sheet, fields))
}

impl Fields {
    /// Every column that is read.
    fn used(&self) -> Vec<usize> {
        let optional = [self.id, self.demand, self.capacity].into_iter();
        let optional = optional.chain(self.variables.iter().flatten().copied()).flatten();
        self.essential.iter().chain(&self.covariates).copied().chain(optional).collect()
    }
}
