//! The command line: flags, wording, processes and destinations. It is no part of the library's
//! API.
//!
//! - `solve`, `join`, `verify`, `check`, `replay`, `shrink` and `generate` are the subcommands.
//! - `options`, `dialect` and `input` declare the flags that several of them share.
//! - `outcome` runs a table's study, and `plots` draws it.
//! - `external` runs somebody's solver, and `junit` reports on it.
//! - `format` settles what `solve` writes, and `destination` writes files whole or not at all.
//! - `terminal` and `progress` speak to the user.
//! - `stop` and `interrupt` end the program.

mod check;
mod destination;
mod dialect;
mod external;
mod format;
mod generate;
mod input;
mod interrupt;
mod join;
mod junit;
mod options;
mod outcome;
mod plots;
mod progress;
mod replay;
mod shrink;
mod solve;
mod stop;
mod terminal;
mod verify;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::stop::Stop;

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
  linematch join a.csv b.csv --on at --within 0.05
                                                one to one, within a tolerance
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
    /// Join the rows of two files, each at most once
    Join(join::Args),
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
    Encode(generate::EncodeArgs),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  linematch completions bash > linematch.bash")]
    Completions { shell: clap_complete::Shell },
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    run_with(std::env::args_os().collect()).into()
}

/// Runs the command inside an interpreter, which `launcher` starts again. Returns the exit code.
pub fn run_embedded(launcher: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
    crate::harness::start_children_with(launcher);
    let code = run_with(arguments);
    // An interpreter does not flush Rust's buffer when it ends.
    _ = std::io::stdout().flush();
    code
}

fn run_with(arguments: Vec<OsString>) -> u8 {
    crate::harness::serve_target();
    crate::harness::install_hook();
    interrupt::keep_exit_statuses();
    // `parse_from` would add the usage of the whole program to an error about one option.
    let parsed = Cli::from_arg_matches(&Cli::command().get_matches_from(arguments));
    let command = parsed.unwrap_or_else(|error| error.exit()).command;
    // The other commands test solvers, and there an abort is a verdict.
    if let Command::Solve(_) | Command::Join(_) | Command::Verify(_) | Command::Generate(_) =
        command
    {
        stop::fail_instead_of_aborting();
    }
    let result = match command {
        Command::Solve(args) => solve::run(&args),
        Command::Join(args) => join::run(args),
        Command::Verify(args) => verify::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Replay(args) => replay::run(&args),
        Command::Shrink(args) => shrink::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Encode(args) => generate::encode(&args),
        Command::Completions { shell } => {
            // Through a buffer, because the generator panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "linematch", &mut script);
            std::io::stdout().write_all(&script).map_err(Stop::from)
        }
    };
    result.map_or_else(Stop::report, |()| 0)
}
