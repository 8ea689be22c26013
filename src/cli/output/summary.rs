//! The few lines on standard error that say what was found.

use std::cmp::Reverse;

use super::{PAIRS_AT_ONCE, Weights};
use crate::Side;
use crate::cli::solution::Solution;
use crate::table::{Measure, float_text};

const MOST_SHAPES: usize = 10;

pub(in crate::cli) fn text<P: Measure>(solution: &Solution<'_, P>, weights: &Weights) -> String {
    let (study, pairs) = (solution.study, solution.pair_count());
    let mut lines = Vec::new();
    let mut line = |label: &str, text: String| lines.push(format!("{label:<10}{text}"));

    let [s, t] = Side::BOTH.map(|side| {
        let points = study.positions[side as usize].len();
        match points - weights.matched(side) {
            0 => format!("{points} in {side}"),
            unmatched => format!("{points} in {side} ({unmatched} unmatched)"),
        }
    });
    let strata = study.table.strata.len();
    line(
        "points",
        if strata > 1 { format!("{s}, {t}, in {strata} strata") } else { format!("{s}, {t}") },
    );
    if study.table.skipped() > 0 {
        line(
            "skipped",
            format!(
                "{} of {} rows, for a missing value",
                study.table.skipped(),
                study.table.ids.len()
            ),
        );
    }
    for text in solution.infeasibility() {
        line("skipped", text);
    }

    let groups: usize = weights.shapes.values().sum();
    line("pairs", format!("{pairs}, in {groups} group{}", if groups == 1 { "" } else { "s" }));
    let total = study.text(solution.cost());
    let larger = |a: P::Cost, b: P::Cost| if a < b { b } else { a };
    let batches = solution.batches(PAIRS_AT_ONCE);
    match batches.filter_map(|pairs| study.distances(&pairs).reduce(larger)).reduce(larger) {
        None => line("distance", format!("total {total}")),
        Some(largest) => {
            let mean = brief(study.approximate(solution.cost()) / pairs as f64);
            line(
                "distance",
                format!("total {total}, mean {mean}, largest {}", study.text(largest)),
            );
            line("shapes", shapes(weights));
            let [s, t] = Side::BOTH.map(|side| weights.effective_size(side));
            line(
                "weights",
                format!(
                    "{}, effective sample size {s:.1} in S, {t:.1} in T",
                    weights.estimand.name()
                ),
            );
        }
    }
    match solution.error_bound() {
        None => line("optimal", "certificate checked".to_owned()),
        Some(bound) => line(
            "optimal",
            format!(
                "to within {}, for the positions were rounded; certificate checked",
                brief(bound)
            ),
        ),
    }
    lines.join("\n")
}

/// The commonest shapes, from the most S-heavy to the most T-heavy.
fn shapes(weights: &Weights) -> String {
    let mut shapes: Vec<_> = weights.shapes.iter().collect();
    shapes.sort_by_key(|&(_, count)| Reverse(count));
    let rare: usize = shapes.iter().skip(MOST_SHAPES).map(|&(_, count)| count).sum();
    shapes.truncate(MOST_SHAPES);
    shapes.sort_by_key(|&(&[s, t], _)| (Reverse(s), t));
    let listed: Vec<String> =
        shapes.iter().map(|([s, t], count)| format!("{s}:{t} x{count}")).collect();
    let others =
        if rare > 0 { format!(", and {rare} groups of rarer shapes") } else { String::new() };
    format!("{}{others} (S:T)", listed.join(", "))
}

/// Four significant digits.
pub(in crate::cli) fn brief(value: f64) -> String {
    float_text(format!("{value:.3e}").parse().unwrap_or(value))
}
