//! Which solver a problem gets.

use super::algorithm::Algorithm;
use super::points::Bounds;
use super::side::Side;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Solver {
    /// A sweep, or one of the paper's algorithms. They find each point's number of partners.
    Degrees,
    /// Each point of one side takes its nearest.
    Nearest,
    Network,
}

/// All that the choice depends on.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub algorithm: Algorithm,
    pub is_on_line: bool,
    /// Each side's greatest demand and capacity.
    pub most: [Bounds; 2],
    pub has_pair_count: bool,
    pub window_suits_sweep: bool,
    /// A side whose points do not compete, because those of the other are free to serve them all.
    pub choosers: Option<Side>,
    /// Whether to prefer the solver that can draw among equally near partners.
    pub wants_nearest: bool,
}

impl Needs {
    pub fn solver(self) -> Solver {
        let suits_nearest = self.choosers.is_some() && self.window_suits_sweep;
        match (self.algorithm, self.suit_degrees()) {
            _ if !self.is_on_line => Solver::Network,
            (Algorithm::Sweep, true) if suits_nearest && self.wants_nearest => Solver::Nearest,
            (Algorithm::Sweep, false) if suits_nearest => Solver::Nearest,
            (Algorithm::Sweep, false) | (Algorithm::Network, _) => Solver::Network,
            // The paper's algorithms refuse what they cannot do.
            _ => Solver::Degrees,
        }
    }

    /// False if the cheapest way to give the points their numbers of partners could be to repeat a
    /// pair, or if the window does not suit the sweep. The certificate is then the network solver's.
    pub fn suit_degrees(self) -> bool {
        let [s, t] = self.most;
        let can_repeat = s.capacity > 1 && t.capacity > 1;
        self.window_suits_sweep
            && !(can_repeat && (s.demand.max(t.demand) > 1 || self.has_pair_count))
    }
}
