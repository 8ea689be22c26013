//! Wrong solvers for several columns, conditions and any demands.

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance};
use linematch::{Metric, NetworkProblem, Points};

use super::{Columns, Pairs, right};

pub fn is_off_the_line(instance: &Instance) -> bool {
    instance.metric() != Metric::Euclidean
        || instance.radius().is_some()
        || instance.coordinates(S).iter().any(|point| point.len() > 1)
        || instance.spans(S).iter().any(|point| !point.is_empty())
}

/// From a row for each point to a column for each value.
fn transposed<Value: Copy>(rows: Vec<Vec<Value>>) -> Vec<Vec<Value>> {
    (0..rows[0].len()).map(|nth| rows.iter().map(|row| row[nth]).collect()).collect()
}

/// The optimum under only the first so many conditions.
pub fn pairs(instance: &Instance, most_conditions: usize) -> Option<Pairs> {
    let line = Columns::of(instance);
    let [in_s, in_t] = [S, T].map(|side| transposed(instance.coordinates(side)));
    let [spans_s, spans_t] = [S, T].map(|side| {
        let ends = |spans: Vec<[i64; 2]>| spans.into_iter().map(<(i64, i64)>::from).unzip();
        transposed(instance.spans(side)).into_iter().map(ends).collect::<Vec<(Vec<_>, Vec<_>)>>()
    });
    let [s, t] = [0, 1].map(|side| {
        Points::new(&line.positions[side])
            .demands(&line.demands[side])
            .capacities(&line.capacities[side])
    });

    let mut problem = NetworkProblem::new(s, t).unwrap().metric(instance.metric());
    for (s, t) in in_s.iter().zip(&in_t).skip(1) {
        problem = problem.column(s, t).unwrap();
    }
    for (s, t) in spans_s.iter().zip(&spans_t).take(most_conditions) {
        problem = problem.spans([&s.0[..], &s.1], [&t.0, &t.1]).unwrap();
    }
    problem = match line.ends {
        Some([before, after]) => problem.window_between(&in_s[0], &in_t[0], before, after).unwrap(),
        None => problem.window(&in_s[0], &in_t[0], line.window).unwrap(),
    };
    problem = instance.radius().into_iter().try_fold(problem, NetworkProblem::radius).unwrap();
    problem = if line.is_partial { problem.partial() } else { problem };
    problem = line.penalty.into_iter().try_fold(problem, NetworkProblem::penalty).unwrap();
    problem = line.pair_count.into_iter().fold(problem, NetworkProblem::pair_count);
    Some(problem.solve().ok()?.pairs().collect())
}

/// Matches under the first condition, and then drops the pairs that break another.
pub fn second_condition_afterwards(instance: &Instance) -> Answer {
    if !Columns::of(instance).is_join() {
        return right(instance);
    }
    let [in_s, in_t] = [S, T].map(|side| instance.spans(side));
    let mut found = pairs(instance, 1).expect("soft demands are feasible");
    found.retain(|&(s, t)| in_s[s].iter().zip(&in_t[t]).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1]));
    Answer::Pairs(found)
}

/// Gives each S a copy for each partner that it may have, and so lets two copies take the same T.
pub fn pair_used_twice(instance: &Instance) -> Answer {
    let mut copies = Columns::of(instance);
    if copies.pairs().is_none() {
        return Answer::Infeasible;
    }
    let places = |s: usize| (0..copies.capacities[0][s]).map(move |nth| (s, nth));
    let places: Vec<(usize, u32)> = (0..copies.positions[0].len()).flat_map(places).collect();
    (copies.positions[0], copies.demands[0]) = places
        .iter()
        .map(|&(s, nth)| (copies.positions[0][s], u32::from(nth < copies.demands[0][s])))
        .unzip();
    copies.capacities[0] = vec![1; places.len()];
    copies.answer_with(|pairs| pairs.into_iter().map(|(copy, t)| (places[copy].0, t)).collect())
}

/// An assignment in which each S may take only one of its `k` nearest. While there is none, `k`
/// is doubled.
pub fn nearest_only(instance: &Instance, k: usize) -> Answer {
    let [in_s, in_t] = [S, T].map(|side| instance.coordinates(side));
    let cost = |s: &[i64], t: &[i64]| {
        let differences = s.iter().zip(t).map(|(a, b)| a.abs_diff(*b) as f64);
        let cost: f64 = match instance.metric() {
            Metric::Manhattan => differences.sum(),
            Metric::Squared => differences.map(|it| it * it).sum(),
            _ => differences.map(|it| it * it).sum::<f64>().sqrt(),
        };
        // No cost lies between 0 and 1, so this is whole.
        (cost * 2_f64.powi(52)) as i128
    };
    let nearest = |s: &Vec<i64>| {
        let mut all: Vec<(i128, usize)> = in_t.iter().map(|t| cost(s, t)).zip(0..).collect();
        all.sort_unstable();
        all.into_iter().take(k).collect()
    };
    let candidates: Vec<_> = in_s.iter().map(nearest).collect();
    assignment(&candidates).map_or_else(|| nearest_only(instance, 2 * k), Answer::Pairs)
}

/// The cheapest assignment of equal sides, given each S's candidates as a cost and a T. Each S in
/// turn takes a shortest augmenting path.
fn assignment(candidates: &[Vec<(i128, usize)>]) -> Option<Pairs> {
    // For each T, its S and what they cost.
    let mut owners: Vec<Option<(usize, i128)>> = vec![None; candidates.len()];
    for newcomer in 0..candidates.len() {
        // For each T: the path's length, the T before it, and the owner that it would get.
        let mut paths = vec![None; owners.len()];
        let mut queue = std::collections::VecDeque::from([(0, None, newcomer)]);
        while let Some((length, from, s)) = queue.pop_front() {
            for &(cost, t) in &candidates[s] {
                if paths[t].is_none_or(|(known, _, _)| length + cost < known) {
                    paths[t] = Some((length + cost, from, (s, cost)));
                    queue.extend(owners[t].map(|(s, saved)| (length + cost - saved, Some(t), s)));
                }
            }
        }
        let free = (0..owners.len()).filter(|&t| owners[t].is_none() && paths[t].is_some());
        let mut last = Some(free.min_by_key(|&t| paths[t])?);
        while let Some(t) = last {
            let (_, from, owner) = paths[t]?;
            (owners[t], last) = (Some(owner), from);
        }
    }
    owners.iter().zip(0..).map(|(owner, t)| owner.map(|(s, _)| (s, t))).collect()
}
