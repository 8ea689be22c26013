//! The potentials that prove some degrees optimal, if any do.
//!
//! Once no two pairs cross a gap in opposite directions, the bound of [`check`](super::check)
//! equals the cost exactly when:
//!
//! 1. π falls by a gap's length where the flow is positive, and rises by it where negative;
//! 2. a point above its demand has price ≤ 0, and a point below its capacity has price ≥ 0.
//!
//! Each condition either *caps* π at a point, by 0 or by its value at a neighbour, or asks for π ≥
//! 0. One pass in each direction finds the greatest π under all caps. If even that is negative
//! where it must not be, the degrees are not optimal.

use std::hint::select_unpredictable;

use crate::Position;
use crate::line::{Coordinate, Kind, Scale, Word};

/// The potentials by rank. They stay between −span and twice the span.
///
/// An error is the rank of the first point at fault.
pub(super) fn greatest<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &[u32],
) -> Result<Vec<i128>, usize> {
    let mut potentials = caps_from_the_left(scale, degrees);
    apply_caps_from_the_right(scale, degrees, &mut potentials).map(|()| potentials)
}

/// For each point, the greatest π that it and the points to its left allow.
fn caps_from_the_left<P: Position, W: Word>(scale: Scale<'_, P, W>, degrees: &[u32]) -> Vec<i128> {
    let zero = W::Coordinate::default();
    // Starting at the span is as good as no cap: no fall from there goes below zero.
    let (mut cap, mut flow, mut previous) = (scale.span, 0_i64, zero);
    let caps = scale.words.iter().zip(degrees).map(|(&word, &degree)| {
        let (here, kind) = (scale.at(word), scale.kind(word));
        // Across the gap π must fall if the flow is positive. Otherwise it may rise as far.
        let gap = here - previous;
        cap = cap + select_unpredictable(flow > 0, -gap, gap);
        cap = select_unpredictable(Signs::of(kind, degree).at_most_zero, cap.min(zero), cap);
        flow += kind.side.sign() * i64::from(degree);
        previous = here;
        cap.into()
    });
    caps.collect()
}

/// Lowers each of `potentials` to what the points to its right allow too.
///
/// One pass each way is enough. A cap that is carried to the right across a gap and then back again
/// is no lower than it was: where π must fall one way, it may rise as far the other way.
fn apply_caps_from_the_right<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &[u32],
    potentials: &mut [i128],
) -> Result<(), usize> {
    let Some(&last) = potentials.last() else { return Ok(()) };
    // `settled` is the final π at `previous`, the point to the right, and `flow` crosses the gap up
    // to there. Both sides have as many ends of pairs, so none flows past the last point.
    let (mut settled, mut flow, mut previous) = (W::Coordinate::truncate(last), 0_i64, scale.span);
    let mut at_fault = None;
    let points = scale.words.iter().zip(degrees).zip(potentials);
    for (rank, ((&word, &degree), potential)) in points.enumerate().rev() {
        let (here, kind) = (scale.at(word), scale.kind(word));
        // The mirror image of the first pass: going left, it is a negative flow that makes π fall.
        let gap = previous - here;
        let cap_from_right = settled + select_unpredictable(flow < 0, -gap, gap);
        // The cap from the left includes this point's own cap of 0, if it has one.
        settled = cap_from_right.min(Coordinate::truncate(*potential));
        *potential = settled.into();

        // No π is greater than this one, so if it is too low here then all are.
        let is_at_fault = Signs::of(kind, degree).at_least_zero & (settled < 0.into());
        at_fault = select_unpredictable(is_at_fault, Some(rank), at_fault);
        flow -= kind.side.sign() * i64::from(degree);
        previous = here;
    }
    at_fault.map_or(Ok(()), Err)
}

/// What a point's degree asks of its potential.
struct Signs {
    at_most_zero: bool,
    at_least_zero: bool,
}

impl Signs {
    #[inline]
    fn of(Kind { side, bounds }: Kind, degree: u32) -> Signs {
        let (can_lose, can_gain) = (degree > bounds.demand, degree < bounds.capacity);
        // These are conditions on the price, which is π in S and −π in T.
        Signs {
            at_most_zero: [can_lose, can_gain][side],
            at_least_zero: [can_gain, can_lose][side],
        }
    }
}
