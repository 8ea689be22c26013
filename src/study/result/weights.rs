//! Regression weights. Where the groups are stars, their shapes alone decide them.

use std::collections::BTreeMap;

use crate::Side;
use crate::study::design::estimand::{
    Estimand, Shape, population, shape_of, unscaled_weight, unscaled_weights, weigh_the_same,
};
use crate::study::design::study::Study;
use crate::study::run::solution::Solution;

impl Solution<'_> {
    /// The weight of each point of each side, for the study's [`Estimand`].
    ///
    /// Each person of interest weighs 1, and hands as much again to its partners, in equal parts. Then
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
        let means = weighing.scales(&self.study);
        match &weighing.of_points {
            Some(weights) => {
                Side::BOTH.map(|side| weights[side].iter().map(|it| it / means[side]).collect())
            }
            None => self.by_point(|_, group| {
                Side::BOTH.map(|side| {
                    unscaled_weight(weighing.estimand, side, shape_of(group)) / means[side]
                })
            }),
        }
    }

    /// The unscaled weights that valid `pairs` give. It is for `linematch verify`, and is no API.
    #[doc(hidden)]
    pub fn weights_under(&self, pairs: &[(usize, usize)]) -> [Vec<f64>; 2] {
        unscaled_weights(self.study.estimand, self.study.sides.sizes(), pairs.iter().copied())
    }
}

/// All that it takes to weigh a point.
#[derive(Clone, Debug)]
pub(crate) struct Weighing {
    pub estimand: Estimand,
    /// How many groups have each shape.
    pub shapes: BTreeMap<Shape, usize>,
    /// Each side's mean weight before scaling.
    means: [f64; 2],
    /// The unscaled weight of every point, if some group is no star.
    of_points: Option<[Vec<f64>; 2]>,
}

impl Weighing {
    pub fn of(solution: &Solution<'_>) -> Weighing {
        let (estimand, mut shapes) = (solution.study.estimand, BTreeMap::new());
        // Nearly all groups are small, and a table counts those much more quickly than a map.
        let mut of_small = [[0; 8]; 8];
        solution.groups().map(shape_of).for_each(|shape @ [s, t]| {
            match of_small.get_mut(s).and_then(|row| row.get_mut(t)) {
                Some(count) => *count += 1,
                None => *shapes.entry(shape).or_default() += 1,
            }
        });
        for (s, row) in of_small.into_iter().enumerate() {
            let counts = row.into_iter().enumerate().filter(|&(_, count)| count > 0);
            shapes.extend(counts.map(|(t, count)| ([s, t], count)));
        }
        let are_stars = shapes.keys().all(|shape: &Shape| shape.contains(&1));
        let of_points = (!are_stars)
            .then(|| unscaled_weights(estimand, solution.study.sides.sizes(), solution.pairs()));
        let unscaled = Weighing { estimand, shapes, means: [1.0; 2], of_points };
        // A group's weights sum, on either side, to the points that it stands for.
        let represented: usize =
            unscaled.shapes.iter().map(|(&shape, count)| count * population(estimand, shape)).sum();
        Weighing {
            means: Side::BOTH.map(|side| represented as f64 / unscaled.matched(side) as f64),
            ..unscaled
        }
    }

    /// What each side's weights are divided by.
    pub(super) fn scales(&self, study: &Study<'_>) -> [f64; 2] {
        if study.scales_weights { self.means } else { [1.0; 2] }
    }

    fn weight(&self, side: Side, shape: Shape) -> f64 {
        unscaled_weight(self.estimand, side, shape) / self.means[side]
    }

    pub fn matched(&self, side: Side) -> usize {
        self.shapes.iter().map(|(shape, count)| count * shape[side]).sum()
    }

    /// Whether the matched points of each side all have one weight.
    pub fn is_flat(&self) -> bool {
        if let Some(weights) = &self.of_points {
            let is_mean =
                |side: Side| move |&it: &f64| it == 0.0 || weigh_the_same(it, self.means[side]);
            return Side::BOTH.into_iter().all(|side| weights[side].iter().all(is_mean(side)));
        }
        // Stars weigh alike if S and T are in the same ratio in each.
        let mut shapes = self.shapes.keys();
        shapes.next().is_none_or(|first| shapes.all(|[s, t]| s * first[1] == t * first[0]))
    }

    /// Kish's (Σw)² / Σw². The weights have mean 1, so their sum is their number.
    pub fn effective_size(&self, side: Side) -> f64 {
        let square = |(&shape, count): (&Shape, &usize)| {
            (count * shape[side]) as f64 * self.weight(side, shape).powi(2)
        };
        let squares: f64 = match &self.of_points {
            Some(weights) => weights[side].iter().map(|it| (it / self.means[side]).powi(2)).sum(),
            None => self.shapes.iter().map(square).sum(),
        };
        match self.matched(side) {
            0 => 0.0,
            matched => (matched as f64).powi(2) / squares,
        }
    }
}
