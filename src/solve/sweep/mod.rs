//! Finds every point's degree, in time linear in the points and their demands.
//!
//! The *flow* at a gap is the S degrees less the T degrees on one side of it, and that many pairs
//! cross the gap. F(x) is the least cost of the points passed so far that leaves the flow at x.
//!
//! Two sweeps start at the ends of the line and meet in the middle, where they agree on the flow
//! that is cheapest for both. Each then retraces its steps, and reads off the degrees.
//! docs/algorithms.md works through an example.
//!
//! - `slopes` holds F, which is convex, by its slopes alone.
//! - `stack` holds one list of those.

mod slopes;
mod stack;

use self::slopes::Slopes;
use crate::exact::{Int256, Signed};
use crate::line::{Coordinate, Kind, NARROW_DIAMETER, Scale, Word};
use crate::model::Tuning;
use crate::{Position, Side};

/// The degree of each point of a feasible problem, by rank. There are none if the coordinates in fine
/// steps are too wide for it.
pub(super) fn degrees<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    tuning: Tuning,
) -> Option<Vec<u32>> {
    // The coordinates may fit 64 bits even where the words do not, and the stacks are then smaller.
    match scale.fine_diameter() {
        span if tuning.narrow && span <= NARROW_DIAMETER.into() => {
            Some(degrees_in::<P, W, i64>(scale, tuning))
        }
        span => (span < Int256::shifted(1, 125)).then(|| degrees_in::<P, W, i128>(scale, tuning)),
    }
}

fn degrees_in<P: Position, W: Word, C: Coordinate + Signed>(
    scale: Scale<'_, P, W>,
    tuning: Tuning,
) -> Vec<u32> {
    let (points, [left, right]) = (scale.words.len(), scale.halves());
    let diameter: C = Signed::truncate(scale.fine_diameter());
    // A point's cell holds the best flow before it on the way in. The way out reads that once and
    // puts the degree in its place, which saves a second array.
    let mut cells = vec![0_i32; points];
    let Some(middle) = right.first().map(|&word| scale.fine::<C>(word)) else {
        return Vec::new();
    };
    let (left_cells, right_cells) = cells.split_at_mut(left.len());

    // The right sweep sees the line in a mirror, so the same code serves both.
    let (from_left, from_right) = tuning.join(
        points,
        || inward(scale, left.iter().zip(&mut *left_cells), |here| here),
        || inward(scale, right.iter().zip(&mut *right_cells).rev(), |here| diameter - here),
    );

    // A unit of flow across the middle is a step of one side on the left and of the other on the
    // right. Both lists ascend, so take units while they pay. At most one direction does.
    let paying_units = |side: Side| {
        let steps =
            from_left.steps(side, middle).zip(from_right.steps(side.other(), diameter - middle));
        steps.take_while(|&(left, right)| left < -right).count() as i64
    };
    let flow = paying_units(Side::S) - paying_units(Side::T);

    tuning.join(
        points,
        || outward(scale, flow, left.iter().zip(left_cells).rev()),
        // The degrees of S and T have the same total, so the right half must make up the opposite
        // flow.
        || outward(scale, -flow, right.iter().zip(right_cells)),
    );
    // No degree is negative. Collecting reuses the memory.
    cells.into_iter().map(i32::cast_unsigned).collect()
}

/// Builds F from one end of the line, noting before each point the flow that minimises it.
fn inward<'a, P: Position, W: Word + 'a, C: Coordinate + Signed>(
    scale: Scale<'_, P, W>,
    points: impl Iterator<Item = (&'a W, &'a mut i32)>,
    from_end: impl Fn(C) -> C,
) -> Slopes<C> {
    let mut slopes = Slopes::new(Signed::truncate(scale.fine_diameter()));
    for (&word, cell) in points {
        let here = from_end(scale.fine(word));
        // A flow is at most the total demand, which the limit on points keeps within 31 bits.
        *cell = slopes.advance(here) as i32;
        // The note is taken first, because the way back asks what was best before this point.
        slopes.pass(here, scale.kind(word));
    }
    slopes
}

/// Walks back from the middle, giving each point the degree that is cheapest for the line behind
/// it.
///
/// `flow` is always the flow between the point at hand and the middle, which is already settled.
fn outward<'a, P: Position, W: Word + 'a>(
    scale: Scale<'_, P, W>,
    mut flow: i64,
    points: impl Iterator<Item = (&'a W, &'a mut i32)>,
) {
    for (&word, cell) in points {
        let Kind { side, bounds } = scale.kind(word);
        // The point changes the flow by its degree, upward in S and downward in T. Signing the
        // bounds and not the degree keeps a multiplication off the chain from one flow to the next.
        let [a, b] = [bounds.demand, bounds.capacity].map(|degree| side.sign() * i64::from(degree));
        let (least_change, most_change) = (a.min(b), a.max(b));
        // This change would leave exactly the noted flow, at which F is least, behind the point.
        let ideal = flow - i64::from(*cell);
        // F is convex, so it only rises away from there: the best change that is allowed is the one
        // nearest to the ideal.
        let change = ideal.max(least_change).min(most_change);
        flow -= change;
        *cell = change.abs() as i32;
    }
    debug_assert_eq!(flow, 0, "no flow comes from beyond the end of the line");
}
