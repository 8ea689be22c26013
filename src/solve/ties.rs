//! Shares degrees among coincident points. No flow across a gap changes, so nor does the cost.

use std::ops::Range;

use super::scale::{Coordinate, Scale};
use crate::Position;
use crate::line::{Line, stretches};
use crate::tuning::Tuning;

/// Afterwards no place has both an S and a T above their demands, and identical points have
/// degrees that differ by at most 1.
///
/// An optimal matching can only do without a pair of length zero whose ends are both above their
/// demands. So the first property rules out needless pairs, and with them repeated ones.
pub(super) fn settle<P: Position, C: Coordinate>(
    scale: Scale<'_, P, C>,
    degrees: &mut [u32],
    tuning: Tuning,
) {
    let points = degrees.len();
    let coincide = |first, second| scale.coincide(first, second);
    let middle = stretches(points / 2..points, coincide).next().map_or(0, |place| place.end);
    let (left, right) = degrees.split_at_mut(middle);
    tuning.on_both(points, [(0, left), (middle, right)], |(first, degrees)| {
        for place in stretches(first..first + degrees.len(), coincide) {
            if place.len() > 1 {
                let degrees = &mut degrees[place.start - first..place.end - first];
                settle_place(scale.line, place, degrees);
            }
        }
    });
}

fn settle_place(line: &Line, place: Range<usize>, degrees: &mut [u32]) {
    let mut surplus = [0_u32; 2];
    for (rank, degree) in place.clone().zip(&*degrees) {
        surplus[line.side(rank) as usize] += degree - line.bounds(rank).demand;
    }
    let mut needless = [surplus[0].min(surplus[1]); 2];

    let identical = |first: usize, second: usize| {
        line.entries[first].key == line.entries[second].key
            && line.side(first) == line.side(second)
            && line.bounds(first) == line.bounds(second)
    };
    for class in stretches(place.clone(), identical) {
        let degrees = &mut degrees[class.start - place.start..class.end - place.start];
        let (members, demand) = (class.len() as u32, line.bounds(class.start).demand);
        let needless = &mut needless[line.side(class.start) as usize];

        let held: u32 = degrees.iter().sum();
        let dropped = (held - members * demand).min(*needless);
        *needless -= dropped;
        let (share, left_over) = ((held - dropped) / members, (held - dropped) % members);
        for (member, degree) in (0..).zip(degrees) {
            *degree = share + u32::from(member < left_over);
        }
    }
}
