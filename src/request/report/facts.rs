//! Why a stratum is infeasible, for a program to read.

use crate::study::StratumError;
use crate::{Error, PointId, Side};

/// One value about an infeasible stratum. A point is given as a `P`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact<P = PointId> {
    /// A number, if there is one.
    Count(Option<u64>),
    /// A label or a side.
    Text(String),
    /// A point.
    Point(P),
}

impl StratumError {
    /// Each fact under the name that docs/command.md gives it.
    pub(crate) fn facts(&self) -> Vec<(&'static str, Fact)> {
        let count = |count: u64| Fact::Count(Some(count));
        let mut facts = vec![
            ("stratum", Fact::Text(self.label.clone())),
            ("s_points", count(self.points[Side::S] as u64)),
            ("t_points", count(self.points[Side::T] as u64)),
        ];
        match self.error {
            Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } => facts
                .extend([
                    ("side", Fact::Text(side.to_string())),
                    ("capacity", count(capacity)),
                    ("demand", count(demand)),
                    ("shortfall", count(shortfall)),
                    ("sufficient_capacity", Fact::Count(sufficient_capacity.map(u64::from))),
                ]),
            Error::Unserved { point, shortfall, .. } => {
                facts.extend([("unserved", Fact::Point(point)), ("shortfall", count(shortfall))]);
            }
            Error::PairCountOutOfRange { pairs, least, most } => facts.extend([
                ("pairs_asked", count(pairs as u64)),
                ("least_pairs", count(least as u64)),
                ("most_pairs", count(most as u64)),
            ]),
            Error::TooFewPairs { pairs, least } => facts.extend([
                ("pairs_asked", count(pairs as u64)),
                ("least_pairs", count(least as u64)),
                ("most_pairs", Fact::Count(None)),
            ]),
            _ => {}
        }
        facts
    }
}
