//! `--format json`

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Solved;
use crate::cli::progress::Progress;
use crate::study::Infeasibility;
use crate::{Error, Side};

pub(in crate::cli) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<()> {
    write!(output, r#"{{"status": "optimal", "cost": "{}", "#, solution.cost())?;
    if let Some(bound) = solution.error_bound() {
        write!(output, r#""error_bound": "{bound:e}", "#)?;
    }
    if table.skipped_rows() > 0 {
        write!(output, r#""skipped_rows": {}, "#, table.skipped_rows())?;
    }
    if !solution.skipped().strata().is_empty() {
        write!(output, r#""infeasible": {}, "#, infeasible_strata(solution.skipped()))?;
    }
    // Written a pair at a time, because there may be a hundred million.
    write!(output, r#""pairs": ["#)?;
    let mut separator = "";
    for batch in solved.batches(progress) {
        for ids in solved.ids(batch) {
            output.write_all(std::mem::replace(&mut separator, ", ").as_bytes())?;
            serde_json::to_writer(&mut *output, &ids)?;
        }
    }
    writeln!(output, "]}}")
}

pub(in crate::cli) fn write_infeasible(
    infeasibility: &Infeasibility,
    output: &mut dyn Write,
) -> io::Result<()> {
    let strata = infeasible_strata(infeasibility);
    writeln!(output, r#"{{"status": "infeasible", "infeasible": {strata}}}"#)
}

fn infeasible_strata(infeasibility: &Infeasibility) -> Value {
    let entries = infeasibility.strata().iter().filter_map(|stratum| {
        let Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } =
            stratum.error()
        else {
            return None;
        };
        Some(json!({
            "stratum": stratum.label(),
            "s_points": stratum.points()[Side::S],
            "t_points": stratum.points()[Side::T],
            "side": side.to_string(),
            "capacity": capacity,
            "demand": demand,
            "shortfall": shortfall,
            "sufficient_capacity": sufficient_capacity,
        }))
    });
    entries.collect()
}
