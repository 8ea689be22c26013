//! Whose effect the weights estimate, and so what each point of a group weighs.

use std::fmt;

use crate::{Group, Side};

/// Whose average effect of treatment the weights estimate.
///
/// ```
/// assert_eq!(linematch::study::Estimand::default().to_string(), "ATT");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Estimand {
    /// The treated, who are S.
    #[default]
    Att,
    /// The controls, who are T.
    Atc,
    /// Everybody.
    Ate,
}

impl fmt::Display for Estimand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Estimand::Att => "ATT",
            Estimand::Atc => "ATC",
            Estimand::Ate => "ATE",
        })
    }
}

/// How many points a group has in S and in T.
pub(crate) type Shape = [usize; 2];

pub(crate) fn shape_of(group: Group<'_>) -> Shape {
    [group.s().len(), group.t().len()]
}

pub(crate) fn unscaled_weight(estimand: Estimand, side: Side, shape: Shape) -> f64 {
    population(estimand, shape) as f64 / shape[side] as f64
}

/// How many of the people of interest a group holds.
pub(crate) fn population(estimand: Estimand, [treated, controls]: Shape) -> usize {
    match estimand {
        Estimand::Att => treated,
        Estimand::Atc => controls,
        Estimand::Ate => treated + controls,
    }
}
