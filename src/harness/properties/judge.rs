//! Judges any solver's answer: valid by the definition, and as cheap as the reference's.

use super::fault::{Fault, Verdict, require};
use super::panics;
use crate::harness::instance::{Answer, Coded, Exact, Instance, case};
use crate::harness::oracle;
use crate::{Matching, Side};

/// A solver under test. It fails by itself if it is a process that crashes or hangs.
pub(crate) type Solver<'a> = &'a dyn Fn(&Instance) -> Result<Answer, Fault>;

/// The flow reference takes tens of milliseconds here, and grows faster than n².
pub(super) const MOST_POINTS_FOR_FLOW: usize = 300;

/// The right answer: by flow, or for a large instance by the sweep, once its certificate checks.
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

/// The sweep's answer, judged by its certificate, or by counting if it is infeasible.
pub(super) fn certified<P: Coded>(instance: &Instance) -> Result<Answer, Fault> {
    let columns = instance.columns::<P>();
    let problem = columns.problem();
    let matching = problem.solve().ok();
    let is_short = Side::BOTH.into_iter().any(|side| instance.shortfall(side) > 0);
    require!(
        matching.is_none() == is_short,
        WrongFeasibility,
        "the totals of the bounds say otherwise"
    );
    if let Some(matching) = &matching {
        require_certified(&problem, matching)?;
    }
    Ok(answer_of(matching.as_ref()))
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

/// Runs a solver and judges it.
pub(crate) fn try_solver(solver: Solver<'_>, instance: &Instance) -> Result<(), Fault> {
    let answer = panics::catching(|| solver(instance))?;
    compare(instance, &answer, &reference(instance)?, Exact::default())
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
        let cost = answer.cost(instance);
        require!(cost >= Some(optimum), WrongCost, "the cost is below the optimum");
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

    for (side, degrees) in Side::BOTH.into_iter().zip(degrees(instance, pairs)) {
        for (index, (point, degree)) in instance.side(side).iter().zip(degrees).enumerate() {
            let id = || case::id(side, index);
            require!(
                degree >= point.bounds.demand,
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

pub(super) fn degrees(instance: &Instance, pairs: &[(usize, usize)]) -> [Vec<u32>; 2] {
    let mut degrees = instance.sides.each_ref().map(|side| vec![0; side.len()]);
    for &(s, t) in pairs {
        degrees[Side::S][s] += 1;
        degrees[Side::T][t] += 1;
    }
    degrees
}
