//! `linematch check`

use std::cell::Cell;
use std::io::Write;

use super::external::{External, Limit, SOLVER_HELP};
use super::progress::Progress;
use super::stop::Stop;
use super::terminal::tell;
use crate::harness::{Options, check_fallible};

#[derive(clap::Args)]
#[command(after_help = "\
The solver gets CSV with the header id,side,position,demand,capacity and integer positions. It
writes an S id and a T id on each line; a header and further columns are allowed. To say that a
case is infeasible it writes \"infeasible\" or exits with 3.

With --windows, lines above the header may say \"# window: BEFORE AFTER\" (inf for no limit),
\"# partial: yes\", \"# penalty: D\" and \"# pairs: N\". Other lines that start with # can be skipped.

Examples:
  linematch check --solver 'python3 mine.py' > failing.csv
  linematch check --solver 'linematch solve -' --windows --extreme")]
pub(super) struct Args {
    #[arg(long, value_name = "COMMAND", help = SOLVER_HELP)]
    solver: String,
    /// How many cases to pose
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    cases: u32,
    /// The same seed poses the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The size of the last and largest case
    #[arg(long, value_name = "N", default_value_t = 80, value_parser = clap::value_parser!(u32).range(2..=1_000_000))]
    max_points: u32,
    /// Pose optional points and 1:k demands too
    #[arg(long)]
    demands: bool,
    /// Pose windows, soft demands, penalties and pair counts; implies --demands
    #[arg(long)]
    windows: bool,
    /// Pose the whole range of 64-bit positions and 32-bit capacities too
    #[arg(long)]
    extreme: bool,
    /// Pose no coincident points
    #[arg(long)]
    distinct: bool,
    #[command(flatten)]
    limit: Limit,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let options = Options::new()
        .cases(args.cases)
        .seed(args.seed)
        .max_points(args.max_points as usize)
        .demands(args.demands)
        .windows(args.windows)
        .extreme(args.extreme)
        .distinct(args.distinct)
        .command(&args.solver);
    let (external, progress, runs) =
        (External::new(&args.solver, &args.limit), Progress::new(), Cell::new(0));
    let result = check_fallible(&options, &|instance| {
        progress.show("checking", runs.replace(runs.get() + 1), args.cases as usize);
        external.solve(instance)
    });
    drop(progress);
    external.require_started()?;

    match result {
        Ok(mix) => {
            tell(format_args!("passed: {mix}"));
            Ok(())
        }
        Err(failure) => {
            tell(failure.summary());
            // The exit code carries the verdict even if nobody reads the case.
            _ = std::io::stdout().write_all(&failure.record().contents);
            Err(Stop::CheckFailed)
        }
    }
}
