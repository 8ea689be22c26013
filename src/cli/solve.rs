//! `linematch solve`

use std::path::PathBuf;

use clap::ValueEnum;

use super::input::{InputFlags, require_one_standard_input};
use super::output::{self, Destination, Estimand, Weights};
use super::progress::Progress;
use super::solution::{Study, with_study};
use super::stop::Stop;
use super::{Named, tell};
use crate::Algorithm;
use crate::table::Measure;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  Full matching on a score, at most four controls for each treated, with weights:
    linematch solve study.csv --side treat --position score --capacity-s 4 --format groups
  Two controls for each treated, within sites:
    linematch solve study.csv --side treat --position score --by site \\
        --demand-s 2 --capacity-s 2 --demand-t 0 --capacity-t 1
  Two lists of event times:
    linematch solve sent.txt received.txt --plot pairs.svg")]
pub(super) struct Args {
    /// One CSV file with a side column, or a file for S and a file for T; "-" is standard input
    #[arg(value_name = "FILE", required = true, num_args = 1..=2)]
    files: Vec<PathBuf>,
    /// How to solve; all are exact
    #[arg(long, value_name = "NAME", default_value = "sweep")]
    algorithm: Named<Algorithm>,
    /// What to write
    #[arg(long, default_value = "pairs")]
    format: Format,
    /// Whose effect the weights estimate
    #[arg(long, default_value = "att", ignore_case = true)]
    estimand: Estimand,
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw both sides and their pairs
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// CSV of s, t and distance
    Pairs,
    /// Every input row, with its group and weight
    Groups,
    /// The status, cost and pairs
    Json,
}

struct Destinations {
    result: Destination,
    plot: Option<Destination>,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    require_one_standard_input(&args.files)?;
    // Checked first, so that a mistake here does not waste a long solve.
    let result = Destination::new(args.output.as_deref(), &args.files)?;
    let plot =
        args.plot.as_deref().map(|path| Destination::new(Some(path), &args.files)).transpose()?;
    if plot.as_ref() == Some(&result) {
        return Err(Stop::BadInput(
            "the plot and the result cannot go to the same place".to_owned(),
        ));
    }

    let progress = Progress::new();
    let table = args.input.table(&args.files, &progress)?;
    table.remarks.iter().for_each(|remark| progress.note(remark));
    with_study!(solve(&table, args, &Destinations { result, plot }, progress))
}

fn solve<P: Measure>(
    study: Study<'_, P>,
    args: &Args,
    to: &Destinations,
    progress: Progress,
) -> Result<(), Stop> {
    let solution = study.solve(args.algorithm.0, &progress)?;
    if let Err(infeasible) = solution.require_feasible(args.input.skip_infeasible) {
        if args.format == Format::Json {
            match to.result.write(|out| output::json::write_infeasible(&solution, out)) {
                Ok(written) => written.publish()?,
                Err(Stop::ClosedPipe) => {}
                Err(other) => return Err(other),
            }
        }
        return Err(infeasible);
    }

    let weights = Weights::new(&solution, args.estimand);
    let axis = args.input.position.as_deref().unwrap_or("position");
    let plot =
        to.plot.as_ref().map(|plot| plot.write(|out| output::plot::write(&solution, axis, out)));
    let plot = plot.transpose()?;
    let result = to.result.write(|out| match args.format {
        Format::Pairs => output::pairs::write(&solution, args.input.guard(), out, &progress),
        Format::Groups => {
            output::groups::write(&solution, &weights, args.input.guard(), out, &progress)
        }
        Format::Json => output::json::write(&solution, out, &progress),
    });
    if let (Some(plot), Ok(_) | Err(Stop::ClosedPipe)) = (plot, &result) {
        plot.publish()?;
    }
    result?.publish()?;

    drop(progress);
    tell(output::summary::text(&solution, &weights));
    Ok(())
}
