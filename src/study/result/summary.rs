//! The figures that a report of a matching gives.

use super::weights::Weighing;
use crate::study::design::estimand::Estimand;
use crate::study::distance::Distance;
use crate::study::run::solution::Solution;
use crate::study::run::verify::Unmet;
use crate::{Side, Window};

/// Counts, distances and effective sizes. Each array has S's figure and then T's.
///
/// ```
/// use linematch::Points;
/// use linematch::study::Study;
///
/// let (s, t) = (Points::new(&[0, 9]), Points::new(&[1, 7, 8, 50]).demands(&[1, 1, 1, 0]));
/// let summary = Study::decimals(s, t, 0).solve()?.summary();
/// assert_eq!((summary.points(), summary.matched()), ([2, 4], [2, 3]));
/// assert!(summary.shapes().eq([([1, 1], 1), ([1, 2], 1)]));
/// assert_eq!(summary.effective_sizes(), [2.0, 8.0 / 3.0]);
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Summary {
    points: [usize; 2],
    strata: usize,
    mean_distance: Option<f64>,
    largest_distance: Option<Distance>,
    window: Option<Window<Distance>>,
    unmet: [u64; 2],
    weighing: Weighing,
}

impl Solution<'_> {
    /// Works out the figures of a report.
    ///
    /// ```
    /// # use linematch::{Points, study::{Distance, Study}};
    /// let summary = Study::floats(Points::new(&[0.0]), Points::new(&[1.0, 2.0])).solve()?.summary();
    /// assert_eq!(summary.mean_distance(), Some(1.5));
    /// assert_eq!(summary.largest_distance(), Some(Distance::Float(2.0)));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn summary(&self) -> Summary {
        let pairs = self.pairs().len();
        let is_all_met = !self.study.are_demands_soft() && self.skipped().strata().is_empty();
        Summary {
            points: self.study.sides.sizes(),
            strata: self.partition.strata.len(),
            mean_distance: (pairs > 0).then(|| self.cost().to_f64() / pairs as f64),
            largest_distance: self.largest_distance(),
            window: self.plan.window.and_then(|it| it.distances()),
            unmet: if is_all_met {
                [0; 2]
            } else {
                Unmet::of(self.plan.sides(), self.pairs()).demand
            },
            weighing: Weighing::of(self),
        }
    }
}

impl Summary {
    /// How many points each side has.
    pub fn points(&self) -> [usize; 2] {
        self.points
    }

    /// How many of them have a partner.
    pub fn matched(&self) -> [usize; 2] {
        Side::BOTH.map(|side| self.weighing.matched(side))
    }

    /// How much of each side's demand is not met.
    pub fn unmet(&self) -> [u64; 2] {
        self.unmet
    }

    /// The window that was used, in the positions' units. An end with no limit is an infinite
    /// float, and a negative end is a float too. There is none if an end is a share of S's position.
    pub fn window(&self) -> Option<Window<Distance>> {
        self.window
    }

    /// How many strata have a point. A study without strata is one.
    pub fn strata(&self) -> usize {
        self.strata
    }

    /// How many groups there are.
    pub fn groups(&self) -> usize {
        self.weighing.shapes.values().sum()
    }

    /// Each size that a group has in S and in T, in ascending order, with how many groups have it.
    pub fn shapes(&self) -> impl ExactSizeIterator<Item = ([usize; 2], usize)> + Clone + '_ {
        self.weighing.shapes.iter().map(|(&shape, &count)| (shape, count))
    }

    /// The size in S and in T of the group with the most points, if there are any.
    pub fn largest_group(&self) -> Option<[usize; 2]> {
        self.weighing.shapes.keys().copied().max_by_key(|[s, t]| s + t)
    }

    /// Why the weights may not do what a study expects of them. Show this to the user.
    ///
    /// ```
    /// # use linematch::{Points, study::{Rules, Study}};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1]), 0);
    /// let caution = study.rules(Rules::new().ratio(1))?.solve()?.summary().caution();
    /// assert!(caution.unwrap().starts_with("the estimand is no longer the ATT"));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn caution(&self) -> Option<String> {
        self.largest_group()?;
        let (estimand, matched) = (self.estimand(), self.matched());
        if matched == self.points {
            let text = "everybody is kept at equal weight, so the weights adjust nothing";
            return self.weighing.is_flat().then(|| text.to_owned());
        }
        let lost = |&side: &Side| {
            let (all, unmatched) = (self.points[side], self.points[side] - matched[side]);
            (unmatched > 0).then(|| format!("{unmatched} of {all} in {side}"))
        };
        let lost = estimand.sides_of_interest().iter().filter_map(lost);
        let lost = lost.reduce(|s, t| format!("{s} and {t}"))?;
        Some(format!(
            "the estimand is no longer the {estimand}: with {lost} unmatched, it is the effect in those who are matched"
        ))
    }

    /// The mean length of a pair, if there are any.
    pub fn mean_distance(&self) -> Option<f64> {
        self.mean_distance
    }

    /// The length of the longest pair, if there are any.
    pub fn largest_distance(&self) -> Option<Distance> {
        self.largest_distance
    }

    /// Whose effect the weights estimate.
    pub fn estimand(&self) -> Estimand {
        self.weighing.estimand
    }

    /// Kish's effective sample size, (Σw)² / Σw², of each side's weights.
    pub fn effective_sizes(&self) -> [f64; 2] {
        Side::BOTH.map(|side| self.weighing.effective_size(side))
    }
}
