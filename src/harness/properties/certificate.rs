//! Damaged matchings and potentials are accepted exactly when they are still right.

use super::bound::ProofUnit;
use super::damage::{Pairs, damaged_certificates, damaged_matchings};
use super::fault::{Fault, Verdict, require};
use super::floats::in_tenths;
use super::judge::{reference, require_valid};
use crate::harness::instance::{Answer, Coded, Instance};
use crate::model::Tuning;
use crate::{Certificate, Error, Problem};

/// Floats take part as the integers that code them, and as themselves where nothing is rounded.
pub(super) fn certificate(instance: &Instance) -> Result<(), Fault> {
    fn as_floats(instance: &Instance) -> Result<(), Fault> {
        ProofUnit::of(instance).map_or(Ok(()), |grid| judge_damage::<f64>(instance, grid))
    }
    judge_damage::<i64>(&Instance { floats: false, ..instance.clone() }, ProofUnit::INTEGERS)?;
    match instance.len() {
        _ if instance.floats => as_floats(instance),
        ..=4 => in_tenths(instance, as_floats),
        _ => Ok(()),
    }
}

fn judge_damage<P: Coded>(instance: &Instance, grid: ProofUnit) -> Result<(), Fault> {
    // The reference's pairs, because a certificate must be found for anybody's.
    let Answer::Pairs(pairs) = reference(instance)? else { return Ok(()) };
    let columns = instance.columns::<P>();
    let problem = columns.problem();
    let proof = problem.certify(pairs.iter().copied()).map_err(|error| {
        Fault::new(Verdict::WrongCertificate, "the reference's pairs are not certified")
            .facts(error)
    })?;

    let eager = columns.problem().tuned(Tuning::EAGER);
    let solved = problem.solve().map(|matching| matching.pairs().collect()).unwrap_or_default();
    for damaged in
        [&pairs, &solved].into_iter().flat_map(|pairs| damaged_matchings(instance, pairs))
    {
        judge_matching(instance, grid, [&problem, &eager], &proof, &damaged, &pairs)
            .map_err(|fault| fault.answer(&Answer::Pairs(damaged)))?;
    }
    for damaged in damaged_certificates(&proof, grid.rewards(instance, &proof)) {
        let is_right = grid.proves(instance, &damaged, &pairs);
        let rebuilt = Certificate::new(damaged.potentials(), damaged.unit_exponent());
        require!(
            rebuilt.as_ref() == Ok(&damaged),
            WrongCertificate,
            "a certificate is rebuilt otherwise"
        );
        for problem in [&problem, &eager] {
            let checked = damaged.check(problem, pairs.iter().copied());
            require!(
                checked.is_ok() == is_right,
                WrongCertificate,
                "damaged potentials are misjudged",
                "{damaged:?}: {checked:?}"
            );
        }
    }
    Ok(())
}

fn judge_matching<P: Coded>(
    instance: &Instance,
    grid: ProofUnit,
    [problem, eager]: [&Problem<'_, P>; 2],
    proof: &Certificate,
    pairs: &Pairs,
    optimum: &Pairs,
) -> Result<(), Fault> {
    let is_valid = require_valid(instance, pairs).is_ok();
    let is_optimal = is_valid && instance.aims(pairs) == instance.aims(optimum);
    let is_judged_rightly = |result: Result<(), &Error>| match result {
        Ok(()) => is_optimal,
        Err(Error::NotOptimal { .. } | Error::NotProved { .. }) => is_valid && !is_optimal,
        Err(_) => !is_valid,
    };

    let found = problem.certify(pairs.iter().copied());
    require!(
        is_judged_rightly(found.as_ref().map(drop)),
        WrongCertificate,
        "certify misjudges damaged pairs",
        "{found:?}"
    );
    require!(
        eager.certify(pairs.iter().copied()) == found,
        WrongCertificate,
        "the paths for large inputs certify otherwise"
    );
    if let Ok(found) = found {
        require!(
            grid.proves(instance, &found, optimum),
            WrongCertificate,
            "certify returns wrong potentials"
        );
    }
    // Any optimal potentials prove any optimal matching.
    for problem in [problem, eager] {
        let checked = proof.check(problem, pairs.iter().copied());
        require!(
            is_judged_rightly(checked.as_ref().map(drop)),
            WrongCertificate,
            "check misjudges damaged pairs",
            "{checked:?}"
        );
    }
    Ok(())
}
