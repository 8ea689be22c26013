//! Regression weights, which depend only on the shapes of the groups.

use std::collections::BTreeMap;

use crate::Side;
use crate::cli::solution::Solution;
use crate::table::Measure;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(in crate::cli) enum Estimand {
    /// The treated (S)
    Att,
    /// The controls (T)
    Atc,
    /// Everybody
    Ate,
}

/// How many points a group has in S and in T.
pub(super) type Shape = [usize; 2];

pub(in crate::cli) struct Weights {
    pub(super) estimand: Estimand,
    /// How many groups have each shape.
    pub(super) shapes: BTreeMap<Shape, usize>,
    /// Each side's mean weight before scaling.
    means: [f64; 2],
}

impl Weights {
    pub fn new<P: Measure>(solution: &Solution<'_, P>, estimand: Estimand) -> Weights {
        let mut shapes = BTreeMap::new();
        for group in solution.groups() {
            *shapes.entry(group.sizes()).or_default() += 1;
        }
        let unscaled = Weights { estimand, shapes, means: [1.0; 2] };
        // A group's weights sum, on either side, to the points that it stands for.
        let represented: usize =
            unscaled.shapes.iter().map(|(&shape, count)| count * estimand.population(shape)).sum();
        Weights {
            means: Side::BOTH.map(|side| represented as f64 / unscaled.matched(side) as f64),
            ..unscaled
        }
    }

    /// The weight of a point. Over the matched points of a side, these have mean 1.
    pub(super) fn of(&self, side: Side, shape: Shape) -> f64 {
        self.estimand.population(shape) as f64
            / shape[side as usize] as f64
            / self.means[side as usize]
    }

    pub(super) fn matched(&self, side: Side) -> usize {
        self.shapes.iter().map(|(shape, count)| count * shape[side as usize]).sum()
    }

    /// Kish's (Σw)² / Σw².
    pub(super) fn effective_size(&self, side: Side) -> f64 {
        let square = |(&shape, count): (&Shape, &usize)| {
            (count * shape[side as usize]) as f64 * self.of(side, shape).powi(2)
        };
        (self.matched(side) as f64).powi(2) / self.shapes.iter().map(square).sum::<f64>()
    }
}

impl Estimand {
    /// How many of the people of interest a group holds. Each side of the group shares this weight.
    fn population(self, [treated, controls]: Shape) -> usize {
        match self {
            Estimand::Att => treated,
            Estimand::Atc => controls,
            Estimand::Ate => treated + controls,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Estimand::Att => "ATT",
            Estimand::Atc => "ATC",
            Estimand::Ate => "ATE",
        }
    }
}
