//! The algorithms of Rajabi-Alni and Bagheri, *Limited-capacity many-to-many point matching in one
//! dimension*, called "the paper" here. None of them uses the sweep.
//!
//! Coincident points keep their order on the line, as if they were a hair apart. A matching that
//! is optimal however fine the hair is optimal without it.

mod block_dp;
#[cfg(feature = "hungarian")]
mod hungarian;
mod separated;
mod uncapacitated;

use std::ops::Range;

use crate::exact::Total;
use crate::{Algorithm, Obstacle, PointId, Side};

/// A point. The algorithms take a slice of these in order along the line, and index it by rank.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub id: PointId,
    /// The distance from the first site.
    pub position: u128,
    pub demand: u32,
    pub capacity: u32,
}

impl Site {
    fn side(self) -> Side {
        self.id.side
    }

    fn distance(self, other: Site) -> Total {
        Total::of(self.position.abs_diff(other.position))
    }
}

/// A pair, as the ranks of its two ends in either order.
pub(crate) type Link = [usize; 2];

/// The pairs of an optimal matching, for a feasible problem.
pub(crate) fn links(algorithm: Algorithm, sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    if let Some(site) = sites.iter().find(|site| site.demand != 1) {
        return Err(Obstacle::Demand(site.id));
    }
    match algorithm {
        Algorithm::Sweep => unreachable!("the sweep is no classic algorithm"),
        Algorithm::BlockDp => block_dp::solve(sites),
        Algorithm::Uncapacitated => uncapacitated::solve(sites),
        Algorithm::Separated => separated::solve(sites),
        #[cfg(feature = "hungarian")]
        Algorithm::Hungarian => hungarian::solve(sites),
    }
}

pub(crate) fn length(sites: &[Site], links: &[Link]) -> Total {
    links.iter().fold(Total::default(), |sum, &[a, b]| sum + sites[a].distance(sites[b]))
}

fn require_at_most(limit: usize, sites: &[Site]) -> Result<(), Obstacle> {
    if sites.len() > limit { Err(Obstacle::MorePointsThan(limit)) } else { Ok(()) }
}

/// A capacity that covers the whole other side is as good as unlimited.
fn require_unlimited(sites: &[Site]) -> Result<(), Obstacle> {
    let sizes = ranks_by_side(sites).map(|ranks| ranks.len());
    match sites.iter().find(|site| (site.capacity as usize) < sizes[site.side().other()]) {
        Some(site) => Err(Obstacle::Capacity(site.id)),
        None => Ok(()),
    }
}

fn ranks_by_side(sites: &[Site]) -> [Vec<usize>; 2] {
    Side::BOTH.map(|side| (0..sites.len()).filter(|&rank| sites[rank].side() == side).collect())
}

/// Section 2: the blocks A₀, A₁, … of consecutive points of one side. Their sides alternate.
fn blocks(sites: &[Site]) -> Vec<Range<usize>> {
    let mut end = 0;
    let block = |points: &[Site]| {
        end += points.len();
        end - points.len()..end
    };
    sites.chunk_by(|a, b| a.side() == b.side()).map(block).collect()
}
