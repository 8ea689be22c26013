//! What the library promises of a result beyond its being optimal.

use super::fault::{Fault, require};
use super::judge::require_valid;
use crate::harness::instance::{Coded, Exact, Instance};
use crate::{Matching, PointId, Side};

pub(super) fn require_kept<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    let pairs: Vec<_> = matching.pairs().collect();
    require_valid(instance, &pairs)?;
    require_true_cost(instance, matching, Exact::length(instance, &pairs))?;

    let degrees = instance.degrees(&pairs);
    let can_spare =
        |side: Side, index: usize| degrees[side][index] > instance.sides[side][index].bounds.demand;
    let is_needless = |&(s, t): &(usize, usize)| can_spare(Side::S, s) && can_spare(Side::T, t);
    let may_be_needless = instance.pair_count().is_some();
    require!(
        may_be_needless || !pairs.iter().any(is_needless),
        BrokenPromise,
        "a pair is needless"
    );
    require_true_shortfalls(instance, matching, &degrees)?;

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

pub(super) fn require_true_shortfalls<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    degrees: &[Vec<u32>; 2],
) -> Result<(), Fault> {
    let point = |id: PointId| instance.identity(instance.sides[id.side][id.index]);
    let mut listed: Vec<_> = matching.unmet().map(|it| (it.point(), it.missing())).collect();
    let is_in_order = listed.is_sorted_by_key(|&(id, _)| point(id).position);
    listed.sort_unstable();
    let missing = instance
        .ids()
        .map(|id| (id, point(id).bounds.demand.saturating_sub(degrees[id.side][id.index])));
    let is_true = missing.filter(|&(_, missing)| missing > 0).eq(listed);
    require!(is_true && is_in_order, BrokenPromise, "the unmet demand is misreported");
    Ok(())
}

pub(super) fn require_true_cost<P: Coded>(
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
