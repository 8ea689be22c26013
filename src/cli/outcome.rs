//! A table's study: running it under a progress bar, and the words for why it has no solution.

use std::ops::ControlFlow;

use super::progress::Progress;
use super::rules::flag_of_rule;
use super::stop::Stop;
use super::terminal::tell;
use crate::study::{Distance, Infeasibility, Solution, StratumError, Study, StudyError};
use crate::table::{Table, quoted};
use crate::{Error, PointId, Side, Window};

pub(super) const NOTHING_DEMANDED: &str = "note: every demand is 0, so the cheapest matching is \
    empty; --ratio 1 matches one to one, and --partial meets as many demands of 1 as it can";

pub(super) fn solve<'a>(study: Study<'a>, progress: &Progress) -> Result<Solution<'a>, StudyError> {
    const STEPS: usize = 1000;
    let solution = study.solve_watched(|share| {
        progress.show("solving", (share * STEPS as f64) as usize, STEPS);
        ControlFlow::Continue(())
    })?;
    solution.notes().iter().for_each(|note| progress.note(note));
    Ok(solution)
}

/// What a message calls each point.
pub(super) fn by_id(table: &Table) -> impl Fn(PointId) -> String {
    |point| format!("{} point {}", point.side(), quoted(table.id(point)))
}

pub(super) fn stop_for(table: &Table, error: StudyError) -> Stop {
    match error {
        StudyError::Infeasible(infeasibility) => {
            let mut lines = infeasibility_lines(table, &infeasibility);
            if !infeasibility.is_total() {
                lines.push("--skip-infeasible solves the other strata".to_owned());
            }
            lines.push(way_out(&infeasibility).to_owned());
            Stop::Infeasible(lines.join("\n"))
        }
        StudyError::BadRule(error) => Stop::BadInput(error.describe(flag_of_rule, by_id(table))),
        StudyError::Unproved(_) => {
            tell(error.describe(by_id(table)));
            Stop::CheckFailed
        }
        _ => Stop::BadInput(error.describe(by_id(table))),
    }
}

fn way_out(infeasibility: &Infeasibility) -> &'static str {
    match infeasibility.strata().first().map(StratumError::error) {
        Some(Error::PairCountOutOfRange { pairs, most, .. }) if pairs > most => {
            "without a number of pairs, --partial or --ratio K serves as many points as it can"
        }
        Some(Error::Infeasible { .. }) => {
            "--partial serves as many points as it can, and --ratio K gives each S up to K of T"
        }
        _ => "--partial, without --require-all, lets demands go unmet",
    }
}

/// Lines for the infeasible strata, and one for the flags that would mend them.
pub(super) fn infeasibility_lines(table: &Table, infeasibility: &Infeasibility) -> Vec<String> {
    let line = |stratum: &StratumError| {
        let [in_s, in_t] = stratum.points();
        format!("{} (points: {in_s} in S, {in_t} in T)", stratum.describe(by_id(table)))
    };
    let mut lines = infeasibility.lines(line);
    let flag = |side: Side| {
        let enough = infeasibility.sufficient_capacity(side)?;
        Some(format!(" --capacity-{} {enough}", ["s", "t"][side]))
    };
    let flags: String = Side::BOTH.into_iter().filter_map(flag).collect();
    if !flags.is_empty() {
        let scope = if table.has_bounds() { ", for points that give no capacity" } else { "" };
        lines.push(format!("the least capacities that would do{scope}:{flags}"));
    }
    lines
}

pub(super) fn window_text(window: Window<Distance>) -> String {
    let end = |length: Distance, way: &str| match length {
        Distance::Float(f64::INFINITY) => format!("any distance {way}"),
        _ => format!("at most {length} {way}"),
    };
    format!("T {}, and {}", end(window.before(), "before S"), end(window.after(), "after"))
}
