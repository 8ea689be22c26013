//! `--format groups`: every input row, in order, with any fitted score, its group and its weight.

use std::io::{self, Write};

use super::{Solved, Writing, header};
use crate::study::distance::shortest;
use crate::table::write::CsvWriter;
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

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved @ Solved { table, .. }: Solved<'_>,
    output: &mut dyn Write,
    writing: Writing<'_>,
) -> io::Result<usize> {
    let copiers = solved.copiers(writing);
    let headers: Vec<_> = copiers.iter().map(|copier| copier.sheet.header()).collect();
    let ((mut names, sources), needs_side) = (header::stacked(&headers), copiers.len() > 1);
    let score_name = table.points.fitted_scores().map(|_| table.points.position_name.as_str());
    let added = [needs_side.then_some("side"), score_name, Some("group"), Some("weight")];
    header::append(&mut names, &Vec::from_iter(added.into_iter().flatten()), writing);

    let mut writer = CsvWriter::new(output, writing.delimiter, writing.guard);
    writer.row(names.iter().map(String::as_str))?;
    let mut memberships = memberships(solved).enumerate();
    for ((copier, columns), side) in copiers.iter().zip(sources).zip(Side::BOTH) {
        let mut rows = copier.sheet.rows();
        while let Some(row) = rows.next().map_err(io::Error::other)?
            && let Some((done, membership)) = memberships.next()
        {
            writing.sometimes(done, table.row_count());
            for &column in &columns {
                writer.cell(&column.map(|column| copier.cell(&row, column)).unwrap_or_default())?;
            }
            if needs_side {
                writer.cell(&side.to_string())?;
            }
            if score_name.is_some() {
                writer.cell(&membership.score.map(shortest).unwrap_or_default())?;
            }
            let mut number = itoa::Buffer::new();
            let group = if membership.group == 0 { "" } else { number.format(membership.group) };
            writer.row([group, &shortest(membership.weight)])?;
        }
    }
    writer.finish()
}

/// A regression on the input's own `weight` or `group` would run, and be wrong without a sign.
#[cfg(feature = "cli")]
pub(crate) fn warnings(table: &crate::table::Table) -> Vec<String> {
    let names: Vec<String> = table.sheets().flat_map(|it| it.header()).cloned().collect();
    let warning = |wanted: &str| {
        let (name, _) = header::free_name(&names, wanted);
        (name != wanted).then(|| {
            format!("WARNING: use {name} in your analysis; {wanted} is the input's own column")
        })
    };
    ["group", "weight"].into_iter().filter_map(warning).collect()
}
