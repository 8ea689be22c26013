//! `linematch generate`

use std::io::{BufWriter, Write};

use super::memory;
use super::named::Named;
use super::stop::Stop;
use crate::harness::{Family, case};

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
    memory::require(LEAST_BYTES_A_POINT.saturating_mul(args.points as usize), "this instance")?;
    let instance = args.family.0.instance(args.points as usize, args.seed);
    let mut output = BufWriter::new(std::io::stdout().lock());
    case::write_posed(&instance, &mut output)?;
    Ok(output.flush()?)
}
