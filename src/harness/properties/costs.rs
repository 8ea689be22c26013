//! Holds a study of given costs, and the solver and the check below it, to the flow reference.

use super::auction::auction_tunings;
use super::fault::{Fault, Verdict, require};
use crate::harness::instance::priced::{PricedPairs, Softness, Storage};
use crate::harness::instance::{Aims, Answer, Exact, Matrix};
use crate::harness::oracle;
use crate::model::network::{Cells, CostMatrix, Network};
use crate::model::random::Random;
use crate::model::{Progress, Tuning};
use crate::study::design::conditions::StatedCondition;
use crate::study::design::costs::{CostNotation, StatedCosts};
use crate::study::design::metric::StatedRadius;
use crate::study::{Amount, Rules, Solution, Study, StudyError};
use crate::{Certificate, Error, Points, Side};

type Pairs = Vec<(usize, usize)>;

/// The input is a seed of eight bytes, and then a matrix in the sixth layout.
pub(crate) fn given_costs(bytes: &[u8]) -> Result<(), Fault> {
    let Some((seed, matrix)) = bytes.split_first_chunk() else { return Ok(()) };
    let Some(matrix) = Matrix::of_bytes(matrix) else { return Ok(()) };
    let case = PricedPairs::new(&matrix, u64::from_le_bytes(*seed));
    with_study(&case, |study| judge_study(&case, study)).map_err(|it| {
        let facts = format!("{} {case:?}", it.facts);
        it.facts(facts.trim_start())
    })
}

fn stored(case: &PricedPairs) -> CostMatrix<'_> {
    let (matrix, sizes) = (&case.matrix, case.matrix.sizes());
    match case.storage {
        Storage::Rows => CostMatrix::dense(sizes, Side::S, Cells::of_floats(matrix.costs())),
        Storage::Columns => {
            let columns = (0..sizes[1]).flat_map(|t| (0..sizes[0]).map(move |s| matrix.cost(s, t)));
            CostMatrix::dense(sizes, Side::T, Cells::of_floats(Vec::from_iter(columns)))
        }
        Storage::List => {
            let mut listed = Vec::from_iter(matrix.cells().filter(|it| it.1 != f64::INFINITY));
            Random::new(case.seed).shuffle(&mut listed);
            let (pairs, cells): (Vec<_>, Vec<_>) =
                listed.into_iter().map(|((s, t), cell)| ([s as u32, t as u32], cell)).unzip();
            CostMatrix::listed(sizes, &pairs, &Cells::of_floats(cells))
                .expect("no pair is repeated")
        }
    }
}

fn with_study<T>(case: &PricedPairs, job: impl FnOnce(Study<'_>) -> T) -> T {
    let costs = StatedCosts { matrix: stored(case).into(), notation: CostNotation::Floats };
    let columns = case.bounds.each_ref().map(|side| {
        let (demands, capacities): (Vec<_>, Vec<_>) =
            side.iter().map(|it| (it.demand, it.capacity)).unzip();
        (vec![0; side.len()], demands, capacities)
    });
    let [s, t] = columns.each_ref().map(|it| Points::new(&it.0).demands(&it.1).capacities(&it.2));
    let differ =
        case.colours.clone().map(|codes| StatedCondition::Differ { column: String::new(), codes });
    let radius =
        |it| StatedCondition::Radius(StatedRadius { amount: Amount::of_float(it), unit: None });
    let conditions = Vec::from_iter(differ.into_iter().chain(case.radius.map(radius)));
    let rules = Rules { maximize: case.are_scores, pairs: case.pair_count, ..Rules::new() };
    let rules = match case.softness {
        Softness::Usual => rules,
        Softness::Partial => rules.partial(),
        Softness::RequireAll => rules.require_all(),
        Softness::Penalty(cost) => rules.penalty(Amount::of_float(cost)),
    };
    let labels = ["a", "b"].map(str::to_owned);
    let study =
        Study { costs: Some(&costs), conditions: &conditions, rules, ..Study::decimals(s, t, 0) };
    let study = study.seed(case.seed);
    job(case
        .strata
        .as_ref()
        .map_or(study, |[s, t]| study.strata(&labels, [s, t]).expect("each has a label")))
}

fn judge_study(case: &PricedPairs, study: Study<'_>) -> Result<(), Fault> {
    let solved = study.solve();
    let refusal = if let Err(StudyError::Refused(it)) = &solved { Some(it.error()) } else { None };
    let is_refused = matches!(refusal, Some(Error::BadCost { .. }));
    require!(is_refused == case.is_unsound(), NotRefused, "just a NaN or -inf must be refused");
    let (terms, penalty, _) = case.terms();
    let may_blur = may_blur(case);
    if is_refused || may_blur && matches!(refusal, Some(Error::FarCost { .. })) {
        return Ok(());
    }

    let edges = case.matrix.cells().filter_map(|(pair, _)| Some((pair, case.cost(pair)?)));
    let (solution, best) = match (
        solved,
        oracle::edges_by_flow((case.bounds.clone(), terms), edges.collect(), penalty),
    ) {
        (Ok(solution), Answer::Pairs(best)) => (solution, best),
        (Err(StudyError::Infeasible(_)), Answer::Infeasible) => return Ok(()),
        (Ok(_), _) => {
            return Err(Fault::new(
                Verdict::WrongFeasibility,
                "an infeasible matrix got an answer",
            ));
        }
        (Err(error), _) => return Err(Fault::new(Verdict::WrongFeasibility, error.to_string())),
    };
    let optimum = case
        .aims(&best)
        .ok_or(Fault::new(Verdict::ReferencesDisagree, "the flow is no matching"))?;
    let pairs = Vec::from_iter(solution.pairs());
    require_optimal(case, &pairs, solution.error_bound(), optimum)?;
    let total = case.matrix.total(&pairs).map(Exact::signed_float);
    require!(
        total == Some(solution.cost().to_f64()),
        WrongCost,
        "the total is not that of the pairs"
    );
    require!(
        case.strata.is_some() || pairs.is_sorted(),
        BrokenPromise,
        "the pairs are out of order"
    );

    if solution.error_bound().is_none() {
        judge_verdicts(case, &solution, best, optimum)?;
    }
    match &solution.plan.network {
        Some(plan) if case.strata.is_none() && !may_blur => {
            judge_tuned(case, (&plan.network, Tuning::EAGER), optimum)?;
            auction_tunings().into_iter().try_for_each(|(tuning, name)| {
                judge_tuned(case, (&plan.network, tuning), optimum).map_err(|it| it.under(name))
            })
        }
        _ => Ok(()),
    }
}

/// Whether a size that stands for infinity has another beside it.
fn may_blur(case: &PricedPairs) -> bool {
    let all = case.matrix.costs().iter().copied().chain([case.terms().1.nearest_float()]);
    let mut sizes = all.map(f64::abs).filter(|it| it.is_finite());
    let largest = sizes.clone().fold(0.0, f64::max);
    largest >= 1e20 && sizes.any(|it| it != largest && it >= f64::min(1e20, largest / 1e6))
}

fn require_optimal(
    case: &PricedPairs,
    pairs: &Pairs,
    error_bound: Option<f64>,
    optimum: Aims<Exact>,
) -> Result<(), Fault> {
    let aims =
        case.aims(pairs).ok_or(Fault::new(Verdict::InvalidPairs, "the pairs are no matching"))?;
    let allowance = Exact::of_float(error_bound.unwrap_or(0.0)) * case.terms().2;
    // Prices may pass through a penalty or the lowest cost, but a lone sentinel must not count.
    let far = if may_blur(case) { f64::INFINITY } else { 1e20 };
    let cells = case.matrix.costs().iter().map(|&it| if case.are_scores { -it } else { it });
    let lowest = cells.filter(|it| it.abs() < far).fold(-1e-290, f64::min);
    let own = pairs.iter().map(|&(s, t)| case.matrix.cost(s, t).abs()).filter(|&it| it < far);
    let size = own.chain([-lowest]).map(Exact::of_float).sum::<Exact>() + case.terms().1;
    // Pairs that are all sentinels or free give a finer grid nothing to go by.
    let is_free = pairs
        .iter()
        .all(|&(s, t)| !(f64::MIN_POSITIVE..far).contains(&case.matrix.cost(s, t).abs()));
    require!(is_free || allowance <= size >> 20, BrokenPromise, "the error bound says too little");
    require!(aims >= optimum, ReferencesDisagree, "the flow is not optimal");
    require!(aims <= optimum + Aims::costing(allowance), WrongCost, "the pairs are not optimal");
    Ok(())
}

/// The reference's pairs, and small changes to them, must pass just if they are optimal.
fn judge_verdicts(
    case: &PricedPairs,
    solution: &Solution<'_>,
    mut pairs: Pairs,
    optimum: Aims<Exact>,
) -> Result<(), Fault> {
    let (mut random, [rows, columns]) = (Random::new(case.seed), case.matrix.sizes());
    for _ in 0..if rows * columns > 0 { 3 } else { 1 } {
        let verdict = solution.verify(&pairs);
        let (passes, is_optimal) = (verdict.is_ok(), case.aims(&pairs) == Some(optimum));
        require!(
            passes == is_optimal,
            WrongCertificate,
            "some pairs are misjudged",
            "{pairs:?}: {verdict:?}"
        );
        let (one, other) = (random.below(pairs.len()), random.below(pairs.len()));
        match random.below(4) {
            kind if kind == 0 || pairs.is_empty() => {
                pairs.push((random.below(rows), random.below(columns)))
            }
            1 => _ = pairs.swap_remove(one),
            2 => pairs[one].1 = random.below(columns),
            _ => (pairs[one].1, pairs[other].1) = (pairs[other].1, pairs[one].1),
        }
    }
    Ok(())
}

/// The same on the paths for large inputs.
fn judge_tuned(
    case: &PricedPairs,
    (network, tuning): (&Network, Tuning),
    optimum: Aims<Exact>,
) -> Result<(), Fault> {
    let (mut network, progress) = (network.clone(), Progress::unwatched());
    (network.tuning, network.pair_count) = (tuning, case.pair_count);
    let failed = |error: Error| Fault::new(Verdict::WrongCertificate, error.to_string());
    let solved = network.solve_sharply(|it| Certificate::with_matching::<f64>(it, &progress));
    let (finer, matching, proof) = solved.map_err(failed)?;
    proof
        .check_network(finer.as_ref().unwrap_or(&network), &matching.ends, &progress)
        .map_err(failed)?;
    require_optimal(case, &matching.pairs().collect(), matching.error_bound(), optimum)
}
