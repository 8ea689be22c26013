//! What the network solver promises of a result beyond its being optimal.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;

use crate::harness::instance::{Coded, Exact, Instance};
use crate::harness::properties::fault::{Fault, require};
use crate::harness::properties::judge::require_valid;
use crate::harness::properties::promises::require_true_shortfalls;
use crate::{Matching, Side};

type Pairs<'a> = &'a [(usize, usize)];

pub(super) fn require_kept<Q: Coded>(
    instance: &Instance,
    matching: &Matching<Q>,
) -> Result<(), Fault> {
    let pairs: Vec<_> = matching.pairs().collect();
    require_valid(instance, &pairs)?;
    let degrees = instance.degrees(&pairs);
    require_true_numbers(instance, matching, &pairs)?;
    require_true_shortfalls(instance, matching, &degrees)?;
    require_needed(instance, &pairs, &degrees)?;
    require_in_order(instance, &pairs)?;
    require_components(instance, matching, &pairs)?;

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

/// The cost and the error bound.
fn require_true_numbers<Q: Coded>(
    instance: &Instance,
    matching: &Matching<Q>,
    pairs: Pairs<'_>,
) -> Result<(), Fault> {
    let (length, bound) = (Exact::length(instance, pairs), matching.error_bound());
    // Text is the one form that both types of cost have.
    let reported: f64 = matching.cost().to_string().parse().expect("a cost is a number");
    let is_true = if instance.has_float_costs() {
        let slack = Exact::of_float(bound.unwrap_or(0.0)) + instance.rounding(length);
        length.rounds_to(reported, slack)
    } else {
        length.text(instance).parse() == Ok(reported)
    };
    require!(is_true, WrongCost, "the reported cost is not that of the pairs", "{reported}");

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

/// Without a pair count, to drop any pair would be a loss.
fn require_needed(
    instance: &Instance,
    pairs: Pairs<'_>,
    degrees: &[Vec<u32>; 2],
) -> Result<(), Fault> {
    let needs = |side: Side, at: usize| degrees[side][at] <= instance.sides[side][at].bounds.demand;
    // Where floats are rounded, a pair may be worth its penalties by less than can be seen here.
    let penalty = instance.penalty_code().filter(|_| !instance.has_float_costs());
    let is_needed = |&(s, t): &(usize, usize)| {
        let served = i64::from(needs(Side::S, s)) + i64::from(needs(Side::T, t));
        let saves = |code| Exact::of_length(instance, code) * served > instance.cost(s, t);
        served > 0 && penalty.is_none_or(saves)
    };
    let is_kept = instance.pair_count().is_some() || pairs.iter().all(is_needed);
    require!(is_kept, BrokenPromise, "a pair is needless");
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

fn require_components<Q: Coded>(
    instance: &Instance,
    matching: &Matching<Q>,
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
