//! The flags that say how to read points, shared by `solve` and `verify`.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use encoding_rs::Encoding;

use super::advice::flag_for;
use super::outcome;
use super::progress::Progress;
use super::rules::RuleFlags;
use super::stop::Stop;
use crate::model::{Bounds, UNLIMITED};
use crate::study::Study;
use crate::table::{Guard, Mark, Schema, Source, Table};

#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// The column that says which side a point is on [default: side]
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    side: Option<String>,
    /// The label of side S, if the labels are not S/T, 1/0, true/false, yes/no or treated/control
    #[arg(long, value_name = "LABEL", help_heading = "Columns", allow_negative_numbers = true)]
    s_value: Option<String>,
    /// The column of positions [default: position]
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    pub position: Option<String>,
    /// The column of names [default: id, or else the row's number]
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    id: Option<String>,
    /// The column of least numbers of partners [default: demand]
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    demand: Option<String>,
    /// The column of greatest numbers of partners [default: capacity]
    #[arg(long, value_name = "COLUMN", help_heading = "Columns")]
    capacity: Option<String>,
    /// Match only points that agree in these columns
    #[arg(long, value_name = "COLUMN", value_delimiter = ',', help_heading = "Columns")]
    by: Vec<String>,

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
    /// The decimal mark, where the numbers do not show it
    #[arg(long, value_name = "MARK", help_heading = "Files")]
    decimal: Option<DecimalMark>,
    /// The encoding of files with no byte-order mark [default: UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Files")]
    encoding: Option<&'static Encoding>,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long, help_heading = "Files")]
    no_formula_guard: bool,

    #[command(flatten)]
    rules: RuleFlags,
}

const BOUNDS: &str = "Bounds, for points that give none";

#[derive(Clone, Copy, ValueEnum)]
enum DecimalMark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("try utf-8, windows-1250, shift_jis or the like")
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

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

    pub fn source(&self, path: &Path) -> Result<Source, Stop> {
        if is_standard_stream(path) {
            return Ok(Source::read_in("standard input", io::stdin().lock(), self.encoding)?);
        }
        let file = File::open(path).map_err(|error| Stop::in_file(path, error))?;
        Ok(Source::read_in(&path.to_string_lossy(), file, self.encoding)?)
    }

    pub fn table(&self, files: &[PathBuf], progress: &Progress) -> Result<Table, Stop> {
        if files.len() > 1 && (self.side.is_some() || self.s_value.is_some()) {
            let cause =
                "--side and --s-value need one file; of two, the first is S and the second T";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        let schema = Schema {
            side: self.side.clone(),
            position: self.position.clone(),
            id: self.id.clone(),
            demand: self.demand.clone(),
            capacity: self.capacity.clone(),
            by: self.by.clone(),
            s_value: self.s_value.clone(),
            mark: self.decimal.map(|mark| match mark {
                DecimalMark::Point => Mark::Point,
                DecimalMark::Comma => Mark::Comma,
            }),
            defaults: [
                bounds('s', self.demand_s, self.capacity_s)?,
                bounds('t', self.demand_t, self.capacity_t)?,
            ],
            ignores_bounds: self.rules.rules()?.ratio.is_some(),
            skip_missing: self.skip_missing,
        };
        let sources = files.iter().map(|path| self.source(path)).collect::<Result<_, _>>()?;
        let table = Table::read_sources(sources, &schema, &|done, total| {
            progress.show("reading", done, total)
        })?;
        table.remarks().iter().for_each(|remark| progress.note(&remark.worded(flag_for)));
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
