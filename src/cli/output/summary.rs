//! The few lines on standard error that say what was found.

use std::cmp::Reverse;

use super::Solved;
use crate::Side;
use crate::cli::outcome::infeasibility_lines;
use crate::study::Summary;
use crate::study::digits::brief;

const MOST_SHAPES: usize = 10;

pub(in crate::cli) fn text(Solved { table, solution }: Solved<'_>) -> String {
    let summary = solution.summary();
    let mut lines = Vec::new();
    let mut line = |label: &str, text: String| lines.push(format!("{label:<10}{text}"));

    line("points", points(&summary));
    if table.skipped_rows() > 0 {
        let (skipped, rows) = (table.skipped_rows(), table.rows());
        line("skipped", format!("{skipped} of {rows} rows, for a missing value"));
    }
    for text in infeasibility_lines(table, solution.skipped()) {
        line("skipped", text);
    }

    let (pairs, groups, total) = (solution.pairs().len(), summary.groups(), solution.cost());
    line("pairs", format!("{pairs}, in {groups} group{}", if groups == 1 { "" } else { "s" }));
    match summary.mean_distance().map(brief).zip(summary.largest_distance()) {
        None => line("distance", format!("total {total}")),
        Some((mean, largest)) => {
            line("distance", format!("total {total}, mean {mean}, largest {largest}"));
            line("shapes", shapes(&summary));
            let (estimand, [s, t]) = (summary.estimand(), summary.effective_sizes());
            line("weights", format!("{estimand}, effective sample size {s:.1} in S, {t:.1} in T"));
        }
    }
    let rounding = solution.error_bound().map(brief).map_or(String::new(), |bound| {
        format!("to within {bound}, for the positions were rounded; ")
    });
    line("optimal", format!("{rounding}certificate checked"));
    lines.join("\n")
}

fn points(summary: &Summary) -> String {
    let [s, t] = Side::BOTH.map(|side| {
        let points = summary.points()[side];
        match points - summary.matched()[side] {
            0 => format!("{points} in {side}"),
            unmatched => format!("{points} in {side} ({unmatched} unmatched)"),
        }
    });
    match summary.strata() {
        0 | 1 => format!("{s}, {t}"),
        strata => format!("{s}, {t}, in {strata} strata"),
    }
}

/// The commonest shapes, from the most S-heavy to the most T-heavy.
fn shapes(summary: &Summary) -> String {
    let mut shapes: Vec<_> = summary.shapes().collect();
    shapes.sort_by_key(|&(_, count)| Reverse(count));
    let rare: usize = shapes.iter().skip(MOST_SHAPES).map(|&(_, count)| count).sum();
    shapes.truncate(MOST_SHAPES);
    shapes.sort_by_key(|&([s, t], _)| (Reverse(s), t));
    let listed: Vec<String> =
        shapes.iter().map(|([s, t], count)| format!("{s}:{t} x{count}")).collect();
    let others =
        if rare > 0 { format!(", and {rare} groups of rarer shapes") } else { String::new() };
    format!("{}{others} (S:T)", listed.join(", "))
}
