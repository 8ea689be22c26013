//! `linematch encode`

use std::path::PathBuf;

use super::stop::Stop;
use super::terminal::announce;
use crate::harness::{Record, Stored, files_in};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  linematch encode tests/regressions --into fuzz/corpus/differential"
)]
pub(super) struct Args {
    /// Case files, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The corpus to add to
    #[arg(long, value_name = "FOLDER")]
    into: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    for path in files_in(&args.paths)? {
        // An input of a self-test holds no instance.
        if let Some(instance) = Stored::read(&path, None)?.instance() {
            let saved = Record::fuzz_input(&instance).save(&args.into);
            announce(saved.map_err(|error| Stop::in_file(&args.into, error))?.display())?;
        }
    }
    Ok(())
}
