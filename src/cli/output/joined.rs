//! `--format joined`: the rows of each pair side by side, and the rows that have no partner.

use std::io::{self, Write};

use super::{Solved, header};
use crate::Side;
use crate::cli::progress::Progress;
use crate::table::{CsvWriter, Guard, push_distance};

/// Returns how many cells the guard has changed.
pub(in crate::cli) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    guard: Guard,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<usize> {
    let copiers = solved.copiers(progress);
    let copiers = [&copiers[0], &copiers[copiers.len() - 1]];
    let mut names = header::side_by_side(copiers.map(|copier| copier.sheet.header()));
    header::append(&mut names, &["distance"], progress);
    let mut writer = CsvWriter::new(output, guard);
    writer.row(names.iter().map(String::as_str))?;

    let (offsets, lines) = (table.row_offsets(), lines(solved));
    let (mut readers, mut distance) = (copiers.map(|copier| copier.sheet.rows()), String::new());
    for (done, Line { rows, pair }) in lines.iter().enumerate() {
        progress.sometimes("writing", done, lines.len());
        for side in Side::BOTH {
            let row = rows[side].map(|row| readers[side].at(offsets[row as usize]));
            let row = row.transpose().map_err(io::Error::other)?.flatten();
            for column in 0..copiers[side].sheet.header().len() {
                writer.cell(
                    &row.as_ref().map(|row| copiers[side].cell(row, column)).unwrap_or_default(),
                )?;
            }
        }
        distance.clear();
        if let &Some(pair) = pair {
            push_distance(solution.distances(pair..pair + 1)[0], &mut distance);
        }
        writer.row([distance.as_str()])?;
    }
    writer.finish()
}

/// A line of the output: each side's row of the table, and their place among the pairs.
struct Line {
    rows: [Option<u32>; 2],
    pair: Option<usize>,
}

fn lines(Solved { table, solution }: Solved<'_>) -> Vec<Line> {
    let row_of = |side: Side, point: usize| table.sides[side].rows[point];
    let paired = |(pair, (s, t))| Line {
        rows: [row_of(Side::S, s), row_of(Side::T, t)].map(Some),
        pair: Some(pair),
    };
    let alone = |(row, side): (u32, Side)| Line {
        rows: Side::BOTH.map(|it| (it == side).then_some(row)),
        pair: None,
    };

    let mut lines: Vec<Line> = solution.pairs().enumerate().map(paired).collect();
    for (side, groups) in Side::BOTH.into_iter().zip(solution.group_numbers()) {
        let unmatched = (0..groups.len()).filter(|&point| groups[point] == 0);
        lines.extend(unmatched.map(|point| alone((row_of(side, point), side))));
    }
    // A row whose very side is missing goes last, among those of T.
    lines.extend(table.skipped.iter().map(|&(row, side)| alone((row, side.unwrap_or(Side::T)))));
    lines.sort_unstable_by_key(|line| (line.rows[Side::S].is_none(), line.rows));
    lines
}
