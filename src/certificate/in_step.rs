//! Counts partners without a look-up, where the pairs are listed along the line, as the solver's are.

use super::PackedId;
use super::tally::Ends;
use crate::PointId;
use crate::model::{Tuning, leading, trailing};

/// How many pairs each of some distinct points is in, if both ends of the pairs run through these
/// points in their order, and no pair comes twice.
pub(super) fn degrees(
    order: &[PackedId],
    ends @ [s, t]: &Ends,
    tuning: Tuning,
) -> Option<Vec<u32>> {
    let (points, mut degrees) = (order.len(), vec![0; order.len()]);
    let (of_left, of_right) = degrees.split_at_mut(points / 2);
    let (ends, middle) = (ends.each_ref().map(Vec::as_slice), s.len() / 2);
    // Where a point's ends lie depends on all before it, so each thread starts at an end of the line.
    let from_left = || {
        let unread = count(of_left.iter_mut().zip(order), ends, |ends, index| {
            let degree = leading(ends, index);
            (degree, &ends[degree..])
        });
        (unread, has_repeat(&s[middle.saturating_sub(1)..], &t[middle.saturating_sub(1)..]))
    };
    let from_right = || {
        let unread =
            count(of_right.iter_mut().zip(&order[points / 2..]).rev(), ends, |ends, index| {
                let degree = trailing(ends, index);
                (degree, &ends[..ends.len() - degree])
            });
        (unread, has_repeat(&s[..middle], &t[..middle]))
    };
    let ((after, repeats_late), (before, repeats_early)) =
        tuning.join(points, from_left, from_right);
    // The points are distinct, so no end is read twice, and all are read if the two threads meet.
    let have_met = before.into_iter().zip(after).all(|(before, after)| before + after == s.len());
    (have_met && !repeats_early && !repeats_late).then_some(degrees)
}

/// Gives each point the ends that `take` finds for it, and returns how many are left on each side.
#[inline]
fn count<'a>(
    points: impl Iterator<Item = (&'a mut u32, &'a PackedId)>,
    mut unread: [&[u32]; 2],
    take: impl Fn(&[u32], u32) -> (usize, &[u32]),
) -> [usize; 2] {
    for (degree, id) in points {
        let PointId { side, index } = id.unpack();
        let (taken, rest) = take(unread[side], index as u32);
        unread[side] = rest;
        *degree = taken.try_into().unwrap_or(u32::MAX);
    }
    unread.map(<[u32]>::len)
}

/// A point's pairs are all together, and so two copies of a pair are neighbours.
fn has_repeat(s: &[u32], t: &[u32]) -> bool {
    let repeats = s.windows(2).zip(t.windows(2)).map(|(s, t)| (s[0] == s[1]) & (t[0] == t[1]));
    repeats.fold(false, |any, repeat| any | repeat)
}
