//! `linematch replay`

use std::path::{Path, PathBuf};

use super::external::{External, Limit, SOLVER_HELP};
use super::named::Named;
use super::stop::Stop;
use super::terminal::{announce, tell};
use crate::harness::{Judge, Replayable, Target};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  linematch replay tests/regressions fuzz/artifacts
  linematch replay failing.csv --solver 'python3 mine.py'")]
pub(super) struct Args {
    /// Case files, fuzz inputs, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    trial: Trial,
}

/// Who is tried, and how raw inputs are decoded.
#[derive(clap::Args)]
pub(super) struct Trial {
    /// The fuzz target [default: the one that a file's folder is named for, or else all]
    #[arg(long, value_name = "NAME")]
    target: Option<Named<Target>>,
    #[arg(long, value_name = "COMMAND", help = SOLVER_HELP)]
    solver: Option<String>,
    #[command(flatten)]
    limit: Limit,
}

impl Trial {
    pub fn read(&self, path: &Path, judge: &Judge<'_>) -> Result<Replayable, Stop> {
        Ok(Replayable::read(path, self.target.map(|target| target.0), judge)?)
    }

    pub fn with_judge<T>(
        &self,
        job: impl FnOnce(&Judge<'_>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let Some(command) = &self.solver else { return job(&Judge::Targets) };
        let external = External::new(command, &self.limit);
        let result = job(&Judge::Solver {
            solver: &|instance| external.solve(instance),
            command: Some(command),
        });
        external.require_started().and(result)
    }
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let files = files_in(&args.paths)?;
    args.trial.with_judge(|judge| {
        let (mut failed, mut unreadable) = (0, 0);
        for path in &files {
            match args.trial.read(path, judge).map(|stored| stored.replay(judge)) {
                Ok(Ok(())) => announce(format_args!("ok {}", path.display())),
                Ok(Err(failure)) => {
                    announce(format_args!("{}\n{failure}", path.display()));
                    failed += 1;
                }
                Err(stop) => {
                    stop.report();
                    unreadable += 1;
                }
            }
        }
        tell(format_args!(
            "replayed: {} passed, {failed} failed",
            files.len() - failed - unreadable
        ));
        match (failed, unreadable) {
            (0, 0) => Ok(()),
            (0, _) => Err(Stop::BadInput(format!(
                "{unreadable} of {} files could not be read",
                files.len()
            ))),
            _ => Err(Stop::CheckFailed),
        }
    })
}

/// The files named, and those in the folders named, but for hidden files and Markdown.
pub(super) fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Stop> {
    let mut files = Vec::new();
    for path in paths {
        let is_input = |entry: &walkdir::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || !(name.starts_with('.') || name.ends_with(".md"))
        };
        for entry in walkdir::WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_input)
        {
            let entry = entry.map_err(|error| match error.io_error() {
                Some(cause) => Stop::in_file(error.path().unwrap_or(path), cause),
                None => Stop::in_file(path, error),
            })?;
            if !entry.file_type().is_dir() {
                files.push(entry.into_path());
            }
        }
    }
    if files.is_empty() {
        return Err(Stop::in_file(&paths[0], "no case files or fuzz inputs are here"));
    }
    Ok(files)
}
