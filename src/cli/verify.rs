//! `linematch verify`

use std::path::PathBuf;

use super::announce;
use super::input::{InputFlags, require_one_standard_input};
use super::progress::Progress;
use super::solution::{Study, with_study};
use super::stop::Stop;
use crate::table::{Measure, PairsError, Stratum, Table, quoted, read_pairs};
use crate::{Algorithm, Error, Side};

#[derive(clap::Args)]
#[command(
    override_usage = "linematch verify [OPTIONS] <FILE> <PAIRS>\n       \
                      linematch verify [OPTIONS] <S_FILE> <T_FILE> <PAIRS>",
    after_help = "Example:\n  linematch verify study.csv pairs.csv --side treat --position score --capacity-s 4"
)]
pub(super) struct Args {
    /// The points as for solve, and then CSV with an S id and a T id on each line
    #[arg(value_name = "FILE", required = true, num_args = 2..=3)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

type Pairs = Vec<(usize, usize)>;

/// The line to print, and whether the matching passed.
type Judgement = Result<String, String>;

pub(super) fn run(args: &Args) -> Result<(), Stop> {
    require_one_standard_input(&args.files)?;
    let (point_files, pairs_file) = args.files.split_at(args.files.len() - 1);
    let progress = Progress::new();
    let table = args.input.table(point_files, &progress)?;
    table.remarks.iter().for_each(|remark| progress.note(remark));

    let source = args.input.source(&pairs_file[0])?;
    source.remark.iter().for_each(|remark| progress.note(remark));
    let ids = Side::BOTH.map(|side| table.ids_of(side));
    let judgement = match read_pairs(source, ids, args.input.guard()) {
        Ok(pairs) => with_study!(judge(&table, &pairs, args.input.skip_infeasible, &progress))?,
        Err(PairsError::UnknownId(error)) => Err(format!("invalid: {error}")),
        Err(PairsError::Unreadable(error)) => return Err(error.into()),
    };
    drop(progress);
    let (Ok(line) | Err(line)) = &judgement;
    announce(line);
    judgement.map(drop).map_err(|_| Stop::CheckFailed)
}

fn judge<P: Measure>(
    study: Study<'_, P>,
    pairs: &Pairs,
    skip_infeasible: bool,
    progress: &Progress,
) -> Result<Judgement, Stop> {
    let solution = study.solve(Algorithm::Sweep, progress)?;
    solution.require_feasible(skip_infeasible)?;
    let by_stratum = match split_by_stratum(study.table, pairs) {
        Ok(by_stratum) => by_stratum,
        Err(cause) => return Ok(Err(format!("invalid: {cause}"))),
    };

    let mut first_flaw = None;
    for (stratum, pairs) in study.table.strata.iter().zip(&by_stratum) {
        let pairs = pairs.iter().copied();
        let checked = study.problem(stratum).and_then(|problem| {
            if pairs.len() == 0 && problem.require_feasible().is_err() {
                return Ok(()); // It was skipped.
            }
            problem.certify(pairs.clone())?.check(&problem, pairs)
        });
        match checked {
            Ok(()) => {}
            Err(error @ (Error::NotOptimal { .. } | Error::NotProved { .. })) => {
                first_flaw.get_or_insert_with(|| study.describe(stratum, &error));
            }
            Err(error) => return Ok(Err(format!("invalid: {}", study.describe(stratum, &error)))),
        }
    }

    let optimum = solution.cost();
    let Some(flaw) = first_flaw else {
        let rounding = solution
            .error_bound()
            .map(|bound| format!(", to within {bound:e}"))
            .unwrap_or_default();
        return Ok(Ok(format!(
            "optimal: {} pairs, cost {}{rounding}; certificate checked",
            pairs.len(),
            study.text(optimum)
        )));
    };
    let cost = pairs.iter().fold(P::Cost::default(), |sum, &(s, t)| sum + study.distance(s, t));
    let excess = if cost > optimum { cost - optimum } else { P::Cost::default() };
    let share = 100.0 * P::cost_as_f64(excess) / P::cost_as_f64(optimum);
    let share = if share.is_finite() {
        format!(" ({}%)", super::output::summary::brief(share))
    } else {
        String::new()
    };
    let [cost, excess, optimum] = [cost, excess, optimum].map(|cost| study.text(cost));
    Ok(Err(format!(
        "{flaw}\nthe pairs are valid, and cost {cost}: {excess}{share} above the optimum {optimum}"
    )))
}

/// Each stratum's pairs, indexed from that stratum's first points.
fn split_by_stratum(table: &Table, pairs: &Pairs) -> Result<Vec<Pairs>, String> {
    let mut by_stratum = vec![Vec::new(); table.strata.len()];
    for &(s, t) in pairs {
        let number = table.strata.partition_point(|stratum| stratum.points[0].end <= s);
        let Stratum { points: [in_s, in_t], .. } = &table.strata[number];
        if !in_t.contains(&t) {
            let [s, t] = [table.id(Side::S, s), table.id(Side::T, t)].map(quoted);
            return Err(format!("the pair of {s} and {t} joins two strata"));
        }
        by_stratum[number].push((s - in_s.start, t - in_t.start));
    }
    Ok(by_stratum)
}
