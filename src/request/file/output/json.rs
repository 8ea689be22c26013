//! `--format json`

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{Output, Solved, Writing};
use crate::Side;
use crate::request::report::Fact;
use crate::study::{Balance, BalanceRow, Infeasibility, Solution, StratumError};
use crate::table::Table;

pub(crate) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    balance: Option<&Balance>,
    output: Output<'_>,
    writing: Writing<'_>,
) -> io::Result<()> {
    write!(output, r#"{{"status": "optimal", "cost": "{}", "#, solution.cost())?;
    if !solution.study.is_on_line() && solution.study.costs.is_none() {
        write!(output, r#""metric": "{}", "#, solution.study.metric.name())?;
    }
    if let Some(unit) = solution.unit() {
        write!(output, r#""unit": "{unit}", "#)?;
    }
    if let Some(bound) = solution.error_bound() {
        write!(output, r#""error_bound": "{bound:e}", "#)?;
    }
    if table.skipped_rows() > 0 {
        write!(output, r#""skipped_rows": {}, "#, table.skipped_rows())?;
        let [s, t] = table.points.skipped.on_sides;
        write!(output, r#""skipped": {}, "#, json!({"s": s, "t": t}))?;
    }
    if !solution.skipped().strata().is_empty() {
        write!(output, r#""infeasible": "#)?;
        write_array(infeasible_strata(table, solution.skipped()), output)?;
        write!(output, ", ")?;
    }
    if solution.study.has_rules() {
        for (key, value) in under_rules(solution) {
            write!(output, r#""{key}": {value}, "#)?;
        }
    }
    if let Some(balance) = balance {
        write!(output, r#""balance": "#)?;
        write_array(balance.rows().iter().map(balance_row), output)?;
        write!(output, ", ")?;
    }
    // Written a pair at a time, because there may be a hundred million.
    write!(output, r#""pairs": ["#)?;
    solved.write_pairs(output, writing, |pairs, text| {
        for (nth, slots) in pairs.clone().zip(solved.ids(pairs)) {
            text.extend(if nth > 0 { ", " } else { "" }.as_bytes());
            serde_json::to_writer(
                &mut *text,
                &Side::BOTH.map(|side| solved.id(side, &slots[side])),
            )?;
        }
        Ok(0)
    })?;
    writeln!(output, "]}}")
}

pub(crate) fn write_infeasible(
    table: &Table,
    infeasibility: &Infeasibility,
    output: &mut dyn Write,
) -> io::Result<()> {
    write!(output, r#"{{"status": "infeasible", "infeasible": "#)?;
    write_array(infeasible_strata(table, infeasibility), output)?;
    writeln!(output, "}}")
}

/// Holds one entry at a time, because each takes kilobytes and there may be one for every row.
fn write_array(entries: impl Iterator<Item = Value>, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(b"[")?;
    let mut text = Vec::new();
    for (nth, entry) in entries.enumerate() {
        text.clear();
        text.extend((nth > 0).then_some(b','));
        serde_json::to_writer(&mut text, &entry)?;
        output.write_all(&text)?;
    }
    output.write_all(b"]")
}

fn under_rules(solution: &Solution<'_>) -> [(&'static str, Value); 4] {
    let (summary, ends) = (solution.summary(), solution.plan.window.map(|it| it.texts()));
    let window = ends.map(|[before, after]| json!({"before": before, "after": after}));
    let by_side = |[s, t]: [u64; 2]| json!({"s": s, "t": t});
    let unmatched = Side::BOTH.map(|side| summary.points()[side] - summary.matched()[side]);
    [
        ("window", window.into()),
        ("matched", by_side(summary.matched().map(|count| count as u64))),
        ("unmatched", by_side(unmatched.map(|count| count as u64))),
        ("unmet_demand", by_side(summary.unmet())),
    ]
}

/// A figure that is NaN or infinite becomes null.
fn balance_row(row: &BalanceRow) -> Value {
    let [s, t] = row.missing();
    let mut entry = json!({"covariate": row.name(), "missing_s": s, "missing_t": t});
    row.figures().for_each(|(name, figure)| entry[name] = figure.into());
    entry
}

fn infeasible_strata(table: &Table, infeasibility: &Infeasibility) -> impl Iterator<Item = Value> {
    let value = |fact: Fact| match fact {
        Fact::Count(count) => json!(count),
        Fact::Text(text) => json!(text),
        Fact::Point(point) => json!({"side": point.side().to_string(), "id": table.id(point)}),
    };
    let entry = move |stratum: &StratumError| {
        Value::from_iter(stratum.facts().into_iter().map(|(name, fact)| (name, value(fact))))
    };
    infeasibility.strata().iter().map(entry)
}
