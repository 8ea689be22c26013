//! `--format groups`: every input row, in order, with any fitted score, its group and its weight.

use std::io::{self, Write};

use super::header::{self, Header};
use super::{RISK_SETS, Solved, Writing};
use crate::request::Options;
use crate::study::distance::shortest;
use crate::table::Table;
use crate::{PointId, Side};

/// Groups are numbered from 1.
#[derive(Clone, Copy, Default)]
struct Membership {
    group: u32,
    weight: f64,
    score: Option<f64>,
}

/// One for each row of the table, whether or not it has a point.
fn memberships(Solved { table, solution }: Solved<'_>) -> impl Iterator<Item = Membership> {
    let (groups, weights) = (solution.group_numbers(), solution.weights());
    let scores = table.points.fitted_scores();
    let membership = move |PointId { side, index }| Membership {
        group: groups[side][index],
        weight: weights[side][index],
        score: scores.map(|scores| scores[side][index]),
    };
    let points = table.points_by_row();
    points.map(move |point| point.map(&membership).unwrap_or_default())
}

pub(crate) fn header(table: &Table, options: &Options) -> Result<Header, String> {
    if table.study().has_risk_sets() {
        return Err(RISK_SETS.to_owned());
    }
    let added = [
        (table.sheets().count() > 1).then_some("side"),
        table.points.fitted_scores().map(|_| "score"),
        (!options.rules.replace).then_some("group"),
        Some("weight"),
    ];
    header::extended(header::stacked(table), &Vec::from_iter(added.into_iter().flatten()), options)
}

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved @ Solved { table, solution }: Solved<'_>,
    header: &Header,
    output: &mut dyn Write,
    writing: Writing<'_>,
) -> io::Result<usize> {
    let copiers = solved.copiers(writing);
    let mut writer = header.start(output, writing)?;
    let mut memberships = memberships(solved).enumerate();
    for ((copier, columns), side) in copiers.iter().zip(&header.sources).zip(Side::BOTH) {
        let mut rows = copier.sheet.rows();
        while let Some(row) = rows.next().map_err(io::Error::other)?
            && let Some((done, membership)) = memberships.next()
        {
            writing.sometimes(done, table.row_count());
            copier.write(Some(&row), columns, &mut writer)?;
            if copiers.len() > 1 {
                writer.cell(&side.to_string())?;
            }
            if table.points.fitted_scores().is_some() {
                writer.cell(&membership.score.map(shortest).unwrap_or_default())?;
            }
            let mut number = itoa::Buffer::new();
            let group = if membership.group == 0 { "" } else { number.format(membership.group) };
            // With replacement a row may be in many sets, and so is in no one group.
            if !solution.study.rules.replace {
                writer.cell(group)?;
            }
            writer.row([&*shortest(membership.weight)])?;
        }
    }
    writer.finish()
}
