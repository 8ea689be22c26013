//! Shares degrees among coincident points. No flow across a gap changes, so nor does the cost.

use crate::line::{Kind, Scale, Word, crowds};
use crate::model::Tuning;
use crate::{Position, Side};

/// Points that are identical: of one kind, at one position.
struct Class {
    kind: Kind,
    members: u32,
    /// The partners that its members have beyond their demands.
    surplus: u32,
}

/// Afterwards no place has both an S and a T above their demands, and identical points have
/// degrees that differ by at most 1.
///
/// An optimal matching can only do without a pair of length zero whose ends are both above their
/// demands. So the first property rules out needless pairs, and with them repeated ones.
pub(super) fn settle<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &mut [u32],
    tuning: Tuning,
) {
    let (points, [left, right]) = (degrees.len(), scale.halves());
    let (left_degrees, right_degrees) = degrees.split_at_mut(left.len());
    tuning.join(
        points,
        || settle_half(scale, left, left_degrees),
        || settle_half(scale, right, right_degrees),
    );
}

/// Afterwards identical points have degrees that differ by at most 1, and nothing else has changed.
///
/// Under a window no surplus may be cancelled: the partners of a coincident S and T need not be in
/// each other's reach. The windowed sweep makes no needless pair to begin with.
pub(super) fn share_among_identical<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &mut [u32],
) {
    for class in crowds(scale.words, |a, b| scale.are_identical(a, b)) {
        let held = &mut degrees[class];
        share_evenly(held.iter().sum(), held);
    }
}

/// A *place* is two or more coincident points. None straddles the halves, so each is settled alone.
fn settle_half<P: Position, W: Word>(scale: Scale<'_, P, W>, words: &[W], degrees: &mut [u32]) {
    let mut classes = Vec::new();
    for place in crowds(words, |a, b| scale.coincide(a, b)) {
        // Pool the partners of each class, and total each side's surplus.
        let (mut surplus, mut unread) = ([0; 2], &degrees[place.clone()]);
        for members in words[place.clone()].chunk_by(|&a, &b| scale.are_identical(a, b)) {
            let held;
            (held, unread) = unread.split_at(members.len());
            let class = Class::pooling(scale.kind(members[0]), held);
            surplus[class.kind.side] += class.surplus;
            classes.push(class);
        }

        // A unit of surplus on each side is a pair of length zero that no demand needs. Taking as
        // much from S as from T leaves the flow out of the place as it was.
        let mut needless = [surplus[Side::S].min(surplus[Side::T]); 2];
        let mut unwritten = &mut degrees[place];
        for mut class in classes.drain(..) {
            let dropped = class.surplus.min(needless[class.kind.side]);
            needless[class.kind.side] -= dropped;
            class.surplus -= dropped;

            let held;
            (held, unwritten) = unwritten.split_at_mut(class.members as usize);
            share_evenly(class.members * class.kind.bounds.demand + class.surplus, held);
        }
    }
}

impl Class {
    #[inline]
    fn pooling(kind: Kind, degrees: &[u32]) -> Class {
        let (members, partners) = (degrees.len() as u32, degrees.iter().sum::<u32>());
        Class { kind, members, surplus: partners - members * kind.bounds.demand }
    }
}

/// Deals partners out like cards, so that the first points may get one more than the rest. Nobody
/// then has more than somebody had before, so the capacity still holds.
#[inline]
fn share_evenly(partners: u32, degrees: &mut [u32]) {
    let members = degrees.len() as u32;
    let (share, left_over) = (partners / members, partners % members);
    for (nth, degree) in (0..members).zip(degrees) {
        *degree = share + u32::from(nth < left_over);
    }
}
