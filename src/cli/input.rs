//! The flags that `solve` and `verify` share, and reading the points under them.

use std::path::{Path, PathBuf};

use super::dialect::{DialectFlags, is_standard_stream};
use super::options::OptionFlags;
use super::outcome;
use super::progress::Progress;
use super::stop::Stop;
use crate::model::Tuning;
use crate::request::file::output::Solved;
use crate::study::{Balance, Study};
use crate::table::write::Guard;
use crate::table::{Schema, Source, Table};

#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// Draw the standardised mean differences, before and after matching: a Love plot
    #[arg(long, value_name = "FILE.svg")]
    pub balance_plot: Option<PathBuf>,
    /// Draw the score's distribution on each side, before and after matching
    #[arg(long, value_name = "FILE.svg")]
    pub overlap_plot: Option<PathBuf>,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    pub no_formula_guard: bool,
    #[command(flatten)]
    pub options: OptionFlags,
    #[command(flatten)]
    pub dialect: DialectFlags,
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

    /// Reads a file that is not one of points.
    pub fn source(&self, path: &Path) -> Result<Source, Stop> {
        self.dialect.source(path, None)
    }

    fn costs_file(&self) -> Option<PathBuf> {
        self.options.0.costs_files.iter().flatten().next().map(PathBuf::from)
    }

    /// All that is read, given the `files` that no flag names.
    pub fn with_costs_file(&self, files: &[PathBuf]) -> Vec<PathBuf> {
        files.iter().cloned().chain(self.costs_file()).collect()
    }

    /// There are no `files` only if the costs name the points.
    pub fn table(&self, files: &[PathBuf], progress: &Progress) -> Result<Table, Stop> {
        let OptionFlags(options) = &self.options;
        if files.is_empty() && !options.has_costs() {
            return Err(Stop::BadInput(
                "give a file of points, or --costs or --cost-matrix".to_owned(),
            ));
        }
        if files.len() != 1 && (options.side.is_some() || options.s_value.is_some()) {
            let cause =
                "--side and --s-value need one file; of two, the first is S and the second T";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        if files.len() < 2 && (options.position_t.is_some() || options.id_t.is_some()) {
            return Err(Stop::BadInput(
                "--position-t and --id-t need a file for each side".to_owned(),
            ));
        }
        let schema =
            Schema { options: options.clone(), hints: self.dialect.hints(), ..Schema::default() };
        if files.len() < 2 && !options.renamed_in_t.is_empty() {
            return Err(Stop::BadInput("--rename-t needs a file for each side".to_owned()));
        }
        if let Some([old, new]) = schema.idle_renaming() {
            return Err(Stop::BadInput(format!(
                "--rename-t {old}={new} has no effect: no flag reads a column {new:?} from T's file"
            )));
        }
        let mut sources = self.dialect.sources(files, self.costs_file().as_deref())?;
        let costs = options.has_costs().then(|| sources.pop()).flatten();
        let points = || {
            Table::read_sources(sources, &schema, Tuning::FASTEST, &|done, total| {
                progress.show("reading", done, total)
            })
        };
        let table = match costs {
            Some(costs) => Table::with_costs(
                (!files.is_empty()).then(points).transpose()?,
                costs,
                &schema,
                self.guard(),
            )?,
            None => points()?,
        };
        progress.remarks(table.remarks());
        if self.overlap_plot.is_some() && table.points.position_name.is_empty() {
            let cause =
                "--overlap-plot needs a score; name one with --position, or make one with --fit";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        Ok(table)
    }

    pub fn study<'a>(&self, table: &'a Table) -> Result<Study<'a>, Stop> {
        self.options.0.study(&table.points).map_err(|error| outcome::stop_for(table, error))
    }

    /// The balance under `weights`, if a flag asks for it.
    pub fn balance(
        &self,
        Solved { table, solution }: Solved<'_>,
        weights: impl FnOnce() -> [Vec<f64>; 2],
    ) -> Result<Option<Balance>, Stop> {
        let OptionFlags(options) = &self.options;
        let is_wanted =
            !options.balance.is_empty() || !options.fit.is_empty() || self.balance_plot.is_some();
        let balance =
            || solution.balance_under(weights(), &table.points.position_name, table.covariates());
        is_wanted.then(balance).transpose().map_err(|error| outcome::stop_for(table, error))
    }
}
