//! `--format joined`: the rows of each pair side by side, and the rows that have no partner.

use std::io::{self, Write};

use super::header::{self, Header};
use super::{RISK_SETS, Solved, Writing};
use crate::Side;
use crate::request::Options;
use crate::study::{JoinedRows, NOBODY};
use crate::table::Table;

pub(crate) fn header(table: &Table, options: &Options) -> Result<Header, String> {
    if table.study().has_risk_sets() {
        return Err(RISK_SETS.to_owned());
    }
    let sources = headers(table).map(|header| (0..header.len()).map(Some).collect());
    header::extended((row_headings(table), sources.into()), &["distance"], options)
}

/// Each side's rows without a partner appear if it `keeps` them. Returns how many cells the guard has
/// changed.
pub(crate) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    (header, keeps): (&Header, [bool; 2]),
    output: &mut dyn Write,
    writing: Writing<'_>,
) -> io::Result<usize> {
    let copiers = solved.copiers(writing);
    let copiers = [&copiers[0], &copiers[copiers.len() - 1]];
    let mut writer = header.start(output, writing)?;

    let (offsets, lines) = (table.row_offsets(), lines(solved, keeps));
    let (mut readers, mut distance) = (copiers.map(|copier| copier.sheet.rows()), Vec::new());
    let present = |number: u32| (number != NOBODY).then_some(number as usize);
    for (line, &pair) in lines.pairs.iter().enumerate() {
        writing.sometimes(line, lines.pairs.len());
        for side in Side::BOTH {
            let row = present(lines.rows[side][line]).map(|row| readers[side].at(offsets[row]));
            let row = row.transpose().map_err(io::Error::other)?.flatten();
            copiers[side].write(row.as_ref(), &header.sources[side as usize], &mut writer)?;
        }
        distance.clear();
        if let Some(pair) = present(pair) {
            solution.distances(pair..pair + 1)[0].push_to(&mut distance);
        }
        writer.row([&*String::from_utf8_lossy(&distance)])?;
    }
    writer.finish()
}

/// The names of all columns before the distance.
pub(crate) fn row_headings(table: &Table) -> Vec<String> {
    header::side_by_side(headers(table))
}

fn headers(table: &Table) -> [&[String]; 2] {
    let headers = Vec::from_iter(table.sheets().map(|sheet| sheet.header()));
    [headers[0], headers[headers.len() - 1]]
}

/// Rows are numbered through all sheets.
fn lines(Solved { table, solution }: Solved<'_>, keeps: [bool; 2]) -> JoinedRows {
    let [s, t] = Side::BOTH.map(|side| {
        let row = |&index: &u32| {
            (table.first_row(side) + table.rows[side].of_point(index as usize)) as u32
        };
        Vec::from_iter(solution.indices(side).iter().map(row))
    });
    // A row whose very side is missing goes last, among those of T.
    let mut sides = vec![Side::T; table.row_count()];
    let skipped = table.skipped.iter().filter(|it| it.1 == Some(Side::S)).map(|it| it.0 as usize);
    table.rows[Side::S].iter().chain(skipped).for_each(|row| sides[row] = Side::S);
    JoinedRows::new([&s, &t], [table.row_count(); 2], |side, row| keeps[side] && sides[row] == side)
}
