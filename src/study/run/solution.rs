//! The matchings of all strata, as one.

use std::ops::Range;

use super::solved::{Prices, SolvedStrata};
use super::strata::Partition;
use crate::model::{Grouping, pairs_of};
use crate::study::design::network_plan::NetworkPlan;
use crate::study::design::plan::Plan;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::design::study::Study;
use crate::study::distance::Distance;
use crate::study::error::Infeasibility;
use crate::{Group, Side};

/// A study's optimal matching, whose certificate has been checked.
///
/// Its pairs and groups come a stratum after another, each in the order of a [`Matching`](crate::Matching)'s.
///
/// ```
/// use linematch::Points;
/// use linematch::study::Study;
///
/// let solution = Study::decimals(Points::new(&[9, 0]), Points::new(&[1, 7, 8]), -1).solve()?;
/// assert_eq!((solution.pairs().len(), solution.cost().to_string()), (3, "0.4".to_owned()));
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub(crate) study: Study<'a>,
    pub(crate) plan: Plan<'a>,
    pub(crate) partition: Partition<'a>,
    pub(crate) joined: AllStrata,
    /// See [`isolated::by_condition`](super::isolated::by_condition).
    pub(crate) isolated: Vec<[usize; 2]>,
}

/// What solving the strata gives.
#[derive(Clone, Debug)]
pub(crate) struct AllStrata {
    ends: [Vec<u32>; 2],
    /// The [code](Measure::length_code) of each pair's length, unless they must be looked up.
    lengths: Option<Vec<u64>>,
    grouping: Grouping,
    cost: Distance,
    error_bound: Option<f64>,
    skipped: Infeasibility,
    /// In the order of the strata. With these, other pairs are judged without another solve.
    pub(super) prices: Vec<Prices>,
}

impl AllStrata {
    pub(super) fn new<P: Measure>(
        sides: Sides<'_, P>,
        off_line: Option<&NetworkPlan<'_>>,
        solved: SolvedStrata<P::Cost>,
        skipped: Infeasibility,
    ) -> AllStrata {
        let SolvedStrata { ends, lengths, prices, .. } = solved;
        let lengths = Some(lengths).filter(|lengths| lengths.len() == ends[Side::S].len());
        let error_bound = solved.error_bounds.into_iter().reduce(|a, b| a + b);
        let sizes = sides.points.map(|points| points.len());
        let grouping =
            if solved.has_other_than_stars { Grouping::any(sizes) } else { Grouping::Stars };
        let (cost, error_bound) = match off_line {
            Some(off_line) => (
                off_line.total(pairs_of(&ends), std::iter::empty()),
                error_bound.map(|it| off_line.in_units(it)),
            ),
            None => {
                let pairs = sides.at_ends(ends.each_ref().map(Vec::as_slice));
                let cost = match solved.costs[..] {
                    [] => Default::default(),
                    [only] => only,
                    _ => P::total(&solved.costs, pairs, error_bound),
                };
                (sides.in_units(cost), error_bound)
            }
        };
        AllStrata { ends, lengths, grouping, cost, error_bound, skipped, prices }
    }

    pub fn ends(&self) -> [&[u32]; 2] {
        self.ends.each_ref().map(Vec::as_slice)
    }
}

impl Solution<'_> {
    /// What had to be given up to apply the [`Rules`](crate::study::Rules). Show these to the user.
    pub fn notes(&self) -> &[String] {
        &self.plan.notes
    }

    /// The total distance, without any penalties.
    pub fn cost(&self) -> Distance {
        self.joined.cost
    }

    /// The sum of the strata's [`Matching::error_bound`](crate::Matching::error_bound)s. `None` when the result is exact.
    pub fn error_bound(&self) -> Option<f64> {
        self.joined.error_bound
    }

    /// The infeasible strata, whose points are unmatched. See [`Study::skip_infeasible`].
    pub fn skipped(&self) -> &Infeasibility {
        &self.joined.skipped
    }

    /// The pairs, each as (index into S, index into T).
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let solution = Study::decimals(Points::new(&[9, 0]), Points::new(&[1, 7, 8]), 0).solve()?;
    /// assert!(solution.pairs().eq([(1, 0), (0, 1), (0, 2)]));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + '_ {
        pairs_of(&self.joined.ends)
    }

    /// One side's end of each of the [`pairs`](Self::pairs), without a copy.
    ///
    /// ```
    /// # use linematch::{Points, Side, study::Study};
    /// let solution = Study::decimals(Points::new(&[9, 0]), Points::new(&[1, 7, 8]), 0).solve()?;
    /// assert_eq!(solution.indices(Side::S), [1, 0, 0]);
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn indices(&self, side: Side) -> &[u32] {
        &self.joined.ends[side]
    }

    /// The length of each of some of the [`pairs`](Self::pairs), so that many can be read in parts.
    ///
    /// ```
    /// # use linematch::{Points, study::{Distance, Study}};
    /// let solution = Study::floats(Points::new(&[0.0]), Points::new(&[0.5, 1.5, 4.0])).solve()?;
    /// assert_eq!(solution.distances(1..3), [1.5, 4.0].map(Distance::Float));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    ///
    /// # Panics
    /// If the range goes past the last pair.
    pub fn distances(&self, pairs: Range<usize>) -> Vec<Distance> {
        self.each_distance(pairs, |distance| distance)
    }

    /// What `convert` makes of each of the [`distances`](Self::distances).
    pub(crate) fn each_distance<T>(
        &self,
        pairs: Range<usize>,
        convert: impl Fn(Distance) -> T,
    ) -> Vec<T> {
        let ends @ [s, t] = Side::BOTH.map(|side| &self.joined.ends[side][pairs.clone()]);
        let mut all = Vec::with_capacity(pairs.len());
        with_sides!(self.plan.sides(), |sides| match (&self.plan.network, &self.joined.lengths) {
            (Some(off_line), _) => {
                all.extend(
                    s.iter()
                        .zip(t)
                        .map(|(&s, &t)| convert(off_line.distance(s as usize, t as usize))),
                )
            }
            (_, Some(codes)) =>
                all.extend(codes[pairs].iter().map(|&code| convert(sides.decoded(code)))),
            _ => all.extend(sides.lengths(ends).map(|length| convert(sides.in_units(length)))),
        });
        all
    }

    /// The length of the longest pair, if there are any.
    pub(crate) fn largest_distance(&self) -> Option<Distance> {
        with_sides!(self.plan.sides(), |sides| match (&self.plan.network, &self.joined.lengths) {
            (Some(off_line), _) => {
                off_line.largest_distance(self.pairs())
            }
            (_, Some(codes)) => codes.iter().copied().max().map(|code| sides.decoded(code)),
            _ => {
                let largest =
                    sides.lengths(self.joined.ends()).reduce(|a, b| if a < b { b } else { a });
                largest.map(|length| sides.in_units(length))
            }
        })
    }

    /// The connected sets of points. A point with no partner is in none. With replacement these run
    /// together, and an analysis needs the [`sets`](Self::sets) instead.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let solution = Study::decimals(Points::new(&[9, 0]), Points::new(&[1, 7, 8]), 0).solve()?;
    /// assert!(solution.groups().map(|group| group.t().len()).eq([1, 2]));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> + Clone {
        self.joined.grouping.groups(&self.joined.ends)
    }

    /// For each point of each side, its place among the [`groups`](Self::groups), counted from 1,
    /// or 0 if it is unmatched.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let (s, t) = (Points::new(&[9, 0]), Points::new(&[1, 5, 8]).demand(0));
    /// assert_eq!(Study::decimals(s, t, 0).solve()?.group_numbers(), [vec![2, 1], vec![1, 0, 2]]);
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn group_numbers(&self) -> [Vec<u32>; 2] {
        self.by_point(|number, _| [number; 2])
    }

    /// What a distance counts, if that has a name.
    pub(crate) fn unit(&self) -> Option<&'static str> {
        self.plan
            .network
            .as_ref()
            .map_or(self.study.timeline.map(|it| it.unit()), |off_line| off_line.unit)
    }

    /// Gives each point the value for its side of its numbered group, or else the default.
    pub(crate) fn by_point<T: Copy + Default>(
        &self,
        values: impl Fn(u32, Group<'_>) -> [T; 2],
    ) -> [Vec<T>; 2] {
        let mut columns = self.study.sides.sizes().map(|size| vec![T::default(); size]);
        for (number, group) in (1..).zip(self.groups()) {
            for (side, value) in Side::BOTH.into_iter().zip(values(number, group)) {
                group.points(side).for_each(|point| columns[side][point] = value);
            }
        }
        columns
    }
}
