//! Judges an answer: valid by the definition, and as cheap as the reference's.

use super::fault::{Fault, Verdict, require};
use crate::harness::instance::{Answer, Coded, Exact, Instance, case};
use crate::harness::oracle;
use crate::model::Demands;
use crate::{Error, Matching, Side};

/// Which of the library's solvers is under test.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Solver {
    /// Those that find degrees, and so take only what [suits the sweeps](Instance::suits_sweeps).
    Sweeps,
    Network,
}

/// The flow reference takes tens of milliseconds here, and grows faster than n².
pub(crate) const MOST_POINTS_FOR_FLOW: usize = 300;

/// The right answer: by flow, or for a large instance by the library, once its certificate checks.
pub(crate) fn reference(instance: &Instance) -> Result<Answer, Fault> {
    if instance.len() <= MOST_POINTS_FOR_FLOW {
        let answer = oracle::by_flow(instance);
        if let Answer::Pairs(pairs) = &answer {
            require_valid(instance, pairs)
                .map_err(|fault| Fault { verdict: Verdict::ReferencesDisagree, ..fault })?;
        }
        Ok(answer)
    } else if instance.floats {
        certified::<f64>(instance)
    } else {
        certified::<i64>(instance)
    }
}

/// The library's answer, judged by its certificate, or by [`is_feasible`] if it has none.
pub(super) fn certified<P: Coded>(instance: &Instance) -> Result<Answer, Fault> {
    let columns = instance.columns::<P>();
    let answer = if instance.space.is_line() {
        let problem = columns.problem();
        let matching = problem.solve().ok();
        matching.iter().try_for_each(|matching| require_certified(&problem, matching))?;
        answer_of(matching.as_ref())
    } else {
        // This solver returns only what has passed its certificate.
        answer_of(columns.network().solve().ok().as_ref())
    };
    require!(
        answer != Answer::Infeasible || !is_feasible(instance)?,
        WrongFeasibility,
        "a large feasible instance is refused"
    );
    Ok(answer)
}

/// By counting for a plain instance. Otherwise from optima with soft demands, which can be
/// certified.
fn is_feasible(instance: &Instance) -> Result<bool, Fault> {
    if instance.is_plain() {
        return Ok(Side::BOTH.into_iter().all(|side| instance.shortfall(side) == 0));
    }
    if let Some(pairs) = instance.pair_count()
        && pairs > most_pairs(instance)?
    {
        return Ok(false);
    }
    Ok(instance.is_partial() || soft_optimum(instance)?.1 == 0)
}

/// If one side demands all that it can take and the other nothing, every pair meets one demand.
pub(super) fn most_pairs(instance: &Instance) -> Result<usize, Fault> {
    // The sweeps need that to be a side whose capacities are at most 1.
    let side = if instance.supports_demands(Side::S) { Side::T } else { Side::S };
    let others = instance.side(side.other()).len() as u32;
    let mut eager = instance.with_each(|point| point.bounds.demand = 0);
    for point in &mut eager.sides[side] {
        point.bounds.demand = point.bounds.capacity.min(others);
    }
    eager.terms.pair_count = None;
    Ok(soft_optimum(&eager)?.0.len())
}

/// The best pairs, and the demand that they leave unmet, once demands are soft. Any pair count must
/// be possible then.
pub(super) fn soft_optimum(instance: &Instance) -> Result<(Vec<(usize, usize)>, i64), Fault> {
    let soft = instance.with_terms(|terms| terms.demands = Demands::Soft);
    match reference(&soft)? {
        Answer::Pairs(pairs) => {
            let unmet = soft.aims(&pairs).unmet;
            Ok((pairs, unmet))
        }
        _ => Err(Fault::new(Verdict::ReferencesDisagree, "soft demands are called infeasible")),
    }
}

/// The matching, or `None` if the error says that there is none. Any other error is a fault.
pub(super) fn require_verdict<P: Coded>(
    result: &Result<Matching<P>, Error>,
) -> Result<Option<&Matching<P>>, Fault> {
    match result {
        Ok(matching) => Ok(Some(matching)),
        Err(error) if error.is_infeasible() => Ok(None),
        Err(error @ Error::NotProved { .. }) => {
            Err(Fault::new(Verdict::WrongCertificate, "the solver fails its own check")
                .facts(error))
        }
        Err(error) => Err(Fault::new(Verdict::BrokenPromise, "an unexpected error").facts(error)),
    }
}

pub(super) fn error_bound<P: Coded>(matching: &Matching<P>) -> Exact {
    Exact::of_float(matching.error_bound().unwrap_or(0.0))
}

/// No stated bound may be above this: a small share of the cost, and a few of the least floats a pair.
pub(super) fn greatest_bound(instance: &Instance, cost: Exact) -> Exact {
    (cost >> 20) + Exact::from(instance.len().pow(2) as u128 + 4)
}

/// How far above the reference's a matching's cost may be: by the bound that it states, if that is small,
/// and by the harness's own rounding of both.
pub(super) fn allowance<P: Coded>(instance: &Instance, matching: &Matching<P>) -> Exact {
    let cost = instance.aims(&matching.pairs().collect::<Vec<_>>()).cost;
    error_bound(matching).min(greatest_bound(instance, cost)) + instance.rounding(cost) * 2
}

pub(super) fn require_certified<P: Coded>(
    problem: &crate::Problem<'_, P>,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    let checked =
        problem.certify(matching.pairs()).and_then(|proof| proof.check(problem, matching.pairs()));
    checked.map_err(|error| {
        let fault = Fault::new(Verdict::WrongCertificate, "the solver's pairs are not certified");
        fault.facts(error).answer(&answer_of(Some(matching)))
    })
}

pub(super) fn answer_of<P: Coded>(matching: Option<&Matching<P>>) -> Answer {
    matching.map_or(Answer::Infeasible, |matching| Answer::Pairs(matching.pairs().collect()))
}

/// `allowance` is how far above the optimum the cost may be: nothing, unless floats were rounded.
pub(super) fn compare(
    instance: &Instance,
    answer: &Answer,
    reference: &Answer,
    allowance: Exact,
) -> Result<(), Fault> {
    let judge = || {
        let Some(optimum) = reference.cost(instance) else {
            require!(
                *answer == Answer::Infeasible,
                WrongFeasibility,
                "an infeasible instance got an answer"
            );
            return Ok(());
        };
        require!(
            *answer != Answer::Infeasible,
            WrongFeasibility,
            "a feasible instance was called infeasible"
        );
        if let Answer::Pairs(pairs) = answer {
            require_valid(instance, pairs)?;
        }
        if let (Answer::Pairs(pairs), Answer::Pairs(best), true) =
            (answer, reference, instance.is_partial())
        {
            let [own, best] = [pairs, best].map(|pairs| instance.aims(pairs));
            require!(own.alone <= best.alone, WrongCost, "more points could have a partner");
            require!(own.unmet <= best.unmet, WrongCost, "more demand could be met");
            let is_equal = (own.alone, own.unmet) == (best.alone, best.unmet);
            require!(is_equal, ReferencesDisagree, "more is matched than in the optimum");
        }
        let cost = answer.cost(instance);
        // Pairs are measured exactly, but a cost alone may have been rounded either way.
        // So may the library's optimum, where that is the reference.
        let is_exact = matches!(answer, Answer::Pairs(_))
            && (instance.len() <= MOST_POINTS_FOR_FLOW || !instance.has_rounded_costs());
        let least = if is_exact { optimum } else { optimum - allowance };
        require!(cost >= Some(least), WrongCost, "the cost is below the optimum");
        require!(cost <= Some(optimum + allowance), WrongCost, "the cost is above the optimum");
        Ok(())
    };
    judge().map_err(|fault| fault.answer(answer))
}

/// The definition of a matching.
pub(super) fn require_valid(instance: &Instance, pairs: &[(usize, usize)]) -> Result<(), Fault> {
    let [in_s, in_t] = instance.sides.each_ref().map(Vec::len);
    require!(
        pairs.iter().all(|&(s, t)| s < in_s && t < in_t),
        InvalidPairs,
        "a pair names no point"
    );
    let mut sorted = pairs.to_vec();
    sorted.sort_unstable();
    require!(sorted.windows(2).all(|two| two[0] != two[1]), InvalidPairs, "a pair is repeated");
    require!(
        pairs.iter().all(|&(s, t)| instance.is_in_reach(s, t)),
        InvalidPairs,
        "a pair is out of reach"
    );
    require!(
        instance.pair_count().is_none_or(|wanted| wanted == pairs.len()),
        InvalidPairs,
        "the number of pairs is wrong"
    );

    for (side, degrees) in Side::BOTH.into_iter().zip(instance.degrees(pairs)) {
        for (index, (point, degree)) in instance.side(side).iter().zip(degrees).enumerate() {
            let id = || case::id(side, index);
            require!(
                degree >= point.bounds.demand || instance.is_partial(),
                InvalidPairs,
                "a demand is not met",
                "{} is in {degree} pairs",
                id()
            );
            require!(
                degree <= point.bounds.capacity,
                InvalidPairs,
                "a capacity is exceeded",
                "{} is in {degree} pairs",
                id()
            );
        }
    }
    Ok(())
}
