//! Section 1: Eiter and Mannila's reduction of unlimited capacities to an assignment problem.
//!
//! An optimum is a set of stars. Take one pair from each star: every other point is then joined to
//! its nearest neighbour. So assign each point either a partner, at their distance, or its own
//! stand-in, at the distance to its nearest neighbour. Stand-ins left over pair off for nothing.

use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

use super::sites::{Link, Site, require_at_most, require_unlimited};
use crate::Obstacle;

/// The matrix and the negated copy that `kuhn_munkres_min` makes take 32n² bytes, and the method n³
/// steps.
const MAX_POINTS: usize = 2_000;
/// A forbidden cell costs under 2^11 diameters and the method sums under 2^12 cells, in an `i128`.
const MAX_SPAN_BITS: u32 = 100;

pub(super) fn solve(sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    require_unlimited(sites)?;
    require_at_most(MAX_POINTS, sites)?;
    let (Some(first), Some(last)) = (sites.first(), sites.last()) else { return Ok(Vec::new()) };
    if last.position >> MAX_SPAN_BITS > 0 {
        return Err(Obstacle::MoreBitsThan(MAX_SPAN_BITS));
    }
    let distance = |a: usize, b: usize| sites[a].position.abs_diff(sites[b].position).cast_signed();
    let nearest_to = |rank: usize| {
        let others = (0..sites.len()).filter(|&other| sites[other].side() != sites[rank].side());
        others.min_by_key(|&other| distance(rank, other)).expect("the problem is feasible")
    };
    let nearest: Vec<usize> = (0..sites.len()).map(nearest_to).collect();
    // Dearer than sending every point to its stand-in.
    let forbidden = last.position.cast_signed() * sites.len() as i128 + 1;

    // Rows are one side's points and the other's stand-ins. Columns are the reverse.
    let is_real_row = |rank: usize| sites[rank].side() == first.side();
    let weights = Matrix::from_fn(sites.len(), sites.len(), |(row, column)| {
        match (is_real_row(row), !is_real_row(column)) {
            (true, true) => distance(row, column),
            (false, false) => 0,
            _ if row == column => distance(row, nearest[row]),
            _ => forbidden,
        }
    });

    let (_, columns) = kuhn_munkres_min(&weights);
    let link = |(row, column): (usize, usize)| {
        let partner = if row == column { nearest[row] } else { column };
        (row == column || is_real_row(row)).then_some([row.min(partner), row.max(partner)])
    };
    let mut links: Vec<Link> = columns.into_iter().enumerate().filter_map(link).collect();
    // Two coincident points may each have chosen the other.
    links.sort_unstable();
    links.dedup();
    Ok(links)
}
