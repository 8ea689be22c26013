//! `linematch generate` and `linematch encode`, which write cases and fuzz inputs.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use super::options::Named;
use super::stop::{Stop, require_memory};
use super::terminal::announce;
use crate::harness::{Family, Record, Stored, case, files_in};

/// A point, and the random numbers that it is made from.
const LEAST_BYTES_A_POINT: usize = 32;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  linematch generate --family drifting --points 1000 --seed 7 | linematch solve -"
)]
pub(super) struct Args {
    /// The kind of instance
    #[arg(long, value_name = "NAME", default_value = "uniform")]
    family: Named<Family>,
    /// The number of points on both sides together
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(..=100_000_000))]
    points: u32,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    require_memory(LEAST_BYTES_A_POINT.saturating_mul(args.points as usize), "this instance")?;
    let instance = args.family.0.instance(args.points as usize, args.seed);
    let mut output = BufWriter::new(std::io::stdout().lock());
    case::write_posed(&instance, &mut output)?;
    Ok(output.flush()?)
}

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  linematch encode tests/regressions --into fuzz/corpus/differential"
)]
pub(super) struct EncodeArgs {
    /// Case files, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The corpus to add to
    #[arg(long, value_name = "FOLDER")]
    into: PathBuf,
}

pub(super) fn encode(args: &EncodeArgs) -> Result<(), Stop> {
    for path in files_in(&args.paths)? {
        // An input of a self-test holds no instance.
        if let Some(subject) = Stored::read(&path, None, false)?.subject() {
            let saved = Record::fuzz_input(&subject).save(&args.into);
            announce(saved.map_err(|error| Stop::in_file(&args.into, error))?.display())?;
        }
    }
    Ok(())
}
