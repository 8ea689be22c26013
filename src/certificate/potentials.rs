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
use crate::line::{Kind, Scale, Word};
use crate::model::Tuning;

/// The potentials by rank. They stay between −diameter and twice the diameter.
///
/// An error is the rank of the first point at fault.
pub(super) fn greatest<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &[u32],
    tuning: Tuning,
) -> Result<Vec<W::Coordinate>, usize> {
    let (points, diameter, zero) = (degrees.len(), scale.diameter, W::Coordinate::default());
    let mut potentials = vec![zero; points];
    let (left, right) = potentials.split_at_mut(points / 2);
    let all = || scale.words.iter().zip(degrees);
    // The left end's cap is as good as none: no fall from there goes below zero. The right end's is
    // the most that it can rise to.
    let mut rightward = CapCarrier::new(scale, zero, diameter);
    let mut leftward = CapCarrier::new(scale, diameter, diameter + diameter);

    // Each pass has one half to itself, and then they change over.
    tuning.join(
        points,
        || rightward.over(left.iter_mut().zip(all()), |_, cap| cap),
        || leftward.over(right.iter_mut().rev().zip(all().rev()), |_, cap| cap),
    );
    let in_right = scale.words[points / 2..].iter().zip(&degrees[points / 2..]);
    tuning.join(
        points,
        || rightward.over(right.iter_mut().zip(in_right), Ord::min),
        || leftward.over(left.iter_mut().zip(all()).rev(), Ord::min),
    );

    // No π is greater than this one, so if it is too low somewhere then all are.
    let is_at_fault = |((&word, &degree), &potential): ((&W, &u32), &W::Coordinate)| {
        Signs::of(scale.kind(word), degree).at_least_zero && potential < zero
    };
    let is_any_too_low = rightward.is_too_low || leftward.is_too_low;
    let at_fault = is_any_too_low.then(|| all().zip(&potentials).position(is_at_fault));
    at_fault.flatten().map_or(Ok(potentials), Err)
}

/// Carries the caps of the points that it has passed, from either end of the line.
///
/// One pass each way is enough. A cap that is carried across a gap and then back again is no lower
/// than it was: where π must fall one way, it may rise as far the other way.
#[derive(Clone, Copy)]
struct CapCarrier<'a, P, W: Word> {
    scale: Scale<'a, P, W>,
    at: W::Coordinate,
    cap: W::Coordinate,
    /// The S degrees less the T degrees that it has passed.
    surplus: i64,
    is_too_low: bool,
}

impl<'a, P: Position, W: Word> CapCarrier<'a, P, W> {
    fn new(scale: Scale<'a, P, W>, at: W::Coordinate, cap: W::Coordinate) -> Self {
        CapCarrier { scale, at, cap, surplus: 0, is_too_low: false }
    }

    /// `settle` makes a point's potential from the one that it has, and the cap.
    fn over<'b>(
        &mut self,
        points: impl Iterator<Item = (&'b mut W::Coordinate, (&'b W, &'b u32))>,
        settle: impl Fn(W::Coordinate, W::Coordinate) -> W::Coordinate,
    ) where
        W: 'b,
    {
        let CapCarrier { scale, mut at, mut cap, mut surplus, mut is_too_low } = *self;
        let zero = W::Coordinate::default();
        for (potential, (&word, &degree)) in points {
            let (here, kind) = (scale.at(word), scale.kind(word));
            // π must fall across a gap that pairs cross from S to T. Otherwise it may rise as far.
            let (gap, signs) = ((here - at).max(at - here), Signs::of(kind, degree));
            cap = cap + select_unpredictable(surplus > 0, -gap, gap);
            cap = select_unpredictable(signs.at_most_zero, cap.min(zero), cap);
            *potential = settle(*potential, cap);
            is_too_low |= signs.at_least_zero & (cap < zero);
            surplus += kind.side.sign() * i64::from(degree);
            at = here;
        }
        *self = CapCarrier { scale, at, cap, surplus, is_too_low };
    }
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
