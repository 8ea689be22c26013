//! `--format json`

use std::io::{self, Write};

use serde_json::{Value, json};

use super::PAIRS_AT_ONCE;
use crate::Error;
use crate::cli::progress::Progress;
use crate::cli::solution::Solution;
use crate::table::Measure;

pub(in crate::cli) fn write<P: Measure>(
    solution: &Solution<'_, P>,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<()> {
    let (table, total) = (solution.study.table, solution.pair_count());
    write!(
        output,
        r#"{{"status": "optimal", "cost": "{}", "#,
        solution.study.text(solution.cost())
    )?;
    if let Some(bound) = solution.error_bound() {
        write!(output, r#""error_bound": "{bound:e}", "#)?;
    }
    if table.skipped() > 0 {
        write!(output, r#""skipped_rows": {}, "#, table.skipped())?;
    }
    if solution.infeasible().next().is_some() {
        write!(output, r#""infeasible": {}, "#, infeasible_strata(solution))?;
    }
    // Written a pair at a time, because there may be a hundred million.
    write!(output, r#""pairs": ["#)?;
    let mut separator = "";
    for (nth, pairs) in solution.batches(PAIRS_AT_ONCE).enumerate() {
        progress.show("writing", nth * PAIRS_AT_ONCE, total);
        for ids in solution.study.ids(&pairs) {
            output.write_all(std::mem::replace(&mut separator, ", ").as_bytes())?;
            serde_json::to_writer(&mut *output, &ids)?;
        }
    }
    writeln!(output, "]}}")
}

pub(in crate::cli) fn write_infeasible<P: Measure>(
    solution: &Solution<'_, P>,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, r#"{{"status": "infeasible", "infeasible": {}}}"#, infeasible_strata(solution))
}

fn infeasible_strata<P: Measure>(solution: &Solution<'_, P>) -> Value {
    let entries = solution.infeasible().filter_map(|(stratum, error)| {
        let Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } = error
        else {
            return None;
        };
        Some(json!({
            "stratum": stratum.label,
            "s_points": stratum.points[0].len(),
            "t_points": stratum.points[1].len(),
            "side": side.to_string(),
            "capacity": capacity,
            "demand": demand,
            "shortfall": shortfall,
            "sufficient_capacity": sufficient_capacity,
        }))
    });
    entries.collect()
}
