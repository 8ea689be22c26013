//! Whose effect the weights estimate, and so what each point of a group weighs.

use std::fmt;

use super::sides::AnySides;
use crate::model::BoundColumn;
use crate::study::error::BadRule;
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
    /// The controls, who are T. A [`ratio`](crate::study::Rules::ratio) then finds partners for them.
    Atc,
    /// Everybody. This needs full matching, and so no ratio.
    Ate,
}

impl Estimand {
    /// People who are optional are picked for being near the other side, so the effect in them is
    /// that side's.
    pub(crate) fn require_served(self, sides: AnySides<'_>) -> Result<(), BadRule> {
        let is_optional = |side: Side| matches!(sides.bounds(side)[0], BoundColumn::Same(0));
        let cause = match (self, Side::BOTH.map(is_optional)) {
            (Estimand::Ate, [true, false] | [false, true]) => {
                "cannot be the ATE if one side is only picked as partners for the other; use full matching, with no ratio and no demand of 0"
            }
            (Estimand::Atc, [false, true]) => {
                "cannot be the ATC if T is only picked as partners for S; use a ratio or full matching, or give T the demand"
            }
            _ => return Ok(()),
        };
        Err(BadRule::of("estimand", cause))
    }

    pub(crate) fn sides_of_interest(self) -> &'static [Side] {
        match self {
            Estimand::Att => &[Side::S],
            Estimand::Atc => &[Side::T],
            Estimand::Ate => &Side::BOTH,
        }
    }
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

/// The weight of each point on one side of a star.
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

/// The weight of every point under any pairs, between sides of these sizes. Each person of interest
/// weighs 1, and hands as much again to its partners, in equal parts. On stars this is
/// [`unscaled_weight`].
pub(crate) fn unscaled_weights(
    estimand: Estimand,
    sizes: [usize; 2],
    pairs: impl Iterator<Item = (usize, usize)> + Clone,
) -> [Vec<f64>; 2] {
    let mut weights = sizes.map(|size| vec![0.0; size]);
    for &side in estimand.sides_of_interest() {
        let mut degrees = vec![0_u32; sizes[side]];
        pairs.clone().for_each(|(s, t)| degrees[[s, t][side]] += 1);
        for (s, t) in pairs.clone() {
            weights[side.other()][[t, s][side]] += 1.0 / f64::from(degrees[[s, t][side]]);
        }
        for (weight, degree) in weights[side].iter_mut().zip(degrees) {
            *weight += f64::from(degree.min(1));
        }
    }
    weights
}

/// Sums of the same shares in another order may differ in their last bits.
pub(crate) fn weigh_the_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-12 * a.max(b)
}
