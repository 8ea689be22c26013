//! `linematch join`, which is `solve` with the defaults of a join.

use std::path::PathBuf;

use super::dialect::DialectFlags;
use super::format::Format;
use super::input::InputFlags;
use super::options::OptionFlags;
use super::solve;
use super::stop::Stop;

#[derive(clap::Args)]
#[command(after_help = "\
Each row gets at most one partner, unless a bound or --ratio says otherwise.

Example:
  linematch join orders.csv payments.csv --on time --by shop --before 0 --after 15min")]
pub(super) struct Args {
    /// The file whose rows are S; "-" is standard input
    left: PathBuf,
    /// The file whose rows are T
    right: PathBuf,
    /// Whose rows appear though they have no partner
    #[arg(long, default_value = "left")]
    how: How,
    /// Write here instead of to standard output; the name may end with .tsv or .gz
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw both sides and their pairs
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Put no apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    no_formula_guard: bool,
    #[command(flatten)]
    options: OptionFlags<true>,
    #[command(flatten)]
    dialect: DialectFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum How {
    Left,
    Right,
    Inner,
    #[value(alias = "full")]
    Outer,
}

pub(super) fn run(args: Args) -> Result<(), Stop> {
    let Args {
        left,
        right,
        how,
        output,
        plot,
        no_formula_guard,
        options: OptionFlags(mut options),
        dialect,
    } = args;
    // The rows are written whole, so a column of ids is data like any other, and may repeat.
    options.id.get_or_insert_default();
    let input = InputFlags {
        balance_plot: None,
        overlap_plot: None,
        no_formula_guard,
        options: OptionFlags(options),
        dialect,
    };
    let keeps = [matches!(how, How::Left | How::Outer), matches!(how, How::Right | How::Outer)];
    solve::run(&solve::Args {
        files: vec![left, right],
        format: Some(Format::Joined),
        output,
        plot,
        input,
        keeps,
    })
}
