//! Maps columns so that a scaled or a Mahalanobis distance becomes a Euclidean one.
//!
//! The definitions are MatchIt's. Take each column in turn, remove from it what the earlier ones
//! explain, and divide it by the standard deviation that is left. That is a Cholesky factorisation of
//! the covariance, applied as it is found. A column with nothing left is dropped, which gives the
//! same distances as a generalised inverse does wherever that is unique.

use super::metric::StudyMetric;
use super::sides::{Measure, extent, with_sides};
use super::variable::{Floats, View, floats};
use crate::model::Progress;
use crate::{Error, PointId, Position, Side};

type Matrix = Vec<Vec<f64>>;

/// A column counts as following from others once they explain all but this share of its variance.
const UNEXPLAINED: f64 = 1e-9;

/// A value is far if it lies this many times as far from the median as most others do. Their differences
/// are then all but lost.
const FAR: f64 = 1e9;

/// The mapped columns, and the place among `views` of each that has been dropped in whole or in part.
pub(super) fn whitened(
    views: &[View<'_>],
    metric: StudyMetric,
    progress: &Progress<'_>,
) -> Result<(Vec<Floats>, Vec<usize>), Error> {
    let is_robust = metric == StudyMetric::RobustMahalanobis;
    let (mut origins, mut columns) = (Vec::new(), Vec::new());
    for (nth, &view) in views.iter().enumerate() {
        progress.poll()?;
        match view {
            View::Numbers(sides, _) if is_robust => {
                columns.push(with_sides!(sides, |it| ranks(it.points.map(|it| it.positions))));
            }
            _ if is_robust => columns.extend(shares(view, true).iter().map(|[s, t]| ranks([s, t]))),
            _ => {
                require_no_far_value(&floats(view))?;
                columns.extend(shares(view, false));
            }
        }
        origins.resize(columns.len(), nth);
    }
    let covariance = match metric {
        StudyMetric::RobustMahalanobis => {
            let covariance = of_ranks(&columns, progress)?;
            drop_unmeasured(&mut columns, &covariance, progress)?;
            covariance
        }
        StudyMetric::Mahalanobis => pooled(&columns, None, progress)?,
        _ => {
            let is_binary = |&nth: &usize| {
                floats(views[nth]).iter().flatten().all(|&it| it == 0.0 || it == 1.0)
            };
            pooled(&columns, Some(&Vec::from_iter(origins.iter().map(is_binary))), progress)?
        }
    };
    let (mut mapped, mut dropped) = (Vec::new(), Vec::new());
    for ((mut column, variance), origin) in
        unexplained(columns, covariance, progress)?.into_iter().zip(origins)
    {
        match variance {
            Some(variance) => {
                column.iter_mut().flatten().for_each(|value| *value /= variance.sqrt());
                mapped.push(column);
            }
            None => dropped.push(origin),
        }
    }
    // Where every level has an indicator, one always follows from the others.
    let expected =
        |origin: usize| usize::from(is_robust && matches!(views[origin], View::Categories(..)));
    let noted = dropped.chunk_by(|a, b| a == b).filter(|it| it.len() > expected(it[0]));
    Ok((mapped, noted.map(|it| it[0]).collect()))
}

/// What the earlier columns leave of each, with its variance unless that is next to nothing.
fn unexplained(
    mut columns: Vec<Floats>,
    mut covariance: Matrix,
    progress: &Progress<'_>,
) -> Result<Vec<(Floats, Option<f64>)>, Error> {
    let (variances, mut left) =
        (Vec::from_iter((0..columns.len()).map(|nth| covariance[nth][nth])), Vec::new());
    for nth in 0..columns.len() {
        progress.poll()?;
        let (column, row) =
            (std::mem::take(&mut columns[nth]), std::mem::take(&mut covariance[nth]));
        let variance = Some(row[nth]).filter(|&it| it > UNEXPLAINED * variances[nth]);
        for later in
            (nth + 1..columns.len()).filter(|&later| variance.is_some() && row[later] != 0.0)
        {
            let share = row[later] / row[nth];
            add_times(&mut columns[later], -share, &column);
            covariance[later].iter_mut().zip(&row).for_each(|(own, other)| *own -= share * other);
        }
        left.push((column, variance));
    }
    Ok(left)
}

/// The covariance of ranks is not that of the columns, so points may differ in a direction in which it
/// has no variance. The Moore-Penrose inverse ignores such a difference, whichever column comes last.
fn drop_unmeasured(
    columns: &mut [Floats],
    covariance: &Matrix,
    progress: &Progress<'_>,
) -> Result<(), Error> {
    let unit =
        |nth| [Vec::from_iter((0..columns.len()).map(|it| f64::from(it == nth))), Vec::new()];
    let left = unexplained((0..columns.len()).map(unit).collect(), covariance.clone(), progress)?;
    let mut basis: Vec<Floats> = Vec::new();
    for (mut direction, _) in left.into_iter().filter(|it| it.1.is_none()) {
        progress.poll()?;
        let along =
            |a: &Floats, b: &Floats| a[0].iter().zip(&b[0]).map(|(a, b)| a * b).sum::<f64>();
        for earlier in &basis {
            let share = along(&direction, earlier) / along(earlier, earlier);
            add_times(&mut direction, -share, earlier);
        }
        let mut extent = columns[0].each_ref().map(|side| vec![0.0; side.len()]);
        columns
            .iter()
            .zip(&direction[0])
            .for_each(|(column, &part)| add_times(&mut extent, part, column));
        let square = along(&direction, &direction);
        columns
            .iter_mut()
            .zip(&direction[0])
            .for_each(|(column, part)| add_times(column, -part / square, &extent));
        basis.push(direction);
    }
    Ok(())
}

fn add_times(column: &mut Floats, factor: f64, other: &Floats) {
    column
        .iter_mut()
        .flatten()
        .zip(other.iter().flatten())
        .for_each(|(value, it)| *value += factor * it);
}

/// How many columns the mapping starts from.
pub(super) fn width(views: &[View<'_>]) -> usize {
    let of_view = |view: &View<'_>| match view {
        View::Numbers(..) => 1,
        View::Categories(labels, _) => labels.len().saturating_sub(1),
    };
    views.iter().map(of_view).sum()
}

/// A variable as columns from 0 to 1. No metric here depends on a column's origin or unit. A
/// category's first level has no indicator, unless `has_all_levels`.
fn shares(view: View<'_>, has_all_levels: bool) -> Vec<Floats> {
    match view {
        View::Numbers(sides, _) => with_sides!(sides, |sides| {
            let (lowest, half_span) = extent(sides.all());
            let share = |it: &_| {
                if half_span > 0.0 { Measure::half_offset(*it, lowest) / half_span } else { 0.0 }
            };
            vec![Side::BOTH.map(|side| sides.positions(side).iter().map(share).collect())]
        }),
        View::Categories(labels, codes) => {
            let indicator = |level| {
                codes.each_ref().map(|it| it.iter().map(|&code| f64::from(code == level)).collect())
            };
            (u32::from(!has_all_levels)..labels.len() as u32).map(indicator).collect()
        }
    }
}

/// A far value would be the whole spread of its column, and leave nothing of the other differences.
fn require_no_far_value(column: &Floats) -> Result<(), Error> {
    let median = |mut values: Vec<f64>| {
        let middle = values.len().checked_sub(1)? / 2;
        Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
    };
    let centre = median(column.concat()).unwrap_or(0.0);
    let deviation = |value: &f64| (value - centre).abs();
    // Values that differ only by rounding are no measure of what is usual.
    let deviations = column.iter().flatten().map(deviation).filter(|&it| it > centre.abs() / FAR);
    let Some(usual) = median(deviations.collect()) else { return Ok(()) };
    let far_on = |side: Side| {
        let index = column[side].iter().position(|it| deviation(it) / FAR > usual)?;
        Some(Error::FarValue { point: PointId { side, index } })
    };
    Side::BOTH.into_iter().find_map(far_on).map_or(Ok(()), Err)
}

/// Each value's mean rank among both sides, as a share of their number.
fn ranks<P: Position>(column: [&[P]; 2]) -> Floats {
    let mut ranks = column.map(|side| vec![0.0; side.len()]);
    let keys = column.into_iter().flatten().map(|value| value.key());
    let mut sorted = Vec::from_iter(keys.zip(ranks.iter_mut().flatten()));
    sorted.sort_unstable_by_key(|it| it.0);
    let (points, mut below) = (sorted.len() as f64, 0);
    for tied in sorted.chunk_by_mut(|a, b| a.0 == b.0) {
        let share = (2 * below + tied.len()) as f64 / 2.0 / points;
        tied.iter_mut().for_each(|(_, rank)| **rank = share);
        below += tied.len();
    }
    ranks
}

/// The covariance within the two sides. Given which columns `are_binary`, only the variances are
/// found, and such a column has that of a share.
fn pooled(
    columns: &[Floats],
    are_binary: Option<&[bool]>,
    progress: &Progress<'_>,
) -> Result<Matrix, Error> {
    let centred = Vec::from_iter(columns.iter().map(|[s, t]| [centre(s), centre(t)].concat()));
    let points = centred.first().map_or(0, Vec::len);
    symmetric(columns.len(), progress, |a, b| {
        let freedom =
            if are_binary.is_some_and(|it| it[a]) { points } else { points.saturating_sub(2) };
        if are_binary.is_none() || a == b {
            product(&centred[a], &centred[b]) / freedom.max(1) as f64
        } else {
            0.0
        }
    })
}

/// The ranks' correlations, times the variance that they would have without ties.
fn of_ranks(ranks: &[Floats], progress: &Progress<'_>) -> Result<Matrix, Error> {
    let centred = Vec::from_iter(ranks.iter().map(|column| centre(&column.concat())));
    let sizes = Vec::from_iter(centred.iter().map(|column| product(column, column).sqrt()));
    // That variance is n(n + 1)/12, and these ranks have been divided by n.
    let untied = (1.0 + 1.0 / centred.first().map_or(1, Vec::len) as f64) / 12.0;
    symmetric(ranks.len(), progress, |a, b| match sizes[a] * sizes[b] {
        0.0 => 0.0,
        size => untied * product(&centred[a], &centred[b]) / size,
    })
}

fn symmetric(
    size: usize,
    progress: &Progress<'_>,
    entry: impl Fn(usize, usize) -> f64,
) -> Result<Matrix, Error> {
    let up_to_diagonal =
        |row| (0..=row).map(|it| progress.poll().map(|()| entry(row, it))).collect();
    let lower = (0..size).map(up_to_diagonal).collect::<Result<Matrix, Error>>()?;
    Ok((0..size).map(|row| (0..size).map(|it| lower[row.max(it)][row.min(it)]).collect()).collect())
}

fn centre(values: &[f64]) -> Vec<f64> {
    let mean = sum(values.iter().copied()) / values.len() as f64;
    values.iter().map(|value| value - mean).collect()
}

fn product(a: &[f64], b: &[f64]) -> f64 {
    sum(a.iter().zip(b).map(|(a, b)| a * b))
}

/// For terms from −1 to 1. They are added as integers, so the order of the rows changes no bit.
fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    const PARTS: f64 = (1_u64 << 62) as f64;
    terms.map(|term| i128::from((term * PARTS) as i64)).sum::<i128>() as f64 / PARTS
}
