//! What the library promises of a result beyond its being optimal.

use super::fault::{Fault, Verdict, require};
use super::judge::{MOST_POINTS_FOR_FLOW, degrees, require_valid};
use crate::harness::instance::{Answer, Coded, Exact, Instance};
use crate::harness::oracle;
use crate::{Error, Matching, Side};

pub(super) fn require_kept<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    let pairs: Vec<_> = matching.pairs().collect();
    require_valid(instance, &pairs)?;
    require_true_cost(instance, matching, Exact::length(instance, &pairs))?;

    let degrees = degrees(instance, &pairs);
    let can_spare =
        |side: Side, index: usize| degrees[side][index] > instance.sides[side][index].bounds.demand;
    let is_needless = |&(s, t): &(usize, usize)| can_spare(Side::S, s) && can_spare(Side::T, t);
    require!(!pairs.iter().any(is_needless), BrokenPromise, "a pair is needless");

    for (points, degrees) in instance.sides.iter().zip(&degrees) {
        let mut sorted: Vec<_> =
            points.iter().map(|&point| instance.identity(point)).zip(degrees).collect();
        sorted.sort_unstable();
        let mut classes = sorted.chunk_by(|a, b| a.0 == b.0);
        let are_even = classes.all(|class| class[class.len() - 1].1 - class[0].1 <= 1);
        require!(are_even, BrokenPromise, "identical points have uneven degrees");
    }

    let mut in_groups = Vec::with_capacity(pairs.len());
    for group in matching.groups() {
        let (s, t) = (group.s(), group.t());
        let is_whole = s.clone().all(|s| degrees[Side::S][s] as usize == t.len())
            && t.clone().all(|t| degrees[Side::T][t] as usize == s.len());
        require!(is_whole && s.len().min(t.len()) == 1, BrokenPromise, "a group is no whole star");
        in_groups.extend(s.flat_map(|s| t.clone().map(move |t| (s, t))));
    }
    require!(in_groups == pairs, BrokenPromise, "the groups are not the pairs");
    Ok(())
}

fn require_true_cost<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    length: Exact,
) -> Result<(), Fault> {
    // Text is the one form that both types of cost have, and it loses nothing of either.
    let reported = matching.cost().to_string();
    let is_true = if instance.floats {
        let bound = Exact::of_float(matching.error_bound().unwrap_or(0.0));
        reported
            .parse()
            .is_ok_and(|cost: f64| cost.is_sign_positive() && length.rounds_to(cost, bound))
    } else {
        reported == length.text(instance)
    };
    require!(
        is_true,
        WrongCost,
        "the reported cost is not that of the pairs",
        "reported {reported}"
    );
    Ok(())
}

/// An error from `solve` must be `Infeasible`, with the right numbers.
pub(super) fn require_true_refusal(instance: &Instance, error: &Error) -> Result<(), Fault> {
    let &Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } = error
    else {
        return Err(Fault::new(Verdict::BrokenPromise, "an unexpected error").facts(error));
    };
    let total: u64 = instance.capacities(side).into_iter().map(u64::from).sum();
    let is_true = shortfall > 0
        && shortfall == instance.shortfall(side)
        && (capacity, demand) == (total, total + shortfall);
    require!(is_true, WrongFeasibility, "the error has the wrong totals", "{error}");

    let would_do = |capacity: u32| {
        let mut changed = instance.clone();
        changed.sides[side].iter_mut().for_each(|point| point.bounds.capacity = capacity);
        changed.is_valid()
            && match changed.len() {
                ..=MOST_POINTS_FOR_FLOW => oracle::by_flow(&changed) != Answer::Infeasible,
                _ => Side::BOTH.into_iter().all(|side| changed.shortfall(side) == 0),
            }
    };
    let is_least = match sufficient_capacity {
        Some(enough) => would_do(enough) && !would_do(enough - 1),
        None => !would_do(1) && !would_do(u32::MAX),
    };
    require!(is_least, BrokenPromise, "the error names the wrong capacity", "{error}");
    Ok(())
}
