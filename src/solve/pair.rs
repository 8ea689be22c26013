//! Turns degrees into pairs.
//!
//! List each side along the line, each point as often as its degree, and pair the two lists off.
//! No two of these pairs cross a gap in opposite directions, so each gap is crossed exactly |flow|
//! times, which is the least possible.

use crate::exact::Total;
use crate::line::{Scale, Word};
use crate::model::{Tuning, write_run};
use crate::{Position, Side};

pub(super) struct Paired {
    /// The S index and the T index of each pair.
    pub ends: [Vec<u32>; 2],
    pub length: Total,
}

/// What half of the line adds to the pairs.
struct Share {
    /// How many ends of pairs it holds on each side.
    ends: [usize; 2],
    length: Total,
}

pub(super) fn in_order<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    degrees: &[u32],
    tuning: Tuning,
    sums_length: bool,
) -> Paired {
    let (points, [left, right]) = (degrees.len(), scale.halves());
    let (left_degrees, right_degrees) = degrees.split_at(left.len());
    let [start, middle, end] = [left.first(), right.first(), right.last()];
    let (left_share, right_share) = tuning.join(
        points,
        || measure(scale, left.iter().zip(left_degrees), [start, middle], sums_length),
        || measure(scale, right.iter().zip(right_degrees).rev(), [end, middle], sums_length),
    );

    let pairs = left_share.ends[Side::S] + right_share.ends[Side::S];
    let [mut s, mut t] = [vec![0; pairs], vec![0; pairs]];
    let (left_s, right_s) = s.split_at_mut(left_share.ends[Side::S]);
    let (left_t, right_t) = t.split_at_mut(left_share.ends[Side::T]);
    tuning.join(
        points,
        || list(scale, left, left_degrees, [left_s, left_t]),
        || list(scale, right, right_degrees, [right_s, right_t]),
    );
    Paired { ends: [s, t], length: left_share.length + right_share.length }
}

/// The least total length of pairs that give the points these degrees.
pub(crate) fn length<P: Position, W: Word>(scale: Scale<'_, P, W>, degrees: &[u32]) -> Total {
    let ends = [scale.words.first(), scale.words.last()];
    measure(scale, scale.words.iter().zip(degrees), ends, true).length
}

/// Sums length × |flow| over the gaps from one end of the line, where there is no flow, past some
/// points and up to `middle`.
fn measure<'a, P: Position, W: Word + 'a>(
    scale: Scale<'_, P, W>,
    points: impl Iterator<Item = (&'a W, &'a u32)>,
    [end, middle]: [Option<&W>; 2],
    sums_length: bool,
) -> Share {
    let (mut length, mut flow, mut ends) = (Total::default(), 0_i64, 0_i64);
    let (Some(&end), Some(&middle)) = (end, middle) else { return Share { ends: [0; 2], length } };
    let mut previous = scale.position(end);
    for (&word, &degree) in points {
        if sums_length {
            let here = scale.position(word);
            length.add_times(scale.distance(previous, here).cast_unsigned(), flow.abs());
            previous = here;
        }
        flow += scale.kind(word).side.sign() * i64::from(degree);
        ends += i64::from(degree);
    }
    if sums_length {
        length.add_times(
            scale.distance(previous, scale.position(middle)).cast_unsigned(),
            flow.abs(),
        );
    }
    Share { ends: [ends + flow, ends - flow].map(|twice| twice as usize / 2), length }
}

/// Writes the index of each point of a stretch to its side's list, as often as its degree.
fn list<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    words: &[W],
    degrees: &[u32],
    mut lists: [&mut [u32]; 2],
) {
    let mut listed = [0; 2];
    for (&word, &degree) in words.iter().zip(degrees) {
        let (side, index) = (scale.kind(word).side, scale.packing.index(word) as u32);
        write_run(&mut lists[side][listed[side]..], index, degree);
        listed[side] += degree as usize;
    }
}
