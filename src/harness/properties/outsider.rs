//! Judges somebody else's answer, which may be a cost alone and may be reckoned in floats.

use super::fault::{Fault, Verdict, require};
use super::judge::{compare, reference, require_valid};
use crate::harness::instance::{Answer, Exact, Instance, float_of};

pub(crate) fn judge_answer(instance: &Instance, answer: &Answer) -> Result<(), Fault> {
    if *answer == Answer::Skip {
        return Ok(());
    }
    let (answer, best) = (in_own_type(instance, answer)?, reference(instance)?);
    let overflows = |cost: Exact| cost + allowance(instance) > Exact::of_float(f64::MAX);
    if answer == Answer::FloatCost(f64::INFINITY) && best.cost(instance).is_some_and(overflows) {
        return Ok(());
    }
    compare(instance, &answer, &best, allowance(instance))
}

/// For a solver that states a `total` beside its pairs. It may leave out the penalties.
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) fn require_total(
    instance: &Instance,
    pairs: &[(usize, usize)],
    total: &Answer,
) -> Result<(), Fault> {
    let answer = Answer::Pairs(pairs.to_vec());
    if require_valid(instance, pairs).is_err() {
        return Ok(()); // Judging the pairs will say what is wrong with them.
    }
    let stated = in_own_type(instance, total)?.cost(instance);
    let most = Exact::of_float(f64::INFINITY);
    let is_stated =
        |cost: Exact| stated.is_some_and(|it| it.distance(cost.min(most)) <= allowance(instance));
    if is_stated(Exact::length(instance, pairs)) || is_stated(instance.aims(pairs).cost) {
        return Ok(());
    }
    let fault = Fault::new(Verdict::WrongCost, "the stated total is not that of the pairs");
    Err(fault.facts(format_args!("it states {}", total.describe(instance))).answer(&answer))
}

/// The answer with any cost in the type of the instance's costs.
fn in_own_type(instance: &Instance, answer: &Answer) -> Result<Answer, Fault> {
    Ok(match *answer {
        Answer::Cost(cost) if instance.has_float_costs() => Answer::FloatCost(cost as f64),
        Answer::FloatCost(cost) if !instance.has_float_costs() => {
            let is_whole = cost >= 0.0 && cost.fract() == 0.0;
            require!(is_whole, WrongCost, "the cost is no sum of whole distances", "it is {cost}");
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
