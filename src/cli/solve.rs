//! `linematch solve`

use std::path::PathBuf;

use super::destination::Destination;
use super::format::{Form, Format};
use super::input::{InputFlags, require_one_standard_input};
use super::outcome;
use super::plots::{self, Plots};
use super::progress::Progress;
use super::stop::Stop;
use super::terminal::tell;
use crate::model::Tuning;
use crate::request::file::output::{self, Output, Solved, Writing};
use crate::request::report::Reporter;
use crate::study::{Balance, StudyError};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  Full matching on a score, at most four controls for each treated, with weights:
    linematch solve study.csv --side treat --position score --capacity-s 4 --seed 1 --format groups
  Two controls for each treated, within sites:
    linematch solve study.csv --side treat --position score --by site \\
        --demand-s 2 --capacity-s 2 --demand-t 0 --capacity-t 1
  One control for each treated who has one within a caliper, and the balance:
    linematch solve study.csv --side treat --position score --ratio 1 --logit --caliper 0.2sd \\
        --seed 1 --balance age,sex
  The same from the raw covariates, on a score that is fitted to them:
    linematch solve study.csv --side treat --fit age,sex,site --ratio 1 --caliper 0.2sd --seed 1
  Mahalanobis pairs within a caliper on the score and two years of age:
    linematch solve study.csv --side treat --on age,income,site --metric mahalanobis --ratio 1 \\
        --position score --caliper 0.2sd --caliper age=2 --seed 1
  Two lists of event times, each event received at most 2 after it was sent:
    linematch solve sent.txt received.txt --ratio 1 --before 0 --after 2 --plot pairs.svg")]
pub(super) struct Args {
    /// One table with a side column, or a file for S and a file for T; "-" is standard input
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
    /// What to write [default: pairs, or json if the output's name says so]
    #[arg(long)]
    format: Option<Format>,
    /// Write here instead of to standard output; the name may end with .tsv, .json or .gz
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw both sides and their pairs
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

impl Args {
    /// A study has one table, or asks for weights or balance. Anything else only joins two lists.
    fn is_join(&self, is_on_times: bool) -> bool {
        let wants_weights = self.format == Some(Format::Groups) || self.input.speak_of_effects();
        !wants_weights
            && (self.files.len() > 1 || is_on_times || self.format == Some(Format::Joined))
    }
}

struct Destinations {
    result: Destination,
    form: Form,
    plots: Plots,
}

impl Destinations {
    fn new(args: &Args) -> Result<Destinations, Stop> {
        let result = Destination::new(args.output.as_deref(), &args.files)?;
        let plots = Plots::new(args.plot.as_deref(), &args.input, &args.files)?;
        if plots.destinations().any(|plot| *plot == result) {
            let cause = "the plot and the result cannot go to the same place";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        Ok(Destinations { result, form: Form::new(args.format, args.output.as_deref())?, plots })
    }
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    require_one_standard_input(&args.files)?;
    // Checked first, so that a mistake here does not waste a long solve.
    let to = Destinations::new(args)?;
    let progress = Progress::new();
    let mut table = args.input.table(&args.files, &progress)?;
    if matches!(to.form.format, Format::Pairs | Format::Json) {
        table.forget_rows();
    }
    table.require_copyable()?;

    let study = args.input.study(&table)?;
    let outcome = outcome::solve(study, &progress);
    if let (Err(StudyError::Infeasible(infeasibility)), Format::Json) = (&outcome, to.form.format) {
        let contents = |out: Output<'_>| output::json::write_infeasible(&table, infeasibility, out);
        match to.result.write(|out| to.form.fill(out, contents)) {
            Ok(written) => written.publish()?,
            Err(Stop::ClosedPipe) => {}
            Err(other) => return Err(other),
        }
    }
    let solution = outcome.map_err(|error| outcome::stop_in_study(&table, Some(&study), error))?;

    let is_join = args.is_join(study.timeline.is_some());
    let solved = Solved { table: &table, solution: &solution };
    let balance = args.input.balance(solved, || solution.weights())?;
    let summary = || {
        outcome::with_reporter(&table, |reporter| {
            Reporter { is_join, ..reporter }.summary(&solution)
        })
    };
    let (written, summary) = Tuning::FASTEST.join(
        table.row_count(),
        || write(solved, balance.as_ref(), args, &to, &progress),
        summary,
    );
    written?;
    drop(progress);
    outcome::with_reporter(&table, |reporter| {
        tell(summary);
        balance.into_iter().for_each(|balance| tell(format_args!("\n{balance}")));
        reporter.hints(&solution).into_iter().for_each(|hint| tell(format_args!("note: {hint}")));
    });
    if to.form.format == Format::Groups {
        // Last of all, where the eye rests.
        output::groups::warnings(&table).into_iter().for_each(tell);
    }
    Ok(())
}

/// No file appears unless all have been written whole.
fn write(
    solved: Solved<'_>,
    balance: Option<&Balance>,
    args: &Args,
    to: &Destinations,
    progress: &Progress,
) -> Result<(), Stop> {
    let plots = plots::write(to.plots.draw(solved, balance, || solved.solution.weights()))?;
    let writing = Writing {
        guard: args.input.guard(),
        delimiter: to.form.delimiter,
        tuning: Tuning::FASTEST,
        on_progress: &|done, total| progress.show("writing", done, total),
        on_remark: &|remark| progress.remarks(std::slice::from_ref(remark)),
    };
    let contents = |out: Output<'_>| {
        let guarded = match to.form.format {
            Format::Pairs => output::pairs::write(solved, out, writing)?,
            Format::Groups => output::groups::write(solved, out, writing)?,
            Format::Joined => output::joined::write(solved, out, writing)?,
            Format::Json => return output::json::write(solved, balance, out, writing),
        };
        out.flush()?;
        if guarded > 0 {
            let cells = if guarded == 1 { "cell" } else { "cells" };
            progress.note(&format!(
                "{guarded} {cells} that a spreadsheet would run as a formula got an apostrophe; --no-formula-guard turns that off"
            ));
        }
        Ok(())
    };
    let result = to.result.write(|out| to.form.fill(out, contents));
    if let Ok(_) | Err(Stop::ClosedPipe) = result {
        plots.into_iter().try_for_each(|plot| plot.publish())?;
    }
    result?.publish()
}
