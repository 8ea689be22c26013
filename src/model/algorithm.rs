//! The choice of algorithm, and the limits of each.

use std::fmt;
use std::str::FromStr;

use crate::PointId;

/// How [`Problem::solve`](crate::Problem::solve) finds its matching.
///
/// All are exact. The sweep and the network solver take any problem. The others need every demand
/// to be 1, take no window, soft demands or pair count, and are here to be read and compared.
///
/// ```
/// use linematch::Algorithm;
///
/// assert_eq!("block-dp".parse(), Ok(Algorithm::BlockDp));
/// assert_eq!(Algorithm::default().to_string(), "sweep");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Linear time after sorting. It hands a problem to the network solver if both sides have a
    /// capacity above 1 and there is a demand above 1 or a pair count.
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
    /// The solver of [`NetworkProblem`](crate::NetworkProblem), which has no linear bound.
    Network,
}

impl Algorithm {
    pub(crate) const ALL: &[Algorithm] = &[
        Algorithm::Sweep,
        Algorithm::BlockDp,
        Algorithm::Uncapacitated,
        Algorithm::Separated,
        #[cfg(feature = "hungarian")]
        Algorithm::Hungarian,
        Algorithm::Network,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Algorithm::Sweep => "sweep",
            Algorithm::BlockDp => "block-dp",
            Algorithm::Uncapacitated => "uncapacitated",
            Algorithm::Separated => "separated",
            #[cfg(feature = "hungarian")]
            Algorithm::Hungarian => "hungarian",
            Algorithm::Network => "network",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Reads the name that `Display` writes.
impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Algorithm, UnknownAlgorithm> {
        let found = Algorithm::ALL.iter().find(|algorithm| algorithm.name() == name);
        found.copied().ok_or_else(|| UnknownAlgorithm(name.to_owned()))
    }
}

/// A name that no [`Algorithm`] has. Its message lists the names that there are.
///
/// ```
/// use linematch::Algorithm;
///
/// let error = "greedy".parse::<Algorithm>().unwrap_err();
/// assert!(error.to_string().starts_with(r#"no algorithm is named "greedy"; there are sweep,"#));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownAlgorithm(String);

impl fmt::Display for UnknownAlgorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
        write!(f, "no algorithm is named {:?}; there are {}", self.0, names.join(", "))
    }
}

impl std::error::Error for UnknownAlgorithm {}

/// What puts a problem outside an algorithm's domain.
///
/// ```
/// use linematch::{Algorithm, Error, Obstacle, Points, Problem};
///
/// let problem = Problem::new(Points::new(&[0_i64, 4]), Points::new(&[1, 6]))?;
/// let refused = problem.algorithm(Algorithm::Separated).solve();
/// assert!(matches!(refused, Err(Error::OutsideDomain { obstacle: Obstacle::Overlap, .. })));
/// # Ok::<(), linematch::Error>(())
/// ```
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
    /// The problem has a window, soft demands or a pair count.
    Options,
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
            Obstacle::Options => "takes no window, soft demands or pair count".to_owned(),
        }
    }
}
