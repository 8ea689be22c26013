//! Lemma 4.6: one set lies wholly to the left of the other.
//!
//! Every pair crosses the space between the sets, so there should be as few as possible: one for
//! each point of the larger set. The smaller set's surplus goes to its points nearest that space.

use std::iter::repeat_n;

use super::sites::{Link, Site, ranks_by_side};
use crate::Obstacle;

pub(super) fn solve(sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    let [left, right] = left_and_right(sites).ok_or(Obstacle::Overlap)?;
    Ok(lemma_4_6(sites, &left, &right))
}

/// The two sides may touch.
fn left_and_right(sites: &[Site]) -> Option<[Vec<usize>; 2]> {
    let precedes = |left: &[usize], right: &[usize]| {
        let facing = left.last().zip(right.first());
        facing.is_none_or(|(&last, &first)| sites[last].position <= sites[first].position)
    };
    let [s, t] = ranks_by_side(sites);
    if precedes(&s, &t) { Some([s, t]) } else { precedes(&t, &s).then_some([t, s]) }
}

/// Matches two ascending lists of ranks. The shorter must have the capacity for the longer.
pub(super) fn lemma_4_6(sites: &[Site], left: &[usize], right: &[usize]) -> Vec<Link> {
    let pairs = left.len().max(right.len());
    let mut left_ends = ends(sites, left.iter().rev(), pairs);
    left_ends.reverse();
    left_ends.into_iter().zip(ends(sites, right.iter(), pairs)).map(Link::from).collect()
}

/// Lists each point once for each of its partners. From the nearest outward they are saturated,
/// then comes the *border* point, and the rest are single matched.
fn ends<'a>(
    sites: &[Site],
    nearest_first: impl ExactSizeIterator<Item = &'a usize>,
    pairs: usize,
) -> Vec<usize> {
    let mut surplus = pairs - nearest_first.len();
    let copies = |&rank: &usize| {
        let extra = surplus.min(sites[rank].capacity as usize - 1);
        surplus -= extra;
        repeat_n(rank, 1 + extra)
    };
    nearest_first.flat_map(copies).collect()
}
