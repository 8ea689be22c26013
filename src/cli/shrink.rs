//! `linematch shrink`

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use super::external::seconds;
use super::replay::JudgeFlags;
use super::stop::Stop;
use super::terminal::{shielded, tell};

#[derive(clap::Args)]
#[command(after_help = "\
The shrunk case goes to standard output. An input that passes is left as it is, so that --save can
file a case whose fault is already fixed.

Example:
  linematch shrink fuzz/artifacts/differential/crash-1a2b --save")]
pub(super) struct Args {
    /// A case file or a fuzz input
    path: PathBuf,
    /// File the result as a regression
    #[arg(long)]
    save: bool,
    /// Where regressions are filed
    #[arg(long, value_name = "FOLDER", default_value = "tests/regressions", requires = "save")]
    into: PathBuf,
    #[command(flatten)]
    shrink_time: ShrinkTime,
    #[command(flatten)]
    judge_flags: JudgeFlags,
}

#[derive(clap::Args)]
pub(super) struct ShrinkTime {
    /// How long a failure may be shrunk
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub shrink_time: Duration,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let (record, failure) = args.judge_flags.with_judge(|mut judge, external| {
        judge.setup.shrink_time = args.shrink_time.shrink_time;
        let stored = args.judge_flags.read(&args.path)?;
        if let Some(reason) = judge.reason_to_skip(&stored) {
            return Err(Stop::in_file(&args.path, reason));
        }
        let mut failure = judge.shrink(&stored).err();
        if failure.is_none() && external.is_some_and(|it| it.finish().is_err()) {
            failure = judge.shrink(&stored).err();
        }
        let record = failure.as_ref().map_or_else(|| stored.record(), |it| Some(it.record()));
        Ok((record.expect("an input that is not skipped holds a case"), failure))
    })?;
    let saved = args
        .save
        .then(|| record.save(&args.into))
        .transpose()
        .map_err(|error| Stop::in_file(&args.into, error))?;

    match (failure, &saved) {
        (Some(failure), Some(path)) => tell(failure.found_at(Ok(path.clone())).summary()),
        (Some(failure), None) => tell(failure.kept().summary()),
        (None, _) => {
            tell(format_args!("{} passes, so there is nothing to shrink", args.path.display()))
        }
    }
    if let Some(path) = saved {
        tell(format_args!("saved {}", path.display()));
    }
    Ok(shielded(std::io::stdout()).write_all(&record.contents)?)
}
