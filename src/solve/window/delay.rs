//! The order in which a pass meets the points when the window leaves out 0.
//!
//! Every pair then has its end on one side some way before its other end. So each point of that
//! earlier side is held back until the pass is far enough beyond it to pair with it. That is the order
//! of a line on which the later side has been moved back by the gap. The points keep their true
//! coordinates, so every pair is charged its true length, and no position is rounded by a move.

use crate::line::{Scale, Word};
use crate::model::Reach;
use crate::{Position, Side};

/// The words in the order of the pass, and the rank of each.
pub(super) fn delayed<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    reach: Reach,
    earlier: Side,
) -> (Vec<W>, Vec<u32>) {
    let (words, points) = (scale.words, scale.words.len());
    let (mut lists, mut lengths) = ([vec![0; points + 1], vec![0; points + 1]], [0; 2]);
    for (rank, &word) in (0..).zip(words) {
        let side = scale.kind(word).side;
        lists[side][lengths[side]] = rank;
        lengths[side] += 1;
    }
    let [mut held, mut later] =
        [earlier, earlier.other()].map(|side| &lists[side][..lengths[side]]);
    let (at, mut ranks) =
        (|rank: u32| scale.position(words[rank as usize]), Vec::with_capacity(points));
    while let (Some(&waiting), Some(&next)) = (held.first(), later.first()) {
        let is_due = reach.extends(earlier.other(), at(next), at(waiting));
        ranks.push(std::hint::select_unpredictable(is_due, waiting, next));
        (held, later) = (&held[usize::from(is_due)..], &later[usize::from(!is_due)..]);
    }
    ranks.extend(held.iter().chain(later));
    (ranks.iter().map(|&rank| words[rank as usize]).collect(), ranks)
}
