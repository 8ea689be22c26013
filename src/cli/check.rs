//! `linematch check`

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::external::{CaseForm, External, Protocol, SOLVER_HELP, SkipLimit};
use super::junit::{Report, TestCase, TestResult};
use super::options::CaseFlags;
use super::progress::Progress;
use super::shrink::ShrinkTime;
use super::stop::Stop;
use super::terminal::tell;
use crate::harness::{Origin, Search, Setup, Subject, shell_word};

#[derive(clap::Args)]
#[command(after_help = "\
With --matrix, the solver gets a line with the numbers of rows and columns, and then a line for each
row. It writes a row and a column from 1 on each line, or the total, or \"infeasible\". To a matrix
with nan it writes \"refused\".

Otherwise it gets CSV with the header id,side,position,demand,capacity. It writes an S id and a T id
on each line, or the cost alone, or \"infeasible\" (exit code 3 says that too), or \"skip\". A header,
further columns and lines that start with # are allowed.

With --windows, lines above the header may say \"# window: BEFORE AFTER\" (inf for no limit),
\"# partial: yes\", \"# penalty: D\" and \"# pairs: N\". Other lines that start with # can be skipped.

With --relative, an end of the window may be a share of the size of S's position, such as 10% or
2+0.5%. With --shifted it may be negative.

With --columns, \"# on: position position2\" names the columns of the distance, and \"# metric: NAME\"
is euclidean, squared or manhattan. With --windows too, \"# radius: D\" is the most that a pair may
cost, and \"# spans: start1 end1\" names columns in which a pair's spans must meet.

Examples:
  linematch check --solver ./assign --matrix --without rectangles,invalid
  linematch check --solver 'python3 mine.py' > failing.csv
  linematch check --solver ./assign --input plain --one-to-one --jobs 4
  linematch check --solver 'linematch solve -' --windows --extreme")]
pub(super) struct Args {
    #[arg(long, value_name = "COMMAND", help = SOLVER_HELP)]
    solver: String,
    #[command(flatten)]
    protocol: Protocol,
    #[command(flatten)]
    skip_limit: SkipLimit,
    /// How many cases to solve at once
    #[arg(long, short, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: u16,
    #[command(flatten)]
    shrink_time: ShrinkTime,
    /// Write the result as JUnit XML too
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    cases: CaseFlags,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let (started, report) = (Instant::now(), Report::new(args.junit.as_deref(), &[])?);
    let mut options = (args.cases.0.clone())
        .shrink_time(args.shrink_time.shrink_time)
        .max_skipped(args.skip_limit.share());
    if options.matrix && args.protocol.input == Some(CaseForm::Csv) {
        return Err(Stop::BadInput(
            "--matrix poses plain numbers, and so takes no --input csv".to_owned(),
        ));
    }
    args.protocol.apply(Some(&args.solver), &mut options.setup);
    options.setup.conditions.promise = args.protocol.promise()?.unwrap_or_default();
    // The cases are seeded, so this command is the shortest way back to any of them.
    let words = std::env::args_os().map(|word| shell_word(&word.to_string_lossy()));
    options.setup.origin = Some(Origin::CommandLine(words.collect::<Vec<_>>().join(" ")));

    let (external, progress) = (External::new(&args.solver, &args.protocol), Progress::new());
    let solver = |subject: &Subject, setup: &Setup, pace| external.solve(subject, setup, pace);
    let show = |number| progress.show("checking", number % options.round(), options.round());
    let search = || {
        let search = Search::new(&options).map_err(|cause| Stop::BadInput(cause.to_owned()))?;
        std::thread::scope(|scope| {
            (0..args.jobs).for_each(|_| _ = scope.spawn(|| search.work(&solver, show)));
        });
        external.require_started().map(|()| search)
    };
    let mut found = search()?;
    let ending = if found.has_failed() { None } else { external.finish().err() };
    if ending.is_some() {
        // Now each case has a process of its own, which shows whether one case is the cause.
        found = search()?;
    }
    drop(progress);

    let skips = found.skips();
    let (outcome, result) = match (found.conclude(&solver), ending) {
        (Ok(_), Some(fault)) => {
            tell(format_args!(
                "FAILED: {}: {}, though after no case alone\n{}",
                fault.verdict, fault.cause, fault.facts
            ));
            (TestResult::RunFailed(fault), Err(Stop::CheckFailed))
        }
        (Ok(mix), None) => {
            tell(format_args!("passed: {mix}"));
            if !options.matrix {
                tell("these were points; a solver for any cost matrix needs --matrix too");
            }
            (TestResult::Passed(mix.to_string()), Ok(()))
        }
        (Err(failure), _) => {
            tell(failure.summary());
            // The exit code carries the verdict even if nobody reads the case.
            _ = std::io::stdout().write_all(&failure.record().contents);
            (TestResult::Failed(failure), Err(Stop::CheckFailed))
        }
    };
    let case = TestCase { name: args.solver.clone(), time: started.elapsed(), outcome };
    let skipped = (1..=skips.skipped).map(|nth| TestCase {
        name: format!("skipped case {nth}"),
        time: Duration::ZERO,
        outcome: TestResult::Skipped,
    });
    report.write("linematch check", &Vec::from_iter([case].into_iter().chain(skipped))).and(result)
}
