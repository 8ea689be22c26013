//! One-to-one solvers that are right until a distance is long.

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance};

/// A million stands for infinity, so all longer distances look alike.
pub fn million_is_infinite(instance: &Instance) -> Answer {
    assignment(instance, |distance| distance.min(1_000_000))
}

pub fn costs_in_f32(instance: &Instance) -> Answer {
    assignment(instance, |distance| distance as f32 as i64)
}

/// Swaps partners while that is cheaper. With the true distances, that ends at an optimum.
fn assignment(instance: &Instance, cost: fn(i64) -> i64) -> Answer {
    let [s, t] = [S, T].map(|side| instance.positions(side));
    if s.len() != t.len() {
        return Answer::Skip;
    }
    let (cost, mut partners) =
        (|i: usize, j: usize| cost((s[i] - t[j]).abs()), Vec::from_iter((0..s.len()).rev()));
    let mut has_swapped = true;
    while std::mem::take(&mut has_swapped) {
        for (a, b) in (0..s.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if cost(a, partners[b]) + cost(b, partners[a])
                < cost(a, partners[a]) + cost(b, partners[b])
            {
                partners.swap(a, b);
                has_swapped = true;
            }
        }
    }
    Answer::Pairs(partners.into_iter().enumerate().collect())
}
