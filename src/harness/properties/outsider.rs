//! Judges somebody else's answer, which may be a cost alone, may be reckoned in floats, and need
//! only be as good as its solver promises.

use super::fault::{Fault, Verdict, require};
use super::judge::{compare, most_pairs, reference, require_valid};
use crate::harness::instance::{Answer, Exact, Instance, Judged, Promise, float_of};
use crate::model::Demands;

pub(crate) fn judge_answer(
    instance: &Instance,
    answer: &Answer,
    promise: Promise,
) -> Result<(), Fault> {
    match (answer, promise.judged) {
        (Answer::Skip, _) => Ok(()),
        (Answer::Refused, _) => {
            Err(Fault::new(Verdict::WrongFeasibility, "a valid instance was refused"))
        }
        (_, Judged::Cost) => judge_cost(instance, answer, promise.tolerance),
        (_, Judged::Count) => judge_count(instance, answer).map_err(|fault| fault.answer(answer)),
    }
}

fn judge_cost(instance: &Instance, answer: &Answer, tolerance: f64) -> Result<(), Fault> {
    let best = reference(instance)?;
    let Some(optimum) = best.cost(instance) else {
        return compare(instance, answer, &best, Exact::default());
    };
    let allowance = allowance(instance) + optimum.times_share(tolerance);
    let overflows = optimum + allowance > Exact::of_float(f64::MAX);
    match in_own_type(instance, answer, optimum, tolerance)? {
        Answer::FloatCost(f64::INFINITY) if overflows => Ok(()),
        answer => compare(instance, &answer, &best, allowance),
    }
}

fn judge_count(instance: &Instance, answer: &Answer) -> Result<(), Fault> {
    let count = match answer {
        Answer::Pairs(pairs) => {
            // The optimum may have fewer pairs, and an exact solver is not to fail for that.
            if judge_cost(instance, answer, 0.0).is_ok() {
                return Ok(());
            }
            require_valid(&instance.with_terms(|terms| terms.demands = Demands::Soft), pairs)?;
            pairs.len() as f64
        }
        &Answer::Cost(count) => count as f64,
        &Answer::FloatCost(count) => count,
        _ => return judge_cost(instance, answer, 0.0),
    };
    let most = most_pairs(instance)?.min(instance.pair_count().unwrap_or(usize::MAX)) as f64;
    require!(count >= most, WrongCost, "more pairs could be made", "{count} of {most} are");
    let facts = format!("it is {most}, and a number alone is taken for the count of pairs");
    require!(count == most, WrongCost, "the count is above the most pairs", "{facts}");
    Ok(())
}

/// For a solver that states a `total` beside its pairs. It may leave out the penalties.
pub(crate) fn require_total(
    instance: &Instance,
    pairs: &[(usize, usize)],
    total: &Answer,
    Promise { judged, tolerance }: Promise,
) -> Result<(), Fault> {
    let answer = Answer::Pairs(pairs.to_vec());
    let is_count = judged == Judged::Count && *total == Answer::Cost(pairs.len() as u128);
    if is_count || require_valid(instance, pairs).is_err() {
        return Ok(()); // Judging the pairs will say what is wrong with them.
    }
    let is_stated = |cost: Exact| {
        let stated = in_own_type(instance, total, cost, tolerance)?.cost(instance);
        let allowance = allowance(instance) + cost.times_share(tolerance);
        let cost = cost.min(Exact::of_float(f64::INFINITY));
        Ok(stated.is_some_and(|it| it.distance(cost) <= allowance))
    };
    match [Exact::length(instance, pairs), instance.aims(pairs).cost].map(is_stated) {
        [Ok(true), _] | [_, Ok(true)] => Ok(()),
        [Err(fault), _] => Err(fault),
        _ => {
            let fault = Fault::new(Verdict::WrongCost, "the stated total is not that of the pairs");
            Err(fault.facts(format_args!("it states {}", total.describe(instance))).answer(&answer))
        }
    }
}

/// The answer with any cost in the type of the instance's costs. A fraction where those are whole
/// stands for the `right` cost if it is within the tolerance of that.
fn in_own_type(
    instance: &Instance,
    answer: &Answer,
    right: Exact,
    tolerance: f64,
) -> Result<Answer, Fault> {
    Ok(match *answer {
        Answer::Cost(cost) if instance.has_float_costs() => Answer::FloatCost(cost as f64),
        Answer::FloatCost(cost) if !instance.has_float_costs() => {
            let right = right.whole();
            let miss = (cost - right as f64).abs();
            if tolerance > 0.0 && miss <= tolerance * right as f64 {
                return Ok(Answer::Cost(right));
            }
            let is_whole = cost >= 0.0 && cost.fract() == 0.0;
            require!(
                is_whole || tolerance == 0.0,
                WrongCost,
                "the cost is not within the tolerance",
                "it is {cost}"
            );
            let advice = match miss <= 1e-6 * right.max(1) as f64 {
                true => format!(
                    ", which is nearly {right}; --floats or --tolerance allows for rounding"
                ),
                false => String::new(),
            };
            require!(
                is_whole,
                WrongCost,
                "the cost is no sum of whole distances",
                "it is {cost}{advice}"
            );
            Answer::Cost(cost as u128)
        }
        Answer::FloatCost(cost) => {
            require!(!cost.is_nan(), WrongCost, "the cost is not a number");
            answer.clone()
        }
        _ => answer.clone(),
    })
}

/// How far arithmetic in `f64` may stray. A total has up to n terms, and each sum is rounded by a
/// part in 2^53 of up to n distances or penalties.
fn allowance(instance: &Instance) -> Exact {
    if !instance.has_float_costs() {
        return Exact::default();
    }
    if !instance.space.is_line() || instance.has_general_bounds() {
        // There may be a term for every pair, and each is rounded again for each column.
        let pairs = instance.len().pow(2);
        let penalty = instance.penalty_code().map(|code| Exact::of_length(instance, code));
        let largest = instance.longest().max(penalty.unwrap_or_default()) * pairs as i64;
        return (largest >> 52) * instance.len() as i64 + instance.rounding(largest);
    }
    let magnitudes = instance.points().map(|point| float_of(point.position).abs());
    let largest = magnitudes.chain(instance.penalty_code().map(f64::from_bits)).fold(0.0, f64::max);
    Exact::of_float(largest * f64::EPSILON) * (instance.len() as i64).pow(2)
}
