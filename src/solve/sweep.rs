//! Finds every point's degree, in time linear in the points and their demands.
//!
//! Two sweeps start at the ends of the line and meet in the middle, where they agree on the flow
//! that is cheapest for both. Each then retraces its steps. The line is cut in the same place on
//! one thread as on two, so the result does not depend on their number.

use super::scale::{Coordinate, Scale};
use super::slopes::Slopes;
use crate::line::Line;
use crate::tuning::Tuning;
use crate::{Position, Side};

/// The degree of each point of a feasible problem, by rank.
pub(super) fn degrees<P: Position, C: Coordinate>(
    scale: Scale<'_, P, C>,
    tuning: Tuning,
) -> Vec<u32> {
    let (line, span, points) = (scale.line, scale.span, scale.line.len());
    // A point's cell holds the best flow before it on the way in, and its degree on the way out.
    let mut cells = vec![0; points];
    if points == 0 {
        return cells;
    }
    let middle = points / 2;
    let (left, right) = cells.split_at_mut(middle);

    let (from_left, from_right) = tuning.join(
        points,
        || inward(line, span, (0..middle).zip(&mut *left), |rank| scale.at(rank)),
        || {
            inward(line, span, (middle..points).zip(&mut *right).rev(), |rank| {
                span - scale.at(rank)
            })
        },
    );

    // A unit of flow across the middle is a step of one side on the left and of the other on the
    // right. Both lists ascend, so take units while they pay. At most one direction does.
    let paying_units = |side: Side| {
        let left_steps = from_left.steps(side, scale.at(middle));
        let right_steps = from_right.steps(side.other(), span - scale.at(middle));
        left_steps.zip(right_steps).take_while(|&(left, right)| left < -right).count() as i64
    };
    let flow = paying_units(Side::S) - paying_units(Side::T);

    tuning.join(
        points,
        || outward(line, flow, (0..middle).zip(left).rev()),
        || outward(line, -flow, (middle..points).zip(right)),
    );
    cells
}

/// Builds F from one end of the line, noting before each point the flow that minimises it.
fn inward<'a, C: Coordinate>(
    line: &Line,
    span: C,
    cells: impl Iterator<Item = (usize, &'a mut u32)>,
    distance_from_end: impl Fn(usize) -> C,
) -> Slopes<C> {
    let mut slopes = Slopes::new(span);
    for (rank, cell) in cells {
        let here = distance_from_end(rank);
        *cell = slopes.advance(here) as u32;
        slopes.pass(here, line.side(rank), line.bounds(rank));
    }
    slopes
}

/// Walks back from the middle. F is convex, so the best degree for a point is the one that brings
/// the flow nearest to the noted minimum.
fn outward<'a>(line: &Line, mut flow: i64, cells: impl Iterator<Item = (usize, &'a mut u32)>) {
    for (rank, cell) in cells {
        let (sign, bounds) = (line.side(rank).sign(), line.bounds(rank));
        let wanted = sign * (flow - i64::from(cell.cast_signed()));
        let degree = wanted.max(bounds.demand.into()).min(bounds.capacity.into());
        flow -= sign * degree;
        *cell = degree as u32;
    }
    debug_assert_eq!(flow, 0, "no flow comes from beyond the end of the line");
}
