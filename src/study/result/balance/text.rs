//! A balance as a table.

use std::fmt;

use super::{Balance, BalanceRow, Comparison};
use crate::study::distance::brief;

const HEADINGS: [&str; 5] = ["mean S", "mean T", "SMD", "var ratio", "eCDF max"];

impl fmt::Display for Balance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, remark) = self.shown();
        let mut lines = Vec::new();
        for (stage, title) in ["before matching", "after matching"].into_iter().enumerate() {
            lines.push((title.to_owned(), HEADINGS.map(str::to_owned)));
            let line = |row: &&BalanceRow| {
                (
                    format!("  {}", row.name.replace(char::is_control, " ")),
                    cells(row.comparisons[stage]),
                )
            };
            lines.extend(rows.iter().map(line));
        }

        // One very long name may stick out, but must not widen every line.
        let name_width =
            lines.iter().map(|(name, _)| name.chars().count().min(40)).max().unwrap_or(0);
        let width = |column: usize| lines.iter().map(|(_, cells)| cells[column].len()).max();
        let widths: [usize; 5] = std::array::from_fn(|column| width(column).unwrap_or(0));
        let mut text: Vec<String> = Vec::new();
        for (name, cells) in &lines {
            let cells = cells.iter().zip(widths).map(|(cell, width)| format!("  {cell:>width$}"));
            text.push(format!("{name:<name_width$}{}", cells.collect::<String>()));
        }
        text.extend(remark.map(|remark| format!("these are {remark}")));
        if self.rows.iter().any(|row| row.missing != [0, 0]) {
            text.push("a missing value is left out of its covariate's figures".to_owned());
        }
        f.write_str(&text.join("\n"))
    }
}

fn cells(comparison: Comparison) -> [String; 5] {
    // The means are in the covariate's units, which may be far too small for three places.
    let are_tiny = comparison.means().iter().all(|mean| mean.abs() < 0.01);
    let [s, t] = comparison.means().map(|mean| if are_tiny { brief(mean) } else { figure(mean) });
    [
        s,
        t,
        figure(comparison.smd()),
        figure(comparison.variance_ratio()),
        figure(comparison.ecdf_max()),
    ]
}

fn figure(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "-".to_owned(),
        // What rounds to zero has no sign worth showing.
        ..0.0005 => "0.000".to_owned(),
        ..1e12 => format!("{value:.3}"),
        _ => brief(value),
    }
}
