//! One-to-one solvers that are right until a distance is long.

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance};
use pathfinding::prelude::{Matrix, kuhn_munkres_min};

/// A million stands for infinity, so all longer distances look alike.
pub fn million_is_infinite(instance: &Instance) -> Answer {
    assignment(instance, |distance| distance.min(1_000_000))
}

pub fn costs_in_f32(instance: &Instance) -> Answer {
    assignment(instance, |distance| distance as f32 as i64)
}

fn assignment(instance: &Instance, cost: fn(i64) -> i64) -> Answer {
    let [s, t] = [S, T].map(|side| instance.positions(side));
    if s.len() != t.len() || s.is_empty() {
        return Answer::Skip;
    }
    let costs = Matrix::from_fn(s.len(), t.len(), |(i, j)| cost((s[i] - t[j]).abs()));
    Answer::Pairs(kuhn_munkres_min(&costs).1.into_iter().enumerate().collect())
}
