//! The choice of algorithm, and the limits of each.

use std::fmt;

use crate::PointId;

/// How [`Problem::solve`](crate::Problem::solve) finds its matching.
///
/// All are exact. All but the sweep need every demand to be 1, and are here to be read and compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Any problem, in linear time after sorting.
    #[default]
    Sweep,
    /// Rajabi-Alni and Bagheri's dynamic program, repaired. Quadratic time, linear memory, and at
    /// most 100,000 points.
    BlockDp,
    /// Colannino et al.'s dynamic program for unlimited capacities. Linear after sorting.
    Uncapacitated,
    /// For one side that lies wholly to the left of the other. Linear after sorting.
    Separated,
    /// Eiter and Mannila's reduction of unlimited capacities to an assignment problem. Cubic time,
    /// and at most 2,000 points.
    #[cfg(feature = "hungarian")]
    Hungarian,
}

impl Algorithm {
    #[cfg(feature = "harness")]
    pub(crate) const ALL: [Algorithm; 5] = [
        Algorithm::Sweep,
        Algorithm::BlockDp,
        Algorithm::Uncapacitated,
        Algorithm::Separated,
        Algorithm::Hungarian,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Algorithm::Sweep => "sweep",
            Algorithm::BlockDp => "block-dp",
            Algorithm::Uncapacitated => "uncapacitated",
            Algorithm::Separated => "separated",
            #[cfg(feature = "hungarian")]
            Algorithm::Hungarian => "hungarian",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What puts a problem outside an algorithm's domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This point's demand is not 1.
    Demand(PointId),
    /// This point's capacity is below the size of the other side.
    Capacity(PointId),
    /// Neither side lies wholly to the left of the other.
    Overlap,
    /// There are more points than this.
    MorePointsThan(usize),
    /// Floats need more than this many bits on their common grid.
    MoreBitsThan(u32),
}

impl Obstacle {
    pub(crate) fn describe(self, name: &dyn Fn(PointId) -> String) -> String {
        match self {
            Obstacle::Demand(point) => {
                format!("needs every demand to be 1, and that of {} is not", name(point))
            }
            Obstacle::Capacity(point) => {
                format!("needs unlimited capacities, and that of {} is limited", name(point))
            }
            Obstacle::Overlap => "needs one side to lie wholly to the left of the other".to_owned(),
            Obstacle::MorePointsThan(limit) => format!("takes at most {limit} points"),
            Obstacle::MoreBitsThan(limit) => {
                format!("needs floats whose exponents spread over at most {limit} bits")
            }
        }
    }
}
