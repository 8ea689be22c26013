//! The line as the paper sees it, and the checks of a domain that its algorithms share.

use std::ops::Range;

use crate::exact::Total;
use crate::{Obstacle, PointId, Side};

/// A point. The algorithms take a slice of these in order along the line, and index it by rank.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub id: PointId,
    /// The distance from the first site.
    pub position: u128,
    pub demand: u32,
    pub capacity: u32,
}

impl Site {
    pub fn side(self) -> Side {
        self.id.side
    }

    pub fn distance(self, other: Site) -> Total {
        Total::of(self.position.abs_diff(other.position))
    }
}

/// A pair, as the ranks of its two ends in either order.
pub(super) type Link = [usize; 2];

pub(super) fn length(sites: &[Site], links: &[Link]) -> Total {
    links.iter().fold(Total::default(), |sum, &[a, b]| sum + sites[a].distance(sites[b]))
}

pub(super) fn require_at_most(limit: usize, sites: &[Site]) -> Result<(), Obstacle> {
    if sites.len() > limit { Err(Obstacle::MorePointsThan(limit)) } else { Ok(()) }
}

/// A capacity that covers the whole other side is as good as unlimited.
pub(super) fn require_unlimited(sites: &[Site]) -> Result<(), Obstacle> {
    let sizes = ranks_by_side(sites).map(|ranks| ranks.len());
    match sites.iter().find(|site| (site.capacity as usize) < sizes[site.side().other()]) {
        Some(site) => Err(Obstacle::Capacity(site.id)),
        None => Ok(()),
    }
}

pub(super) fn ranks_by_side(sites: &[Site]) -> [Vec<usize>; 2] {
    Side::BOTH.map(|side| (0..sites.len()).filter(|&rank| sites[rank].side() == side).collect())
}

/// Section 2: the blocks A₀, A₁, … of consecutive points of one side. Their sides alternate.
pub(super) fn blocks(sites: &[Site]) -> Vec<Range<usize>> {
    let mut end = 0;
    let block = |points: &[Site]| {
        end += points.len();
        end - points.len()..end
    };
    sites.chunk_by(|a, b| a.side() == b.side()).map(block).collect()
}
