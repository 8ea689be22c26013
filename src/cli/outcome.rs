//! A table's study: running it under a progress bar, and the words for why it has no solution.

use std::ops::ControlFlow;

use super::progress::Progress;
use super::stop::Stop;
use super::terminal::tell;
use crate::study::{Infeasibility, Solution, StratumError, Study, StudyError};
use crate::table::{Table, quoted};
use crate::{PointId, Side};

pub(super) fn solve<'a>(study: Study<'a>, progress: &Progress) -> Result<Solution<'a>, StudyError> {
    const STEPS: usize = 1000;
    study.solve_watched(|share| {
        progress.show("solving", (share * STEPS as f64) as usize, STEPS);
        ControlFlow::Continue(())
    })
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
            Stop::Infeasible(lines.join("\n"))
        }
        StudyError::Unproved(_) => {
            tell(error.describe(by_id(table)));
            Stop::CheckFailed
        }
        _ => Stop::BadInput(error.describe(by_id(table))),
    }
}

/// A line for each infeasible stratum, and one for the flags that would mend them.
pub(super) fn infeasibility_lines(table: &Table, infeasibility: &Infeasibility) -> Vec<String> {
    let line = |stratum: &StratumError| {
        let [in_s, in_t] = stratum.points();
        format!("{} (points: {in_s} in S, {in_t} in T)", stratum.describe(by_id(table)))
    };
    let mut lines: Vec<String> = infeasibility.strata().iter().map(line).collect();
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
