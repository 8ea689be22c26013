//! The algorithms of Rajabi-Alni and Bagheri, *Limited-capacity many-to-many point matching in one
//! dimension*, called "the paper" here. None of them uses the sweep.
//!
//! - `sites` is the input that they share.
//! - `hungarian` reduces unlimited capacities to an assignment problem.
//! - `uncapacitated` is the dynamic program for unlimited capacities.
//! - `separated` is for one set that lies wholly to the left of the other.
//! - `block_dp` is the dynamic program for any capacities.
//!
//! Coincident points keep their order on the line, as if they were a hair apart. A matching that
//! is optimal however fine the hair is optimal without it.

mod block_dp;
#[cfg(feature = "hungarian")]
mod hungarian;
mod separated;
mod sites;
mod uncapacitated;

use self::sites::{Link, Site, length};
use crate::exact::Total;
use crate::line::{Coordinate, Line, Scale, Word};
use crate::{Algorithm, Obstacle, Position};

/// The degrees by rank, and the length, of the pairs that the algorithm finds. Only the degrees go
/// on, so that ties are settled as [`Matching`](crate::Matching) promises.
pub(super) fn degrees<P: Position, W: Word>(
    algorithm: Algorithm,
    line: &Line<W>,
    scale: Scale<'_, P, W>,
) -> Result<(Vec<u32>, Total), Obstacle> {
    let site = |&word: &W| {
        let (position, bounds) = (scale.at(word).length(), scale.kind(word).bounds);
        Site { id: line.id(word), position, demand: bounds.demand, capacity: bounds.capacity }
    };
    let sites: Vec<Site> = line.words.iter().map(site).collect();
    let links = links(algorithm, &sites)?;

    let mut degrees = vec![0; sites.len()];
    links.iter().flatten().for_each(|&rank| degrees[rank] += 1);
    Ok((degrees, length(&sites, &links)))
}

/// The pairs of an optimal matching, for a feasible problem.
fn links(algorithm: Algorithm, sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    if let Some(site) = sites.iter().find(|site| site.demand != 1) {
        return Err(Obstacle::Demand(site.id));
    }
    match algorithm {
        Algorithm::Sweep | Algorithm::Network => {
            unreachable!("{algorithm} is no classic algorithm")
        }
        Algorithm::BlockDp => block_dp::solve(sites),
        Algorithm::Uncapacitated => uncapacitated::solve(sites),
        Algorithm::Separated => separated::solve(sites),
        #[cfg(feature = "hungarian")]
        Algorithm::Hungarian => hungarian::solve(sites),
    }
}
