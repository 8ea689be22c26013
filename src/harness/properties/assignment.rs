//! Judges an answer to a matrix.

use std::collections::BTreeSet;

use super::fault::{Fault, Verdict, require};
use crate::harness::instance::{Answer, Exact, LEAST_SENTINEL, Matrix, MatrixFeature, cost_text};
use crate::harness::oracle;

type Pairs<'a> = &'a [(usize, usize)];

/// Up to this size, exhaustive search must agree with the flow.
const MOST_CELLS_FOR_SEARCH: usize = 16;
/// A solver in floats may miss by one part in two to this power. That is 10^-11, or 65,000 roundings.
const FLOAT_BITS: u32 = 36;

pub(crate) fn best_assignment(matrix: &Matrix) -> Result<Answer, Fault> {
    if matrix.has(MatrixFeature::Invalid) {
        return Ok(Answer::Refused);
    }
    let best = oracle::assignment_by_flow(matrix);
    let total = |answer: &Answer| match answer {
        Answer::Pairs(pairs) => require_assignment(matrix, pairs)
            .map(Some)
            .map_err(|fault| Fault { verdict: Verdict::ReferencesDisagree, ..fault }),
        _ => Ok(None),
    };
    let by_flow = total(&best)?;
    if matrix.costs().len() <= MOST_CELLS_FOR_SEARCH {
        let by_search = total(&oracle::assignment_by_search(matrix))?;
        require!(
            by_flow == by_search,
            ReferencesDisagree,
            "the flow misses the best of all assignments"
        );
    }
    Ok(best)
}

/// The definition of an assignment. Returns its total.
fn require_assignment(matrix: &Matrix, pairs: Pairs<'_>) -> Result<Exact, Fault> {
    let (rows, columns): (BTreeSet<usize>, BTreeSet<usize>) = pairs.iter().copied().unzip();
    let is_inside = rows.last() < Some(&matrix.rows()) && columns.last() < Some(&matrix.columns());
    require!(is_inside, InvalidPairs, "a pair names no cell");
    require!(
        rows.len().min(columns.len()) == pairs.len(),
        InvalidPairs,
        "a row or a column has two partners"
    );
    let (count, wanted) = (pairs.len(), matrix.pair_count());
    require!(
        count == wanted,
        InvalidPairs,
        "a point of the smaller side has no partner",
        "{count} of {wanted} have one"
    );
    matrix.total(pairs).ok_or(Fault::new(Verdict::InvalidPairs, "a forbidden pair is used"))
}

/// How far a cost may be from that of these pairs, whose solver promises this `tolerance`.
fn allowance(matrix: &Matrix, pairs: Pairs<'_>, tolerance: f64) -> Exact {
    let promised = matrix.total(pairs).unwrap_or_default().size().times_share(tolerance);
    if !matrix.has(MatrixFeature::Floats) && !matrix.has(MatrixFeature::Extreme) {
        return promised;
    }
    // Any solver's prices may pass through the lowest cost, though the optimum leaves it out.
    let lowest =
        matrix.costs().iter().copied().filter(|&it| it > -LEAST_SENTINEL).fold(0.0, f64::min);
    let own = pairs.iter().map(|&(row, column)| matrix.cost(row, column));
    promised
        + (own.chain([lowest]).map(|it| Exact::of_float(it.abs())).sum::<Exact>() >> FLOAT_BITS)
}

/// How far a cost alone is from a total. One beyond the floats is rightly infinite.
fn miss(stated: &Answer, total: Exact) -> Option<Exact> {
    let [low, high] = [f64::NEG_INFINITY, f64::INFINITY].map(Exact::of_float);
    match *stated {
        Answer::Cost(cost) => Some(Exact::of_whole(cost) - total),
        Answer::FloatCost(cost) if !cost.is_nan() => {
            Some(Exact::of_float(cost) - total.clamp(low, high))
        }
        _ => None,
    }
}

pub(crate) fn judge_assignment(
    matrix: &Matrix,
    answer: &Answer,
    tolerance: f64,
) -> Result<(), Fault> {
    let judge = || {
        let is_infeasible = matches!(answer, Answer::Infeasible | Answer::FloatCost(f64::INFINITY));
        let best = match best_assignment(matrix)? {
            Answer::Pairs(best) => best,
            Answer::Refused => {
                require!(*answer == Answer::Refused, NotRefused, "a matrix with a NaN was taken");
                return Ok(());
            }
            _ => {
                require!(
                    *answer != Answer::Refused,
                    WrongFeasibility,
                    "a valid matrix was refused"
                );
                require!(is_infeasible, WrongFeasibility, "an infeasible matrix got an answer");
                return Ok(());
            }
        };
        require!(*answer != Answer::Refused, WrongFeasibility, "a valid matrix was refused");
        require!(
            *answer != Answer::Infeasible,
            WrongFeasibility,
            "a feasible matrix was called infeasible"
        );
        let (optimum, allowance) =
            (require_assignment(matrix, &best)?, allowance(matrix, &best, tolerance));
        let excess = match answer {
            Answer::Pairs(pairs) => require_assignment(matrix, pairs)? - optimum,
            total => miss(total, optimum)
                .ok_or(Fault::new(Verdict::WrongCost, "the cost is not a number"))?,
        };
        let by = || cost_text(excess.size().nearest_float());
        require!(excess <= allowance, WrongCost, "the cost is above the optimum", "by {}", by());
        require!(
            excess.size() <= allowance,
            WrongCost,
            "the cost is below the optimum",
            "by {}",
            by()
        );
        Ok(())
    };
    if *answer == Answer::Skip { Ok(()) } else { judge().map_err(|fault| fault.answer(answer)) }
}

/// For a solver that states a `total` beside its pairs.
pub(crate) fn require_assignment_total(
    matrix: &Matrix,
    pairs: Pairs<'_>,
    total: &Answer,
    tolerance: f64,
) -> Result<(), Fault> {
    // Judging the pairs will say what is wrong with them.
    let Ok(own) = require_assignment(matrix, pairs) else { return Ok(()) };
    let is_theirs =
        miss(total, own).is_some_and(|it| it.size() <= allowance(matrix, pairs, tolerance));
    require!(
        is_theirs,
        WrongCost,
        "the stated total is not that of the pairs",
        "it states {}",
        matrix.outcome(total)
    );
    Ok(())
}
