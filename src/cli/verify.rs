//! `linematch verify`

use std::path::PathBuf;

use super::input::{InputFlags, require_one_standard_input};
use super::outcome::{self, by_id};
use super::plots::{self, Plots};
use super::progress::Progress;
use super::stop::Stop;
use super::terminal::{announce, tell};
use crate::Error;
use crate::request::file::output::Solved;
use crate::study::design::aim::Aim;
use crate::study::distance::brief;
use crate::study::{Flaw, Solution};
use crate::table::{Table, TableErrorKind, quoted};

#[derive(clap::Args)]
#[command(
    override_usage = "linematch verify [OPTIONS] <FILE> <PAIRS>\n       \
                      linematch verify [OPTIONS] <S_FILE> <T_FILE> <PAIRS>\n       \
                      linematch verify [OPTIONS] --costs <FILE> <PAIRS>",
    after_help = "Example:\n  linematch verify study.csv pairs.csv --side treat --position score --capacity-s 4"
)]
pub(super) struct Args {
    /// The points as for solve, and then CSV with an S id and a T id on each line, or the output of --format joined
    #[arg(value_name = "FILE", required = true, num_args = 1..=3)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

/// The line to print, and whether the matching passed.
type Judgement = Result<String, String>;

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    let inputs = args.input.with_costs_file(&args.files);
    require_one_standard_input(&inputs)?;
    let (point_files, pairs_file) = args.files.split_at(args.files.len() - 1);
    let plots = Plots::new(None, &args.input, &inputs)?;
    let progress = Progress::new();
    let table = args.input.table(point_files, &progress)?;

    let source = args.input.source(&pairs_file[0])?;
    let mut remarks = Vec::new();
    let pairs = table.read_matching(source, args.input.guard(), &mut remarks);
    progress.remarks(&remarks);
    let (mut balance, mut drawn) = (None, Vec::new());
    let judgement = match pairs {
        Ok(pairs) => {
            let solution = outcome::solve(args.input.study(&table)?, &progress);
            let solution = &solution.map_err(|error| outcome::stop_for(&table, error))?;
            let flaw = solution.verify(&pairs).err();
            if !matches!(flaw, Some(Flaw::JoinsStrata { .. } | Flaw::Invalid(_))) {
                let (solved, weights) =
                    (Solved { table: &table, solution }, || solution.weights_under(&pairs));
                balance = args.input.balance(solved, weights)?;
                drawn = plots.draw(solved, balance.as_ref(), weights);
            }
            judge(&table, solution, pairs.len(), flaw)
        }
        Err(error) if error.kind() == TableErrorKind::BadId => Err(format!("invalid: {error}")),
        Err(error) => return Err(error.into()),
    };
    drop(progress);
    let (Ok(line) | Err(line)) = &judgement;
    announce(line)?;
    balance.into_iter().for_each(tell);
    plots::write(drawn)?.into_iter().try_for_each(|plot| plot.publish())?;
    judgement.map(drop).map_err(|_| Stop::CheckFailed)
}

fn judge(table: &Table, solution: &Solution<'_>, count: usize, flaw: Option<Flaw>) -> Judgement {
    let optimum = solution.cost();
    let (measure, beyond) =
        if solution.study.rules.maximize { ("score", "below") } else { ("cost", "above") };
    match flaw {
        None => {
            let rounding = solution.error_bound().map(|bound| format!(", to within {bound:e}"));
            let rounding = rounding.unwrap_or_default();
            Ok(format!(
                "optimal: {count} pairs, {measure} {optimum}{rounding}; certificate checked"
            ))
        }
        Some(Flaw::JoinsStrata { s, t }) => {
            let [s, t] = [s, t].map(|point| quoted(table.id(point)));
            Err(format!("invalid: the pair of {s} and {t} joins two strata"))
        }
        Some(Flaw::Invalid(error)) => {
            let reason = match *error.error() {
                Error::OutOfReach { s, t } => (solution.broken_condition(s, t))
                    .map(|it| format!(", under {}", it.name()))
                    .or_else(|| solution.plan.window.map(|it| format!("; the window has {it}"))),
                _ => None,
            };
            Err(format!("invalid: {}{}", error.describe(by_id(table)), reason.unwrap_or_default()))
        }
        Some(ref flaw @ Flaw::TooFewMatched { ref evidence, .. }) => {
            Err(format!("{}\nthe pairs are valid, but {flaw}", evidence.describe(by_id(table))))
        }
        Some(Flaw::NotOptimal { evidence, cost, excess }) => {
            let share = 100.0 * excess.to_f64() / optimum.to_f64().abs();
            let share =
                if share.is_normal() { format!(" ({}%)", brief(share)) } else { String::new() };
            let above = match excess.to_string().as_str() {
                "0" => {
                    format!(
                        "{beyond} the optimum {optimum} by no more than the positions' rounding"
                    )
                }
                _ => format!("{excess}{share} {beyond} the optimum {optimum}"),
            };
            let verdict = match solution.plan.aim {
                Aim::ClosePairs(_) if count > solution.pairs().len() => format!(
                    "but good pairs were shifted to make more: the distance is {cost}, and the optimum's is {optimum}; --partial asks for the most points served"
                ),
                Aim::AllServed | Aim::MostServed | Aim::ClosePairs(_) | Aim::BestScore => {
                    format!("and {measure} {cost}: {above}")
                }
                Aim::Penalty(_) if solution.study.costs.is_some() => format!(
                    "but worse with their penalties than the optimum: they {measure} {cost}, and the optimum {optimum}"
                ),
                Aim::Penalty(_) => format!(
                    "but the distance is too long for the penalties that it saves: it is {cost}, and the optimum's is {optimum}"
                ),
            };
            Err(format!("{}\nthe pairs are valid, {verdict}", evidence.describe(by_id(table))))
        }
    }
}
