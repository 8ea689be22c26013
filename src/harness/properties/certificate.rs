//! Damaged matchings and potentials are accepted exactly when they are still right.

use bnum::types::I256;

use super::fault::{Fault, Verdict, require};
use super::judge::{reference, require_valid};
use crate::certificate::PackedId;
use crate::harness::instance::{Answer, Exact, Instance, Point};
use crate::model::Tuning;
use crate::{Certificate, Error, PointId, Problem, Side};

type Pairs = Vec<(usize, usize)>;

/// Floats take part as the integers that code them.
pub(super) fn certificate(instance: &Instance) -> Result<(), Fault> {
    let instance = &Instance { floats: false, ..instance.clone() };
    // The reference's pairs, because a certificate must be found for anybody's.
    let Answer::Pairs(pairs) = reference(instance)? else { return Ok(()) };
    let optimum = Exact::length(instance, &pairs);
    let columns = instance.columns::<i64>();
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
        judge_matching(instance, [&problem, &eager], &proof, &damaged, optimum)
            .map_err(|fault| fault.answer(&Answer::Pairs(damaged)))?;
    }
    for damaged in damaged_certificates(&proof) {
        let is_right = proved_bound(instance, &damaged) == Some(optimum);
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

fn judge_matching(
    instance: &Instance,
    [problem, eager]: [&Problem<'_, i64>; 2],
    proof: &Certificate,
    pairs: &Pairs,
    optimum: Exact,
) -> Result<(), Fault> {
    let is_valid = require_valid(instance, pairs).is_ok();
    let is_optimal = is_valid && Exact::length(instance, pairs) == optimum;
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
            proved_bound(instance, &found) == Some(optimum),
            WrongCertificate,
            "certify returns wrong potentials"
        );
    }
    // Any optimal potentials prove any optimal matching.
    let checked = proof.check(problem, pairs.iter().copied());
    require!(
        is_judged_rightly(checked.as_ref().map(drop)),
        WrongCertificate,
        "check misjudges damaged pairs",
        "{checked:?}"
    );
    Ok(())
}

/// Every matching that is one edit away, with indices up to one past the end.
fn damaged_matchings(instance: &Instance, pairs: &Pairs) -> Vec<Pairs> {
    let [in_s, in_t] = instance.sides.each_ref().map(Vec::len);
    let mut all = Vec::new();
    let mut edit = |change: &dyn Fn(&mut Pairs)| {
        all.push(pairs.clone());
        all.last_mut().into_iter().for_each(change);
    };
    edit(&|pairs| pairs.reverse());
    for s in 0..=in_s {
        (0..=in_t).for_each(|t| edit(&|pairs| pairs.push((s, t))));
    }
    for k in 0..pairs.len() {
        edit(&|pairs| _ = pairs.remove(k));
        edit(&|pairs| pairs.insert(k, pairs[k]));
        (0..in_s).for_each(|s| edit(&|pairs| pairs[k].0 = s));
        (0..in_t).for_each(|t| edit(&|pairs| pairs[k].1 = t));
        (0..k).for_each(|j| edit(&|pairs| (pairs[j].1, pairs[k].1) = (pairs[k].1, pairs[j].1)));
    }
    all
}

fn damaged_certificates(proof: &Certificate) -> Vec<Certificate> {
    let mut all = Vec::new();
    let mut edit = |change: &dyn Fn(&mut Certificate)| {
        all.push(proof.clone());
        all.last_mut().into_iter().for_each(change);
    };
    edit(&|proof| proof.potentials.fill(0));
    for extreme in [i128::MIN, 1 << 64, i128::MAX] {
        edit(&|proof| proof.potentials.fill(extreme));
    }
    // Another unit, with the values left as they were, doubled or halved.
    for exponent in [-1, 1] {
        for change in [|value| value, |value| 2 * value, |value| value / 2] {
            edit(&|proof| {
                proof.exponent = exponent;
                proof.potentials.iter_mut().for_each(|value| *value = change(*value));
            });
        }
    }
    for k in 0..proof.order.len() {
        for step in [-1, 1] {
            edit(&|proof| proof.potentials[k] += step);
            edit(&|proof| proof.potentials[k..].iter_mut().for_each(|value| *value += step));
        }
        edit(&|proof| proof.potentials[k] = i128::MIN);
        edit(&|proof| _ = (proof.order.remove(k), proof.potentials.remove(k)));
        edit(&|proof| {
            proof.order[k] = PackedId::new(PointId { side: Side::T, index: proof.order.len() })
        });
        for j in [k.saturating_sub(1), 0] {
            edit(&|proof| proof.order[k] = proof.order[j]);
            edit(&|proof| _ = (proof.order.swap(j, k), proof.potentials.swap(j, k)));
        }
    }
    all
}

/// The lower bound that a certificate proves, from the definition and over all pairs of points.
fn proved_bound(instance: &Instance, proof: &Certificate) -> Option<Exact> {
    let listed = proof.potentials().map(|potential| {
        let id = potential.point();
        let value = match (potential.value(), proof.unit_exponent()) {
            (value, 0) => value,
            (value, 1) => 2 * value,
            (halves, -1) if halves % 2 == 0 => halves / 2,
            _ => return None,
        };
        Some((id, *instance.side(id.side()).get(id.index())?, value))
    });
    let listed: Vec<(PointId, Point, i128)> = listed.collect::<Option<_>>()?;
    let is_sound = listed.iter().enumerate().all(|(k, (id, point, value))| {
        listed[..k].iter().all(|(earlier_id, earlier, earlier_value)| {
            let distance = i128::from(point.position) - i128::from(earlier.position);
            id != earlier_id
                && u128::try_from(distance).is_ok_and(|gap| value.abs_diff(*earlier_value) <= gap)
        })
    });
    let least_term = |&(id, point, value): &(PointId, Point, i128)| {
        let price = I256::from(value) * I256::from(id.side().sign());
        (price * I256::from(point.bounds.demand)).min(price * I256::from(point.bounds.capacity))
    };
    let bound = u128::try_from(listed.iter().map(least_term).sum::<I256>()).ok()?;
    (is_sound && listed.len() == instance.len()).then(|| bound.into())
}
