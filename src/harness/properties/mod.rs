//! What must hold. Each property is a function of the instance alone, so that it can be shrunk.

mod certificate;
mod classic;
mod fault;
mod floats;
pub(super) mod judge;
#[cfg(test)]
mod lemmas;
mod metamorphic;
pub(super) mod panics;
mod parse;
mod promises;
mod target;

pub(super) use self::certificate::certificate;
pub(super) use self::classic::classic;
pub(crate) use self::fault::Fault;
pub use self::fault::Verdict;
use self::fault::require;
pub(super) use self::floats::floats;
pub(super) use self::judge::reference;
pub(super) use self::judge::{Solver, try_solver};
use self::judge::{answer_of, compare, require_certified};
pub(super) use self::metamorphic::metamorphic;
pub(super) use self::parse::{parse, written_case_reads_back};
pub use self::target::Target;
pub(super) use self::target::for_flow_reference;
use crate::harness::instance::{Answer, Exact, Instance, Stored};
use crate::harness::oracle;
use crate::model::Tuning;
use crate::{Error, Matching, Problem};

/// Calls a function that is generic over the type of position with the instance's own type.
macro_rules! by_position {
    ($function:ident($instance:expr $(, $argument:expr)*)) => {
        if $instance.floats {
            $function::<f64>($instance $(, $argument)*)
        } else {
            $function::<i64>($instance $(, $argument)*)
        }
    };
}
use by_position;

pub(super) fn differential(instance: &Instance) -> Result<(), Fault> {
    by_position!(sweep_agrees(instance, &reference(instance)?))
}

pub(super) fn exhaustive(instance: &Instance) -> Result<(), Fault> {
    let searched = oracle::all_optima(instance).pop().map_or(Answer::Infeasible, Answer::Pairs);
    compare(instance, &oracle::by_flow(instance), &searched, Exact::default())
        .map_err(|fault| Fault { verdict: Verdict::ReferencesDisagree, ..fault })?;
    by_position!(sweep_agrees(instance, &searched))
}

pub(super) fn certified(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Stored>(instance: &Instance) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        let problem = columns.problem();
        match problem.solve() {
            Ok(matching) => require_sound(instance, &problem, &matching),
            Err(error) => promises::require_true_refusal(instance, &error),
        }
    }
    by_position!(test(instance))
}

fn sweep_agrees<P: Stored>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    let result = require_agreement(instance, &columns.problem(), reference)?;
    let eager = columns.problem().tuned(Tuning::EAGER);
    require!(
        eager.solve() == result,
        BrokenPromise,
        "the paths for large inputs give another result"
    );
    match &result {
        Ok(matching) => require_certified(&eager, matching),
        Err(error) => promises::require_true_refusal(instance, error),
    }
}

/// Solves, and holds the result to the reference and to every promise.
fn require_agreement<P: Stored>(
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
fn require_sound<P: Stored>(
    instance: &Instance,
    problem: &Problem<'_, P>,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    require_certified(problem, matching)?;
    promises::require_kept(instance, matching)
        .map_err(|fault| fault.answer(&answer_of(Some(matching))))
}
