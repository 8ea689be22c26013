//! `linematch replay`

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::external::{External, Protocol, SOLVER_HELP, SkipLimit};
use super::junit::{Report, TestCase, TestResult, tally};
use super::options::Named;
use super::stop::Stop;
use super::terminal::{announce, tell};
use crate::harness::{Answer, Judge, Passed, Setup, Skips, Stored, Target, Tested, files_in};
use crate::request::FrontEnd;
use crate::table::TableError;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  linematch replay tests/regressions fuzz/artifacts
  linematch replay failing.csv --solver 'python3 mine.py'")]
pub(super) struct Args {
    /// Case files, fuzz inputs, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write the results as JUnit XML too
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    judge_flags: JudgeFlags,
    #[command(flatten)]
    skip_limit: SkipLimit,
}

/// Who is tried, and how raw inputs are decoded.
#[derive(clap::Args)]
pub(super) struct JudgeFlags {
    /// The fuzz target [default: the one that a file's folder is named for, or else all]
    #[arg(long, value_name = "NAME")]
    target: Option<Named<Target>>,
    #[arg(long, value_name = "COMMAND", help = SOLVER_HELP)]
    solver: Option<String>,
    /// The solver takes only cost matrices: read raw inputs and bare numbers as those, and skip points
    #[arg(long, requires = "solver", conflicts_with_all = ["target", "input", "judge"])]
    matrix: bool,
    #[command(flatten)]
    protocol: Protocol,
}

impl JudgeFlags {
    pub fn read(&self, path: &Path) -> Result<Stored, TableError> {
        Stored::read(path, self.target.map(|target| target.0), self.matrix)
    }

    /// `job` is given any solver's processes too, to see how they end.
    pub fn with_judge<T>(
        &self,
        job: impl FnOnce(Judge<'_>, Option<&External<'_>>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        // Each target takes the blame in turn, unless there is a solver.
        let mut setup = Setup::of(Tested::Target(Target::Differential));
        self.protocol.apply(self.solver.as_deref(), &mut setup);
        let promise = self.protocol.promise()?;
        let Some(command) = &self.solver else {
            return job(Judge { solver: None, setup, promise }, None);
        };
        let external = External::new(command, &self.protocol);
        let result = job(
            Judge {
                solver: Some(&|subject, setup, pace| match subject
                    .instance()
                    .filter(|_| self.matrix)
                {
                    Some(_) => Ok(Answer::Skip),
                    None => external.solve(subject, setup, pace),
                }),
                setup,
                promise,
            },
            Some(&external),
        );
        external.require_started().and(result)
    }
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let files = files_in(&args.paths)?;
    let report = Report::new(args.junit.as_deref(), &files)?;
    let (mut cases, ending) = args.judge_flags.with_judge(|judge, external| {
        let cases = files.iter().map(|path| replay(path, &args.judge_flags, &judge));
        Ok((cases.collect::<Result<Vec<_>, _>>()?, external.and_then(|it| it.finish().err())))
    })?;
    let [failed, unreadable, skipped] = tally(&cases);
    let passed = files.len() - failed - unreadable - skipped;
    let skips = Skips { skipped: skipped as u64, posed: (files.len() - unreadable) as u64 };
    let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    tell(format_args!("replayed: {passed} passed, {failed} failed{skipped}"));
    let untested = skips.require_at_most(args.skip_limit.share()).err();
    if untested.is_none() && skips.skipped > 0 {
        tell(format_args!("  {skips}"));
    }
    let has_run_failed = untested.is_some() || ending.is_some();
    for (name, fault) in [("the share of skipped cases", untested), ("how the solver ends", ending)]
    {
        let Some(fault) = fault else { continue };
        tell(format_args!("FAILED: {}: {}\n{}", fault.verdict, fault.cause, fault.facts));
        cases.push(TestCase {
            name: name.to_owned(),
            time: Duration::ZERO,
            outcome: TestResult::RunFailed(fault),
        });
    }
    report.write("linematch replay", &cases)?;
    match (failed, unreadable) {
        (0, 0) if !has_run_failed => Ok(()),
        (0, 1..) => {
            Err(Stop::BadInput(format!("{unreadable} of {} files could not be read", files.len())))
        }
        _ => Err(Stop::CheckFailed),
    }
}

fn replay(path: &Path, judge_flags: &JudgeFlags, judge: &Judge<'_>) -> Result<TestCase, Stop> {
    let (name, started) = (path.display().to_string(), Instant::now());
    let stored = judge_flags.read(path);
    let reason = stored.as_ref().ok().and_then(|stored| judge.reason_to_skip(stored));
    let reason = reason.map_or(String::new(), |reason| format!(": {reason}"));
    let outcome = match stored.map(|stored| judge.replay(&stored)) {
        Ok(Ok(Passed::Right)) => TestResult::Passed(String::new()),
        Ok(Ok(Passed::Skipped)) => TestResult::Skipped,
        Ok(Err(failure)) => TestResult::Failed(failure),
        Err(error) => TestResult::Unreadable(FrontEnd::Command.advised(&error, error.advice())),
    };
    match &outcome {
        TestResult::Passed(_) => announce(format_args!("ok {name}"))?,
        TestResult::Skipped | TestResult::RunFailed(_) => {
            announce(format_args!("skipped {name}{reason}"))?
        }
        TestResult::Failed(failure) => announce(format_args!("{name}\n{failure}"))?,
        TestResult::Unreadable(cause) => tell(format_args!("error: {cause}")),
    }
    Ok(TestCase { name, time: started.elapsed(), outcome })
}
