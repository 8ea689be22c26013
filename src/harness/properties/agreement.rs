//! The solver agrees with the references, and keeps its promises.

use super::fault::{Fault, Verdict, require};
use super::judge::{answer_of, compare, reference, require_certified};
use super::refusal::require_true_refusal;
use super::{promises, work};
use crate::harness::instance::{Answer, Coded, Exact, Instance, by_position};
use crate::harness::oracle;
use crate::model::Tuning;
use crate::{Error, Matching, Problem};

pub(super) fn differential(instance: &Instance) -> Result<(), Fault> {
    by_position!(sweep_agrees(instance, &reference(instance)?))
}

pub(super) fn exhaustive(instance: &Instance) -> Result<(), Fault> {
    by_position!(sweep_agrees(instance, &searched(instance)?))
}

/// The answer of exhaustive search, once the flow reference agrees with it.
pub(super) fn searched(instance: &Instance) -> Result<Answer, Fault> {
    let searched = oracle::all_optima(instance).pop().map_or(Answer::Infeasible, Answer::Pairs);
    compare(instance, &oracle::by_flow(instance), &searched, Exact::default())
        .map_err(|fault| Fault { verdict: Verdict::ReferencesDisagree, ..fault })?;
    Ok(searched)
}

pub(super) fn certified(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        let problem = columns.problem();
        match problem.solve() {
            Ok(matching) => require_sound(instance, &problem, &matching),
            Err(error) => require_true_refusal(instance, &error),
        }
    }
    if !instance.terms.is_plain() {
        work::is_linear(instance)?;
    }
    by_position!(test(instance))
}

fn sweep_agrees<P: Coded>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    let result = require_agreement(instance, &columns.problem(), reference)?;
    // Low enough for the work to be split several times, and for one bucket to pass it alone.
    let threaded = Tuning { threads_from: instance.len() / 4, narrow: true, ..Tuning::EAGER };
    for (tuning, cause) in [
        (Tuning::EAGER, "the paths for large inputs give another result"),
        (threaded, "two threads give another result"),
    ] {
        let tuned = columns.problem().tuned(tuning);
        let agrees = || {
            require!(tuned.solve() == result, BrokenPromise, cause);
            result.iter().try_for_each(|matching| require_certified(&tuned, matching))?;
            result.iter().try_for_each(|matching| require_pairs_shown(&tuned, matching))
        };
        // Inside the pool, so that only this first hand-over waits for a thread to wake.
        tuning.join(instance.len(), agrees, || ()).0?;
    }
    result.err().map_or(Ok(()), |error| require_true_refusal(instance, &error))
}

/// A study takes its distances from the positions that the check shows it.
fn require_pairs_shown<P: Coded>(
    problem: &Problem<'_, P>,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    if problem.needs_network() {
        return Ok(());
    }
    let (mut shown, [in_s, in_t]) = (Vec::new(), problem.positions());
    let mut keep = |[s, t]: [&[P]; 2]| shown.extend(s.iter().copied().zip(t.iter().copied()));
    let checked = (problem.certify_ends(&matching.ends))
        .and_then(|proof| proof.check_ends(problem, &matching.ends, Some(&mut keep)));
    let expected = Vec::from_iter(matching.pairs().map(|(s, t)| (in_s[s], in_t[t])));
    require!(
        checked.is_ok() && shown == expected,
        BrokenPromise,
        "the check shows other pairs",
        "{shown:?}"
    );
    Ok(())
}

/// Solves, and holds the result to the reference and to every promise.
pub(super) fn require_agreement<P: Coded>(
    instance: &Instance,
    problem: &Problem<'_, P>,
    reference: &Answer,
) -> Result<Result<Matching<P>, Error>, Fault> {
    let result = problem.solve();
    let matching = result.as_ref().ok();
    let allowance = Exact::of_float(matching.and_then(Matching::error_bound).unwrap_or(0.0));
    compare(instance, &answer_of(matching), reference, allowance)?;
    if let Some(matching) = matching {
        require_sound(instance, problem, matching)?;
    }
    Ok(result)
}

/// All that can be checked of a matching without a reference.
fn require_sound<P: Coded>(
    instance: &Instance,
    problem: &Problem<'_, P>,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    require_certified(problem, matching)?;
    promises::require_kept(instance, matching)
        .map_err(|fault| fault.answer(&answer_of(Some(matching))))
}
