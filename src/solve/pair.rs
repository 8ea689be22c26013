//! Turns degrees into pairs.
//!
//! List each side along the line, each point as often as its degree, and pair the two lists off.
//! No two of these pairs cross a gap in opposite directions, so each gap is crossed exactly |flow|
//! times, which is the least possible.

use super::scale::{Coordinate, Scale};
use crate::Position;
use crate::line::Line;
use crate::total::Total;
use crate::tuning::Tuning;

pub(super) struct Paired {
    /// The S index and the T index of each pair.
    pub ends: [Vec<u32>; 2],
    pub length: Total,
}

pub(super) fn in_order<P: Position, C: Coordinate>(
    scale: Scale<'_, P, C>,
    degrees: &[u32],
    tuning: Tuning,
) -> Paired {
    let (ends, length) =
        tuning.join(degrees.len(), || list_ends(scale.line, degrees), || length(scale, degrees));
    Paired { ends, length }
}

fn list_ends(line: &Line, degrees: &[u32]) -> [Vec<u32>; 2] {
    /// Most degrees are small but unpredictable. Writing this many copies whatever the degree, and
    /// letting the next point overwrite the excess, saves a mispredicted branch.
    const BURST: usize = 8;
    let pairs = degrees.iter().map(|&degree| degree as usize).sum::<usize>() / 2;
    let mut ends = [vec![0; pairs + BURST], vec![0; pairs + BURST]];
    let mut listed = [0; 2];
    for (entry, &degree) in line.entries.iter().zip(degrees) {
        let (side, index, degree) =
            (entry.id.side() as usize, entry.id.index() as u32, degree as usize);
        let free = &mut ends[side][listed[side]..];
        free[..BURST].fill(index);
        if let Some(beyond_burst) = free.get_mut(BURST..degree) {
            beyond_burst.fill(index);
        }
        listed[side] += degree;
    }
    for list in &mut ends {
        list.truncate(pairs);
    }
    ends
}

/// The sum over all gaps of length × |flow|.
pub(crate) fn length<P: Position, C: Coordinate>(scale: Scale<'_, P, C>, degrees: &[u32]) -> Total {
    let (mut total, mut flow, mut previous) = (Total::default(), 0_i64, C::from(0));
    for (rank, &degree) in degrees.iter().enumerate() {
        let here = scale.at(rank);
        total.add_times((here - previous).length(), flow.unsigned_abs() as u32);
        flow += scale.line.side(rank).sign() * i64::from(degree);
        previous = here;
    }
    total
}
