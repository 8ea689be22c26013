//! Regression weights, which depend only on the shapes of the groups.

use std::collections::BTreeMap;

use crate::Side;
use crate::study::design::estimand::{Estimand, Shape, population, shape_of, unscaled_weight};
use crate::study::run::solution::Solution;

impl Solution<'_> {
    /// The weight of each point of each side, for the study's [`Estimand`].
    ///
    /// Each side of a group shares out the number of people of interest that the group holds. Then
    /// the matched points of each side are scaled to mean 1, unless the study asks for
    /// [`unscaled_weights`](crate::study::Study::unscaled_weights). An unmatched point has weight 0.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let solution = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0).solve()?;
    /// assert_eq!(solution.weights(), [vec![1.0, 1.0], vec![1.5, 0.75, 0.75]]);
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn weights(&self) -> [Vec<f64>; 2] {
        let weighing = Weighing::of(self);
        let weight = |side, shape| match self.study.scales_weights {
            true => weighing.weight(side, shape),
            false => unscaled_weight(weighing.estimand, side, shape),
        };
        self.by_point(|_, group| Side::BOTH.map(|side| weight(side, shape_of(group))))
    }
}

/// All that it takes to weigh a point, given the shape of its group.
#[derive(Clone, Debug)]
pub(crate) struct Weighing {
    pub estimand: Estimand,
    /// How many groups have each shape.
    pub shapes: BTreeMap<Shape, usize>,
    /// Each side's mean weight before scaling.
    means: [f64; 2],
}

impl Weighing {
    pub fn of(solution: &Solution<'_>) -> Weighing {
        let (estimand, mut shapes) = (solution.study.estimand, BTreeMap::new());
        for group in solution.groups() {
            *shapes.entry(shape_of(group)).or_default() += 1;
        }
        let unscaled = Weighing { estimand, shapes, means: [1.0; 2] };
        // A group's weights sum, on either side, to the points that it stands for.
        let represented: usize =
            unscaled.shapes.iter().map(|(&shape, count)| count * population(estimand, shape)).sum();
        Weighing {
            means: Side::BOTH.map(|side| represented as f64 / unscaled.matched(side) as f64),
            ..unscaled
        }
    }

    fn weight(&self, side: Side, shape: Shape) -> f64 {
        unscaled_weight(self.estimand, side, shape) / self.means[side]
    }

    pub fn matched(&self, side: Side) -> usize {
        self.shapes.iter().map(|(shape, count)| count * shape[side]).sum()
    }

    /// Whether S and T are in the same ratio in every group, so that each side has one weight.
    pub fn is_flat(&self) -> bool {
        let mut shapes = self.shapes.keys();
        shapes.next().is_none_or(|first| shapes.all(|[s, t]| s * first[1] == t * first[0]))
    }

    /// Kish's (Σw)² / Σw². The weights have mean 1, so their sum is their number.
    pub fn effective_size(&self, side: Side) -> f64 {
        let square = |(&shape, count): (&Shape, &usize)| {
            (count * shape[side]) as f64 * self.weight(side, shape).powi(2)
        };
        match self.matched(side) {
            0 => 0.0,
            matched => (matched as f64).powi(2) / self.shapes.iter().map(square).sum::<f64>(),
        }
    }
}
