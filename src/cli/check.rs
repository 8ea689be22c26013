//! `linematch check`

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::external::{External, Protocol, SOLVER_HELP, SkipLimit, seconds};
use super::junit::{Report, TestCase, TestResult};
use super::named::Named;
use super::progress::Progress;
use super::shrink::ShrinkTime;
use super::stop::Stop;
use super::terminal::tell;
use crate::harness::{Family, Feature, Instance, Options, Origin, Search, Trial, shell_word};

#[derive(clap::Args)]
#[command(after_help = "\
The solver gets CSV with the header id,side,position,demand,capacity. It writes an S id and a T id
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
    cases: Cases,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The cases")]
struct Cases {
    /// How many cases to have answered [default: 300, or with --max-time no limit]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    cases: Option<u32>,
    /// Pose no more cases after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_time: Option<Duration>,
    /// The same seed poses the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The size of the last and largest case
    #[arg(long, value_name = "N", default_value_t = 80, value_parser = clap::value_parser!(u32).range(2..=1_000_000))]
    max_points: u32,
    /// Pose only these families; implies the flags that they need
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    family: Vec<Named<Family>>,
    /// Pose optional points and 1:k demands too
    #[arg(long)]
    demands: bool,
    /// Pose windows, soft demands, penalties and pair counts; implies --demands
    #[arg(long)]
    windows: bool,
    /// Pose only these of what --windows poses, and always the first that is named
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pose: Vec<Named<Feature>>,
    /// Pose windows with a share of S's position too; implies --windows
    #[arg(long)]
    relative: bool,
    /// Pose windows that leave out 0 too; implies --windows
    #[arg(long)]
    shifted: bool,
    /// Pose only cases with replacement, in which any number of S may share a T
    #[arg(long, conflicts_with_all = ["one_to_one", "uncapacitated", "any_demands"])]
    replace: bool,
    /// Pose several columns under any metric; with --windows, a radius and spans too
    #[arg(long)]
    columns: bool,
    /// Pose demands of 2 or more against any capacities; implies --demands
    #[arg(long, conflicts_with_all = ["one_to_one", "uncapacitated"])]
    any_demands: bool,
    /// Pose the whole range of 64-bit positions and 32-bit capacities too
    #[arg(long)]
    extreme: bool,
    /// Pose no position further than this from 0 [default: 10000000, or with --extreme no limit]
    #[arg(long, value_name = "N")]
    max_position: Option<u64>,
    /// Pose floats instead of integers, and allow for their rounding
    #[arg(long)]
    floats: bool,
    /// Pose no coincident points
    #[arg(long)]
    distinct: bool,
    /// Pose capacities of 1 and sides of equal size; with --demands, a larger side that is optional
    #[arg(long, conflicts_with = "uncapacitated")]
    one_to_one: bool,
    /// Pose no capacity that could bind
    #[arg(long)]
    uncapacitated: bool,
    /// Pose no infeasible cases
    #[arg(long)]
    feasible_only: bool,
}

impl Cases {
    fn options(&self) -> Options {
        let options = Options::new()
            .seed(self.seed)
            .max_points(self.max_points as usize)
            .demands(self.demands)
            .windows(self.windows)
            .relative(self.relative)
            .shifted(self.shifted)
            .pose(self.pose.iter().map(|named| named.0))
            .replace(self.replace)
            .columns(self.columns)
            .any_demands(self.any_demands)
            .extreme(self.extreme)
            .floats(self.floats)
            .distinct(self.distinct)
            .one_to_one(self.one_to_one)
            .uncapacitated(self.uncapacitated)
            .feasible_only(self.feasible_only);
        let options = self.cases.into_iter().fold(options, Options::cases);
        let options = self.max_position.into_iter().fold(options, Options::max_position);
        let options = self.max_time.into_iter().fold(options, Options::max_time);
        self.family.iter().map(|named| named.0).fold(options, Options::family)
    }
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let (started, report) = (Instant::now(), Report::new(args.junit.as_deref(), &[])?);
    let mut options = (args.cases.options())
        .shrink_time(args.shrink_time.shrink_time)
        .max_skipped(args.skip_limit.share());
    args.protocol.apply(Some(&args.solver), &mut options.trial);
    options.trial.conditions.promise = args.protocol.promise()?.unwrap_or_default();
    // The cases are seeded, so this command is the shortest way back to any of them.
    let words = std::env::args_os().map(|word| shell_word(&word.to_string_lossy()));
    options.trial.origin = Some(Origin::CommandLine(words.collect::<Vec<_>>().join(" ")));

    let search = Search::new(&options).map_err(|cause| Stop::BadInput(cause.to_owned()))?;
    let (external, progress) = (External::new(&args.solver, &args.protocol), Progress::new());
    let solver = |instance: &Instance, trial: &Trial, pace| external.solve(instance, trial, pace);
    let show = |number| progress.show("checking", number % options.round(), options.round());
    std::thread::scope(|scope| {
        (0..args.jobs).for_each(|_| _ = scope.spawn(|| search.work(&solver, show)));
    });
    drop(progress);
    external.require_started()?;

    let skips = search.skips();
    let (outcome, result) = match search.conclude(&solver) {
        Ok(mix) => {
            tell(format_args!("passed: {mix}"));
            (TestResult::Passed(mix.to_string()), Ok(()))
        }
        Err(failure) => {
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
