//! What the library promises of a result beyond its being optimal.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;

use super::fault::{Fault, require};
use super::judge::{Solver, error_bound, greatest_bound, require_valid};
use crate::harness::instance::{Coded, Exact, Instance};
use crate::{Matching, PointId, Side};

type Pairs<'a> = &'a [(usize, usize)];
type Degrees<'a> = &'a [Vec<u32>; 2];

pub(super) fn require_kept<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    solver: Solver,
) -> Result<(), Fault> {
    let pairs: Vec<_> = matching.pairs().collect();
    require_valid(instance, &pairs)?;
    let (length, degrees) = (Exact::length(instance, &pairs), instance.degrees(&pairs));
    require_true_cost(instance, matching, length)?;
    let (bound, cost) = (matching.error_bound(), instance.aims(&pairs).cost);
    let is_small = error_bound(matching) <= greatest_bound(instance, cost);
    require!(is_small, BrokenPromise, "the error bound is large beside the result", "{bound:?}");
    require_true_shortfalls(instance, matching, &degrees)?;
    require_needed(instance, &pairs, &degrees, solver)?;
    require_even(instance, &degrees)?;
    if solver == Solver::Sweeps {
        return require_stars(matching, &pairs, &degrees);
    }
    require_tight_bound(instance, matching, &pairs, length)?;
    require_in_order(instance, &pairs)?;
    require_components(instance, matching, &pairs)
}

fn require_true_cost<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    length: Exact,
) -> Result<(), Fault> {
    // Text is the one form that both types of cost have, and it loses nothing of either.
    let reported = matching.cost().to_string();
    let float: f64 = reported.parse().expect("a cost is a number");
    let is_true = if instance.has_float_costs() {
        let slack = error_bound(matching) + instance.rounding(length);
        float.is_sign_positive() && length.rounds_to(float, slack)
    } else if P::IS_FLOAT {
        length.text(instance).parse() == Ok(float)
    } else {
        length.text(instance) == reported
    };
    require!(is_true, WrongCost, "the reported cost is not that of the pairs", "{reported}");
    Ok(())
}

fn require_true_shortfalls<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    degrees: Degrees<'_>,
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

/// Without a pair count, to drop any pair would be a loss.
fn require_needed(
    instance: &Instance,
    pairs: Pairs<'_>,
    degrees: Degrees<'_>,
    solver: Solver,
) -> Result<(), Fault> {
    let needs = |side: Side, at: usize| degrees[side][at] <= instance.sides[side][at].bounds.demand;
    // Only the network solver drops a pair that just saves its cost, and floats may round that away.
    let penalty = instance
        .penalty_code()
        .filter(|_| solver == Solver::Network && !instance.has_float_costs());
    let is_needed = |&(s, t): &(usize, usize)| {
        let served = i64::from(needs(Side::S, s)) + i64::from(needs(Side::T, t));
        let saves = |code| Exact::of_length(instance, code) * served > instance.cost(s, t);
        served > 0 && penalty.is_none_or(saves)
    };
    let is_kept = instance.pair_count().is_some() || pairs.iter().all(is_needed);
    require!(is_kept, BrokenPromise, "a pair is needless");
    Ok(())
}

fn require_even(instance: &Instance, degrees: Degrees<'_>) -> Result<(), Fault> {
    for side in Side::BOTH {
        let of_point = |(index, &degree): (usize, &u32)| (instance.row(side, index), degree);
        let mut sorted: Vec<_> = degrees[side].iter().enumerate().map(of_point).collect();
        sorted.sort_unstable();
        let mut classes = sorted.chunk_by(|a, b| a.0 == b.0);
        let are_even = classes.all(|class| class[class.len() - 1].1 - class[0].1 <= 1);
        require!(are_even, BrokenPromise, "identical points have uneven degrees");
    }
    Ok(())
}

fn require_stars<P: Coded>(
    matching: &Matching<P>,
    pairs: Pairs<'_>,
    degrees: Degrees<'_>,
) -> Result<(), Fault> {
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

/// Exact costs have no error bound, and rounded ones a small one.
fn require_tight_bound<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    pairs: Pairs<'_>,
    length: Exact,
) -> Result<(), Fault> {
    let bound = matching.error_bound();
    if !instance.has_float_costs() {
        require!(bound.is_none(), BrokenPromise, "exact costs are said to be rounded");
        let exact = instance.columns::<i64>().network().exact_cost(pairs.iter().copied());
        // A total beyond 128 bits has no text that reads as one.
        let expected = length.text(instance).parse().ok();
        require!(exact == expected, WrongCost, "the exact cost is not that of the pairs");
    } else if instance.has_rounded_costs() {
        // A part in 2^30 of the longest pair for each pair, and a few of the least floats.
        let most_pairs = (instance.len().pow(2) + 4) as i64;
        let promised = ((instance.longest() >> 30) + Exact::from(1)) * most_pairs;
        let is_tight = bound.is_none_or(|bound| Exact::of_float(bound) <= promised);
        // On one column that varies, the grid's step follows the positions and not their distances.
        let is_line = instance.varying_columns() <= 1;
        require!(is_tight || is_line, BrokenPromise, "the error bound is loose", "{bound:?}");
    }
    Ok(())
}

fn require_in_order(instance: &Instance, pairs: Pairs<'_>) -> Result<(), Fault> {
    let runs = || pairs.chunk_by(|a, b| a.0 == b.0);
    let place = |side, index| instance.row(side, index).coordinates;
    let is_sorted = runs().map(|run| place(Side::S, run[0].0)).is_sorted()
        && runs().all(|run| run.iter().map(|pair| place(Side::T, pair.1)).is_sorted());
    let are_neighbours = BTreeSet::from_iter(pairs.iter().map(|it| it.0)).len() == runs().count();
    require!(is_sorted && are_neighbours, BrokenPromise, "the pairs are out of order");
    Ok(())
}

fn require_components<P: Coded>(
    instance: &Instance,
    matching: &Matching<P>,
    pairs: Pairs<'_>,
) -> Result<(), Fault> {
    // The points of T are numbered after those of S.
    let in_s = instance.side(Side::S).len();
    let mut joined = UnionFind::new(instance.len());
    pairs.iter().for_each(|&(s, t)| _ = joined.union(s, in_s + t));
    let mut components = BTreeMap::<usize, Vec<usize>>::new();
    for point in BTreeSet::from_iter(pairs.iter().flat_map(|&(s, t)| [s, in_s + t])) {
        components.entry(joined.find(point)).or_default().push(point);
    }

    let mut expected: Vec<Vec<usize>> = components.into_values().collect();
    let points = |group: crate::Group<'_>| group.s().chain(group.t().map(|t| in_s + t)).collect();
    let mut groups: Vec<Vec<usize>> = matching.groups().map(points).collect();
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable();
    expected.sort_unstable();
    require!(groups == expected, BrokenPromise, "the groups are not the connected components");
    Ok(())
}
