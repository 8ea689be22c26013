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
use crate::request::FrontEnd;
use crate::request::file::output::{self, Header, Output, Solved, Writing};
use crate::study::{Balance, StudyError};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  Full matching on a score, at most four controls for each treated, with weights:
    linematch solve study.csv --side treat --position score --capacity-s 4 --format groups
  Two controls for each treated, within sites:
    linematch solve study.csv --side treat --position score --by site \\
        --demand-s 2 --capacity-s 2 --demand-t 0 --capacity-t 1
  One control for each treated who has one within a caliper, and the balance:
    linematch solve study.csv --side treat --position score --ratio 1 --logit --caliper 0.2sd \\
        --balance age,sex
  The same from the raw covariates, on a score that is fitted to them:
    linematch solve study.csv --side treat --fit age,sex,site --ratio 1 --caliper 0.2sd
  Mahalanobis pairs within a caliper on the score and two years of age:
    linematch solve study.csv --side treat --on age,income,site --metric mahalanobis --ratio 1 \\
        --position score --caliper 0.2sd --caliper age=2
  Two lists of event times, each event received at most 2 after it was sent:
    linematch solve sent.txt received.txt --ratio 1 --before 0 --after 2 --plot pairs.svg
  Links between two lists of records, each with a score:
    linematch solve --costs links.csv --maximize --ratio 1")]
pub(super) struct Args {
    /// One table with a side column, or a file for S and a file for T; "-" is standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["costs", "cost_matrix"], num_args = 1..=2)]
    pub files: Vec<PathBuf>,
    /// What to write [default: pairs, or json if the output's name says so]
    #[arg(long)]
    pub format: Option<Format>,
    /// Write here instead of to standard output; the name may end with .tsv, .json or .gz
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Draw both sides and their pairs
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    pub input: InputFlags,
    /// Whether joined rows include those of each side that have no partner.
    #[arg(skip = [true; 2])]
    pub keeps: [bool; 2],
}

struct Destinations {
    result: Destination,
    form: Form,
    plots: Plots,
}

impl Destinations {
    fn new(args: &Args) -> Result<Destinations, Stop> {
        let inputs = args.input.with_costs_file(&args.files);
        require_one_standard_input(&inputs)?;
        let result = Destination::new(args.output.as_deref(), &inputs)?;
        let plots = Plots::new(args.plot.as_deref(), &args.input, &inputs)?;
        if plots.destinations().any(|plot| *plot == result) {
            let cause = "the plot and the result cannot go to the same place";
            return Err(Stop::BadInput(cause.to_owned()));
        }
        Ok(Destinations { result, form: Form::new(args.format, args.output.as_deref())?, plots })
    }
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    // Checked first, so that a mistake here does not waste a long solve.
    let to = Destinations::new(args)?;
    let progress = Progress::new();
    let mut table = args.input.table(&args.files, &progress)?;
    if matches!(to.form.format, Format::Pairs | Format::Json) {
        table.forget_rows();
    }
    table.require_copyable()?;
    let options = &args.input.options.0;
    let header = match to.form.format {
        Format::Groups => Some(output::groups::header(&table, options)),
        Format::Sets => Some(output::sets::header(&table, options)),
        Format::Joined => Some(output::joined::header(&table, options)),
        Format::Pairs | Format::Json => None,
    };
    let header = header.transpose().map_err(Stop::BadInput)?;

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

    let solved = Solved { table: &table, solution: &solution };
    let balance = args.input.balance(solved, || solution.weights())?;
    let has_weights = balance.is_some()
        || args.input.overlap_plot.is_some()
        || matches!(to.form.format, Format::Groups | Format::Sets);
    for name in options.idle(has_weights, header.is_some()) {
        progress.note(&format!(
            "{} has no effect on this format; it is for --format groups or sets",
            FrontEnd::Command.keyword(name)
        ));
    }
    let summary = || outcome::with_reporter(&table, |it| it.summary(&solution, has_weights));
    let (written, summary) = Tuning::FASTEST.join(
        table.row_count(),
        || write(solved, (balance.as_ref(), header.as_ref()), args, &to, &progress),
        summary,
    );
    written?;
    drop(progress);
    outcome::with_reporter(&table, |reporter| {
        tell(summary);
        balance.into_iter().for_each(|balance| tell(format_args!("\n{balance}")));
        reporter.hints(&solution).into_iter().for_each(|hint| tell(format_args!("note: {hint}")));
    });
    Ok(())
}

/// No file appears unless all have been written whole.
fn write(
    solved: Solved<'_>,
    (balance, header): (Option<&Balance>, Option<&Header>),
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
        let guarded = match (to.form.format, header) {
            (Format::Json, _) => return output::json::write(solved, balance, out, writing),
            (Format::Groups, Some(header)) => output::groups::write(solved, header, out, writing)?,
            (Format::Sets, Some(header)) => output::sets::write(solved, header, out, writing)?,
            (Format::Joined, Some(header)) => {
                output::joined::write(solved, (header, args.keeps), out, writing)?
            }
            _ => output::pairs::write(solved, out, writing)?,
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
