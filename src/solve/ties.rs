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

fn settle_half<P: Position, W: Word>(scale: Scale<'_, P, W>, words: &[W], degrees: &mut [u32]) {
    let mut classes = Vec::new();
    for place in crowds(words, |a, b| scale.coincide(a, b)) {
        let (words, mut degrees) = (&words[place.clone()], &mut degrees[place]);

        let (mut surplus, mut unread) = ([0; 2], &*degrees);
        for class in
            words.chunk_by(|&a, &b| a >> scale.packing.index_bits == b >> scale.packing.index_bits)
        {
            let held;
            (held, unread) = unread.split_at(class.len());
            let (kind, members) = (scale.kind(class[0]), class.len() as u32);
            let class = Class {
                kind,
                members,
                surplus: held.iter().sum::<u32>() - members * kind.bounds.demand,
            };
            surplus[kind.side] += class.surplus;
            classes.push(class);
        }

        let mut needless = [surplus[Side::S].min(surplus[Side::T]); 2];
        for Class { kind, members, surplus } in classes.drain(..) {
            let dropped = surplus.min(needless[kind.side]);
            needless[kind.side] -= dropped;
            let (share, left_over) = ((surplus - dropped) / members, (surplus - dropped) % members);
            let held;
            (held, degrees) = degrees.split_at_mut(members as usize);
            for (member, degree) in (0..members).zip(held) {
                *degree = kind.bounds.demand + share + u32::from(member < left_over);
            }
        }
    }
}
