//! The network solver agrees with the references and with the sweeps, on every path.

use super::promises;
use crate::harness::instance::{Answer, Coded, Exact, Instance, by_position};
use crate::harness::properties::agreement::searched;
use crate::harness::properties::fault::{Fault, Verdict, require};
use crate::harness::properties::judge::{answer_of, compare, reference, require_certified};
use crate::harness::properties::promises::require_true_cost;
use crate::harness::properties::refusal::require_true_facts;
use crate::model::Tuning;
use crate::{Algorithm, Error, Matching};

/// The lowered thresholds make a solve take many rounds, each of which finds little.
const MOST_POINTS_FOR_EAGER: usize = 400;

pub(crate) fn against_flow(instance: &Instance) -> Result<(), Fault> {
    by_position!(agrees(instance, &reference(instance)?))
}

pub(crate) fn against_search(instance: &Instance) -> Result<(), Fault> {
    by_position!(agrees(instance, &searched(instance)?))
}

/// Any other instance is first moved to the nearest that the sweeps solve.
pub(crate) fn against_sweeps(instance: &Instance) -> Result<(), Fault> {
    against_problem(&instance.clone().flattened())
}

/// For an instance on the line, whichever solver `Problem` chooses for it.
pub(crate) fn against_problem(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        let swept = columns.problem().solve();
        // The sweeps' own promises have their own targets.
        match &swept {
            _ if instance.suits_sweeps() => {}
            Ok(matching) => {
                promises::require_kept(instance, matching)?;
                require_certified(&columns.problem(), matching)?;
            }
            Err(error) => require_true_facts(instance, error)?,
        }
        let swept = swept.ok();
        let aims = |pairs: Vec<_>| instance.aims(&pairs);
        for tuning in tunings(instance) {
            let result = columns.network().tuned(tuning).solve();
            match (&swept, require_verdict(&result)?) {
                // Then both round to the same grid, and only there are their optima equal.
                (Some(swept), Some(own)) if swept.error_bound().is_some() => {
                    let [swept, found] = [swept.pairs().collect(), own.pairs().collect()].map(aims);
                    let are_near = (swept.alone, swept.unmet) == (found.alone, found.unmet)
                        && swept.cost.distance(found.cost) <= error_bound(own) * 2;
                    require!(are_near, WrongCost, "the sweep has another optimum");
                }
                (swept, own) => compare(
                    instance,
                    &answer_of(own),
                    &answer_of(swept.as_ref()),
                    Exact::default(),
                )?,
            }
            match &result {
                Ok(matching) => promises::require_kept(instance, matching)?,
                Err(error) => require_true_facts(instance, error)?,
            }
        }
        Ok(())
    }
    by_position!(test(instance))
}

fn tunings(instance: &Instance) -> impl Iterator<Item = Tuning> + use<> {
    let is_small = instance.len() <= MOST_POINTS_FOR_EAGER;
    is_small.then_some(Tuning::EAGER).into_iter().chain([Tuning::FASTEST])
}

/// The matching, or `None` if the error says that there is none. Any other error is a fault.
pub(super) fn require_verdict<Q: Coded>(
    result: &Result<Matching<Q>, Error>,
) -> Result<Option<&Matching<Q>>, Fault> {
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

fn error_bound<Q: Coded>(matching: &Matching<Q>) -> Exact {
    Exact::of_float(matching.error_bound().unwrap_or(0.0))
}

/// How far above the reference's a matching's cost may be: by the bound that it states, and by the
/// harness's own rounding of both.
pub(super) fn allowance<Q: Coded>(instance: &Instance, matching: &Matching<Q>) -> Exact {
    let cost = instance.aims(&matching.pairs().collect::<Vec<_>>()).cost;
    error_bound(matching) + instance.rounding(cost) * 2
}

/// Holds a result to the reference and to every promise.
fn require_right<Q: Coded>(
    instance: &Instance,
    result: &Result<Matching<Q>, Error>,
    reference: &Answer,
) -> Result<(), Fault> {
    let matching = require_verdict(result)?;
    let answer = answer_of(matching);
    let allowance = matching.map(|matching| allowance(instance, matching)).unwrap_or_default();
    compare(instance, &answer, reference, allowance)?;
    match result {
        Ok(matching) => promises::require_kept(instance, matching).map_err(|it| it.answer(&answer)),
        Err(error) => require_true_facts(instance, error),
    }
}

fn agrees<P: Coded>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    for tuning in tunings(instance) {
        let problem = columns.network().tuned(tuning);
        let result = problem.solve();
        require_right(instance, &result, reference)?;
        // The reference's pairs, because a certificate must be found for anybody's.
        if let (Answer::Pairs(pairs), false) = (reference, instance.has_vanishing_costs()) {
            let pairs = || pairs.iter().copied();
            let checked = problem.certify(pairs()).and_then(|proof| problem.check(&proof, pairs()));
            require!(
                checked.is_ok(),
                WrongCertificate,
                "the reference's pairs are not certified",
                "{checked:?}"
            );
        }
        let threaded = columns.network().tuned(Tuning { threads_from: 0, ..tuning });
        // Waking a thread takes longer than all the rest, so only some instances do.
        require!(
            !instance.len().is_multiple_of(4) || threaded.solve() == result,
            BrokenPromise,
            "two threads give another result"
        );
    }
    if instance.space.is_line() {
        problem_agrees::<P>(instance, reference).map_err(|fault| fault.under("Problem"))?;
    }
    Ok(())
}

/// `Problem` leaves the sweeps by itself where it must, and otherwise on request.
fn problem_agrees<P: Coded>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    for tuning in tunings(instance) {
        let mut problem = columns.problem().tuned(tuning);
        if instance.suits_sweeps() {
            problem = problem.algorithm(Algorithm::Network);
        }
        let result = problem.solve();
        require_right(instance, &result, reference)?;
        if let Ok(matching) = &result {
            let pairs: Vec<_> = matching.pairs().collect();
            require_true_cost(instance, matching, Exact::length(instance, &pairs))?;
            require_certified(&problem, matching)?;
        }
    }
    Ok(())
}
