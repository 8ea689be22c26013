//! Shares degrees among coincident points. No flow across a gap changes, so nor does the cost.

use std::ops::Range;

use crate::line::{Kind, Scale, Word, crowds};
use crate::model::Tuning;
use crate::{Position, Side};

/// Points that are identical: of one kind, at one position.
struct Class {
    kind: Kind,
    /// Where its members are among the points of their place.
    members: Range<usize>,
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

/// A *place* is two or more coincident points. None straddles the halves, so each is settled alone.
fn settle_half<P: Position, W: Word>(scale: Scale<'_, P, W>, words: &[W], degrees: &mut [u32]) {
    let mut classes = Vec::new();
    for place in crowds(words, |a, b| scale.coincide(a, b)) {
        let (words, degrees) = (&words[place.clone()], &mut degrees[place]);
        classes.clear();
        classes.extend(classes_of(scale, words, degrees));
        cancel_needless_pairs(&mut classes);
        classes.iter().for_each(|class| class.share_evenly(degrees));
    }
}

fn classes_of<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    place: &[W],
    degrees: &[u32],
) -> impl Iterator<Item = Class> {
    // The words of identical points differ only in index, so sorting has made them neighbours.
    let index_bits = scale.packing.index_bits;
    let mut end = 0;
    place.chunk_by(move |&a, &b| a >> index_bits == b >> index_bits).map(move |words| {
        let (kind, members) = (scale.kind(words[0]), end..end + words.len());
        end = members.end;
        let partners: u32 = degrees[members.clone()].iter().sum();
        Class { kind, members, surplus: partners - words.len() as u32 * kind.bounds.demand }
    })
}

/// Where both sides of a place have a surplus, a unit of each is a pair of length zero that no demand
/// needs. Taking as much from S as from T leaves the flow out of the place as it was.
#[inline]
fn cancel_needless_pairs(classes: &mut [Class]) {
    let mut surplus = [0; 2];
    classes.iter().for_each(|class| surplus[class.kind.side] += class.surplus);
    let mut yet_to_drop = [surplus[Side::S].min(surplus[Side::T]); 2];
    for class in classes {
        let dropped = class.surplus.min(yet_to_drop[class.kind.side]);
        class.surplus -= dropped;
        yet_to_drop[class.kind.side] -= dropped;
    }
}

impl Class {
    /// Deals the surplus out like cards, so that the first members may get one more than the rest.
    /// Nobody then has more than somebody had before, so the capacity still holds.
    #[inline]
    fn share_evenly(&self, degrees: &mut [u32]) {
        let members = self.members.len() as u32;
        let (share, left_over) = (self.surplus / members, self.surplus % members);
        for (nth, degree) in (0..members).zip(&mut degrees[self.members.clone()]) {
            *degree = self.kind.bounds.demand + share + u32::from(nth < left_over);
        }
    }
}
