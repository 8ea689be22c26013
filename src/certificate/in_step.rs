//! Counts partners without a look-up, where the pairs are listed along the line, as the solver's are.

use super::tally::Ends;
use crate::PointId;
use crate::model::leading;

/// How many pairs each of some distinct points is in, if both ends of the pairs run through these
/// points in their order, and no pair comes twice.
pub(super) fn degrees(
    points: impl Iterator<Item = PointId>,
    ends @ [s, t]: &Ends,
) -> Option<Vec<u32>> {
    let mut unread = ends.each_ref().map(Vec::as_slice);
    let degrees = Vec::from_iter(points.map(|PointId { side, index }| {
        let degree = leading(unread[side], index as u32);
        unread[side] = &unread[side][degree..];
        degree.try_into().unwrap_or(u32::MAX)
    }));
    // A point's pairs are all together, and so two copies of a pair are neighbours.
    let repeats = s.windows(2).zip(t.windows(2)).map(|(s, t)| (s[0] == s[1]) & (t[0] == t[1]));
    let has_repeat = repeats.fold(false, |any, repeat| any | repeat);
    (unread.iter().all(|rest| rest.is_empty()) && !has_repeat).then_some(degrees)
}
