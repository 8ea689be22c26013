//! `--format sets`: the row of each member of each matched set, with any fitted score, the set, its
//! role and its weight.

use std::io::{self, Write};

use super::header::{self, Header};
use super::{Solved, Writing};
use crate::PointId;
use crate::request::Options;
use crate::study::distance::shortest;
use crate::table::Table;

pub(crate) fn header(table: &Table, options: &Options) -> Result<Header, String> {
    let score = table.points.fitted_scores().map(|_| "score");
    let added = Vec::from_iter(score.into_iter().chain(["set", "role", "weight"]));
    header::extended(header::stacked(table), &added, options)
}

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    header: &Header,
    output: &mut dyn Write,
    writing: Writing<'_>,
) -> io::Result<usize> {
    let copiers = solved.copiers(writing);
    let mut readers = Vec::from_iter(copiers.iter().map(|copier| copier.sheet.rows()));
    let (offsets, members, mut writer) =
        (table.row_offsets(), solution.sets(), header.start(output, writing)?);
    for (done, member) in members.iter().enumerate() {
        writing.sometimes(done, members.len());
        let PointId { side, index } = member.point();
        let sheet = (side as usize).min(copiers.len() - 1);
        let offset = offsets[table.first_row(side) + table.rows[side].of_point(index)];
        let row = readers[sheet].at(offset).map_err(io::Error::other)?;
        copiers[sheet].write(row.as_ref(), &header.sources[sheet], &mut writer)?;
        if let Some(scores) = table.points.fitted_scores() {
            writer.cell(&shortest(scores[side][index]))?;
        }
        writer.row([&*member.set().to_string(), &side.to_string(), &shortest(member.weight())])?;
    }
    writer.finish()
}
