//! The flags that say how to read points, shared by `solve` and `verify`.

use std::path::{Path, PathBuf};

use super::dialect::{DialectFlags, is_standard_stream};
use super::outcome;
use super::progress::Progress;
use super::rules::RuleFlags;
use super::stop::Stop;
use crate::model::{Bounds, Tuning, UNLIMITED};
use crate::study::Study;
use crate::table::{Guard, Schema, Source, Table};

#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// The column that says which side a point is on [default: side]
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    side: Option<String>,
    /// The label of side S, if the labels are not S/T, 1/0, true/false, yes/no or the like
    #[arg(long, value_name = "LABEL", help_heading = COLUMNS, allow_negative_numbers = true)]
    s_value: Option<String>,
    /// The column of positions [default: position]
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    position: Option<String>,
    /// The column of positions in T's file, if it has another name
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    position_t: Option<String>,
    /// The column of names [default: id, or else the row's number]
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    id: Option<String>,
    /// The column of names in T's file, if it has another name
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    id_t: Option<String>,
    /// The column of least numbers of partners [default: demand]
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    demand: Option<String>,
    /// The column of greatest numbers of partners [default: capacity]
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    capacity: Option<String>,
    /// Match only points that agree in these columns
    #[arg(long, value_name = "COLUMN", value_delimiter = ',', help_heading = COLUMNS)]
    by: Vec<String>,
    /// Compare the --by columns as they are spelled, even if they hold only numbers
    #[arg(long, requires = "by", help_heading = COLUMNS)]
    by_text: bool,
    /// Compare the sides in the position and in these columns, before and after matching
    #[arg(long, value_name = "COLUMN", value_delimiter = ',', help_heading = "Studies")]
    pub balance: Vec<String>,

    /// The least number of partners for points of S
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = BOUNDS, allow_negative_numbers = true)]
    demand_s: u32,
    /// The least number of partners for points of T
    #[arg(long, value_name = "N", default_value_t = 1, help_heading = BOUNDS, allow_negative_numbers = true)]
    demand_t: u32,
    /// The greatest number of partners for points of S [default: unlimited]
    #[arg(long, value_name = "N", help_heading = BOUNDS, allow_negative_numbers = true)]
    capacity_s: Option<u32>,
    /// The greatest number of partners for points of T [default: unlimited]
    #[arg(long, value_name = "N", help_heading = BOUNDS, allow_negative_numbers = true)]
    capacity_t: Option<u32>,

    /// Leave rows with a missing position, side or stratum unmatched
    #[arg(long, help_heading = "Files")]
    skip_missing: bool,
    /// Leave the points of infeasible strata unmatched
    #[arg(long, help_heading = "Files")]
    skip_infeasible: bool,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long, help_heading = "Files")]
    no_formula_guard: bool,

    #[command(flatten)]
    dialect: DialectFlags,
    #[command(flatten)]
    rules: RuleFlags,
}

const COLUMNS: &str = "Columns (an empty name, as in --capacity '', means none)";
const BOUNDS: &str = "Bounds, for points that give none";

pub(super) fn require_one_standard_input(files: &[PathBuf]) -> Result<(), Stop> {
    match files.iter().filter(|file| is_standard_stream(file)).count() {
        0 | 1 => Ok(()),
        _ => Err(Stop::BadInput("only one file can be standard input".to_owned())),
    }
}

impl InputFlags {
    pub fn guard(&self) -> Guard {
        if self.no_formula_guard { Guard::Off } else { Guard::On }
    }

    /// What to call the positions. It is empty if there are none.
    pub fn position_name(&self) -> &str {
        self.position.as_deref().unwrap_or("position")
    }

    /// Reads a file that is not one of points.
    pub fn source(&self, path: &Path) -> Result<Source, Stop> {
        self.dialect.source(path, None)
    }

    pub fn table(&self, files: &[PathBuf], progress: &Progress) -> Result<Table, Stop> {
        if files.len() > 1 && (self.side.is_some() || self.s_value.is_some()) {
            let cause =
                "--side and --s-value need one file; of two, the first is S and the second T";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        if files.len() == 1 && (self.position_t.is_some() || self.id_t.is_some()) {
            return Err(Stop::BadInput(
                "--position-t and --id-t need a file for each side".to_owned(),
            ));
        }
        let schema = Schema {
            side: self.side.clone(),
            position: self.position.clone(),
            id: self.id.clone(),
            demand: self.demand.clone(),
            capacity: self.capacity.clone(),
            by: self.by.clone(),
            covariates: self.balance.clone(),
            s_value: self.s_value.clone(),
            position_t: self.position_t.clone(),
            id_t: self.id_t.clone(),
            hints: self.dialect.hints(),
            compares_as_text: self.by_text,
            defaults: [
                bounds('s', self.demand_s, self.capacity_s)?,
                bounds('t', self.demand_t, self.capacity_t)?,
            ],
            ignores_bounds: self.rules.rules()?.ratio.is_some(),
            skip_missing: self.skip_missing,
        };
        let sources = self.dialect.sources(files)?;
        let table = Table::read_sources(sources, &schema, Tuning::FASTEST, &|done, total| {
            progress.show("reading", done, total)
        })?;
        progress.remarks(table.remarks());
        Ok(table)
    }

    pub fn study<'a>(&self, table: &'a Table) -> Result<Study<'a>, Stop> {
        let study = table.study().skip_infeasible(self.skip_infeasible);
        study.rules(self.rules.rules()?).map_err(|error| outcome::stop_for(table, error))
    }
}

fn bounds(side: char, demand: u32, capacity: Option<u32>) -> Result<Bounds, Stop> {
    match capacity.unwrap_or(UNLIMITED) {
        capacity if demand <= capacity => Ok(Bounds { demand, capacity }),
        capacity => Err(Stop::BadInput(format!(
            "--demand-{side} {demand} is above --capacity-{side} {capacity}"
        ))),
    }
}
