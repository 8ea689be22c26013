//! The command line, a file a command. This module is no part of the library's API.

mod check;
mod encode;
mod external;
mod generate;
mod input;
mod output;
mod progress;
mod replay;
mod shrink;
mod solution;
mod solve;
mod stop;
mod verify;

use std::io::Write;
use std::process::ExitCode;

use clap::builder::PossibleValue;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

use self::stop::Stop;
use crate::Algorithm;
use crate::harness::{Family, Target};

/// Match two sets of points on a line at the least total distance.
#[derive(Parser)]
#[command(
    name = "linematch",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  linematch solve points.csv                    columns side and position
  linematch solve starts.txt ends.txt           one file for each side
  linematch verify points.csv pairs.csv         is this matching optimal?
  linematch check --solver 'python3 mine.py'    test another solver

Exit codes: 0 done, 1 a check failed, 2 bad usage or input, 3 infeasible."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find an optimal matching
    Solve(solve::Args),
    /// Say whether a given matching is valid and optimal
    Verify(verify::Args),
    /// Test another solver against the references
    Check(check::Args),
    /// Run case files and fuzz inputs again
    Replay(replay::Args),
    /// Make a failing input as small as it can be
    Shrink(shrink::Args),
    /// Write an instance of a named family
    Generate(generate::Args),
    /// Turn case files into fuzz inputs
    Encode(encode::Args),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  linematch completions bash > linematch.bash")]
    Completions { shell: clap_complete::Shell },
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Replay(args) => replay::run(&args),
        Command::Shrink(args) => shrink::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Encode(args) => encode::run(&args),
        Command::Completions { shell } => {
            // Through a buffer, because the generator panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "linematch", &mut script);
            std::io::stdout().write_all(&script).map_err(Stop::from)
        }
    };
    result.map_or_else(Stop::report, |()| ExitCode::SUCCESS)
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
fn tell(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stderr(), "{message}");
}

/// Writes a line of a verdict to standard output. The exit code carries the verdict too, so a
/// closed pipe must not end the command.
fn announce(message: impl std::fmt::Display) {
    _ = writeln!(std::io::stdout(), "{message}");
}

/// Lets a flag take a library enum by name, without the library's API depending on clap.
#[derive(Clone, Copy)]
struct Named<T>(T);

macro_rules! named {
    ($type:ty, $all:expr) => {
        impl ValueEnum for Named<$type> {
            fn value_variants<'a>() -> &'a [Self] {
                static ALL: std::sync::OnceLock<Vec<Named<$type>>> = std::sync::OnceLock::new();
                ALL.get_or_init(|| $all.into_iter().map(Named).collect())
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(self.0.name()))
            }
        }
    };
}
named!(Algorithm, Algorithm::ALL.iter().copied());
named!(Family, Family::all());
named!(Target, Target::ALL);
