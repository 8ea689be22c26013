//! What is to be matched, and how.

use super::conditions::StatedCondition;
use super::costs::StatedCosts;
use super::estimand::Estimand;
use super::metric::{StatedRadius, StudyMetric};
use super::rules::Rules;
use super::sides::{AnySides, Sides};
use super::spread::Uncounted;
use super::ties::Ties;
use super::timeline::Timeline;
use super::variable::{Variable, VariableValues};
use crate::model::{BoundColumn, Bounds, Needs, Solver};
use crate::study::error::StudyError;
use crate::{Algorithm, PointId, Points, Side};

/// Two sets of points, perhaps in strata, and the choices that decide their matching and weights.
///
/// It borrows its columns. Every result names a point by its index in them.
///
/// ```
/// use linematch::Points;
/// use linematch::study::Study;
///
/// let study = Study::floats(Points::new(&[0.5, 0.75]), Points::new(&[0.25, 1.0]));
/// assert!(study.solve()?.pairs().eq([(0, 0), (1, 1)]));
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Study<'a> {
    pub(crate) sides: AnySides<'a>,
    pub(crate) codes: Option<Codes<'a>>,
    pub(crate) timeline: Option<Timeline>,
    /// The columns that make the distance. With none, the position does.
    pub(crate) on: &'a [Variable<'a>],
    pub(crate) metric: StudyMetric,
    /// They take the place of any distance.
    pub(crate) costs: Option<&'a StatedCosts<'a>>,
    /// Whether the user has chosen that, and so taken the columns' spreads into account.
    pub(crate) is_metric_named: bool,
    /// Whether it is a case of the harness, whose values are meant as they are, however far apart.
    pub(crate) is_case: bool,
    /// Those beside the window of the rules.
    pub(crate) conditions: &'a [StatedCondition<'a>],
    /// The columns to which the positions were fitted, if they were.
    pub(crate) predictors: &'a [Variable<'a>],
    pub(crate) uncounted: Uncounted<'a>,
    pub(crate) rules: Rules,
    pub(crate) algorithm: Algorithm,
    pub(crate) estimand: Estimand,
    pub(crate) skips_infeasible: bool,
    pub(crate) ties: Ties,
    pub(crate) seed: u64,
    pub(crate) scales_weights: bool,
    /// Only the bindings let their users turn this off.
    pub(crate) certifies: bool,
    /// Whether floats stand for the decimals as which they print, as those of a user's data do.
    pub(crate) are_floats_printed: bool,
}

impl<'a> Study<'a> {
    /// Exact positions, each an integer times 10^`exponent`.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let study = Study::decimals(Points::new(&[105]), Points::new(&[100]), -2);
    /// assert_eq!(study.solve()?.cost().to_string(), "0.05");
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn decimals(s: Points<'a, i64>, t: Points<'a, i64>, exponent: i16) -> Study<'a> {
        Study::of(AnySides::Decimals(Sides::new([s, t], exponent)))
    }

    /// Positions that are floats.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let study = Study::floats(Points::new(&[1.05]), Points::new(&[1.0]));
    /// assert_eq!(study.solve()?.cost().to_string(), "0.050000000000000044");
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn floats(s: Points<'a, f64>, t: Points<'a, f64>) -> Study<'a> {
        Study::of(AnySides::Floats(Sides::new([s, t], 0)))
    }

    fn of(sides: AnySides<'a>) -> Study<'a> {
        let (rules, algorithm, estimand) = Default::default();
        Study {
            sides,
            codes: None,
            timeline: None,
            on: &[],
            metric: StudyMetric::default(),
            costs: None,
            conditions: &[],
            predictors: &[],
            is_metric_named: false,
            is_case: false,
            uncounted: [&[]; 2],
            rules,
            algorithm,
            estimand,
            skips_infeasible: false,
            ties: Ties::Random,
            seed: 0,
            scales_weights: true,
            certifies: true,
            are_floats_printed: false,
        }
    }

    /// Matches points only within their stratum: point `i` of a side is in
    /// `labels[codes[side][i]]`. Results run through the strata in the order of `labels`, and pass
    /// over those with no point.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 8]), 0);
    /// let sexes = ["F".to_owned(), "M".to_owned()];
    /// assert!(study.strata(&sexes, [&[0, 1], &[1, 0]])?.solve()?.pairs().eq([(0, 1), (1, 0)]));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    ///
    /// # Errors
    /// [`CodesMismatch`](StudyError::CodesMismatch) or
    /// [`NoSuchStratum`](StudyError::NoSuchStratum).
    pub fn strata(
        self,
        labels: &'a [String],
        codes: [&'a [u32]; 2],
    ) -> Result<Study<'a>, StudyError> {
        Ok(Study { codes: Some(Codes::new(labels, codes, self.sides.sizes())?), ..self })
    }

    /// Says that the positions are times. Rules may then give distances such as `3d`, and a plot
    /// labels its axis in times. [`Timeline`] has an example.
    pub fn timeline(self, timeline: Timeline) -> Study<'a> {
        Study { timeline: Some(timeline), ..self }
    }

    /// Adds rules. Where the study has some already, such as a case file's, these take precedence.
    ///
    /// ```
    /// # use linematch::{Points, study::{Rules, Study}};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 2, 8]), 0);
    /// assert!(study.rules(Rules::new().ratio(1))?.solve()?.pairs().eq([(0, 0), (1, 2)]));
    /// assert!(study.rules(Rules::new().partial().require_all()).is_err());
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    ///
    /// # Errors
    /// [`BadRule`](StudyError::BadRule) if one is out of range or two contradict each other.
    pub fn rules(self, rules: Rules) -> Result<Study<'a>, StudyError> {
        let rules = rules.validate().map(|()| rules.over(self.rules))?;
        rules.validate()?;
        Ok(Study { rules, ..self })
    }

    /// Chooses how to solve. The default is [`Algorithm::Sweep`].
    ///
    /// ```
    /// # use linematch::{Algorithm, Points, study::Study};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 8]), 0);
    /// assert!(study.algorithm(Algorithm::BlockDp).solve().is_ok());
    /// assert!(study.algorithm(Algorithm::Separated).solve().is_err());
    /// ```
    pub fn algorithm(self, algorithm: Algorithm) -> Study<'a> {
        Study { algorithm, ..self }
    }

    /// Chooses whose effect the weights estimate. The default is [`Estimand::Att`].
    ///
    /// ```
    /// # use linematch::{Points, Side, study::{Estimand, Study}};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0);
    /// let [treated, controls] = study.estimand(Estimand::Atc).solve()?.weights();
    /// assert_eq!((treated[1] / treated[0], controls), (2.0, vec![1.0; 3]));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn estimand(self, estimand: Estimand) -> Study<'a> {
        Study { estimand, ..self }
    }

    /// Whether to leave each side's weights as its groups give them, and not scale them to mean 1.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0);
    /// assert_eq!(study.unscaled_weights(true).solve()?.weights()[1], [1.0, 0.5, 0.5]);
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn unscaled_weights(self, unscaled: bool) -> Study<'a> {
        Study { scales_weights: !unscaled, ..self }
    }

    /// Chooses among equally good matchings at random, with this seed. The default is 0.
    ///
    /// A seed gives the same result for the same columns on any platform and number of threads.
    ///
    /// ```
    /// # use linematch::{Points, Side, study::{Rules, Study}};
    /// let study = Study::decimals(Points::new(&[50]), Points::new(&[50, 50, 50]), 0);
    /// let study = study.rules(Rules::new().ratio(1))?;
    /// let control = |seed| study.seed(seed).solve().map(|it| it.indices(Side::T)[0]);
    /// assert!((0..3).all(|wanted| (0..20).any(|seed| control(seed) == Ok(wanted))));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn seed(self, seed: u64) -> Study<'a> {
        Study { seed, ties: Ties::Random, ..self }
    }

    /// Says how to choose among equally good matchings. [`Ties`] has an example.
    pub fn ties(self, ties: Ties) -> Study<'a> {
        Study { ties, ..self }
    }

    /// Whether to leave the points of infeasible strata unmatched, so long as some stratum is left.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let sites = ["north".to_owned(), "south".to_owned()];
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1]), 0);
    /// let study = study.strata(&sites, [&[0, 1], &[0]])?;
    /// assert!(study.solve().is_err());
    /// assert_eq!(study.skip_infeasible(true).solve()?.skipped().strata()[0].label(), "south");
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn skip_infeasible(self, skip: bool) -> Study<'a> {
        Study { skips_infeasible: skip, ..self }
    }
}

impl<'a> Study<'a> {
    /// Whether a pair's distance is that of its positions, and nothing else decides its reach.
    pub(crate) fn is_on_line(&self) -> bool {
        matches!(self.on, [] | [Variable { values: VariableValues::Position, .. }])
            && self.metric.keeps_units()
            && self.conditions.is_empty()
            && self.costs.is_none()
    }

    /// Whether it is more than a matching under the points' own bounds.
    pub(crate) fn has_rules(&self) -> bool {
        !(self.rules.is_empty() && self.conditions.is_empty())
    }

    pub(crate) fn are_demands_soft(&self) -> bool {
        self.rules.are_demands_soft(!self.conditions.is_empty())
    }

    /// Whether T holds the points of S too.
    pub(crate) fn has_risk_sets(&self) -> bool {
        self.conditions
            .iter()
            .any(|it| matches!(it, StatedCondition::Period { cases: Some(_), .. }))
    }

    pub(crate) fn radius(&self) -> Option<StatedRadius> {
        self.conditions
            .iter()
            .find_map(|it| if let StatedCondition::Radius(it) = it { Some(*it) } else { None })
    }

    /// The side whose points a ratio finds partners for.
    pub(crate) fn focus(&self) -> Side {
        if self.rules.ratio.is_some() && self.estimand == Estimand::Atc { Side::T } else { Side::S }
    }

    /// That side, if its points each take their nearest in some columns.
    pub(crate) fn choosers(&self) -> Option<Side> {
        let has_count = self.rules.pairs.is_some() || self.rules.mean_ratio.is_some();
        (self.rules.replace && !has_count && self.costs.is_none()).then(|| self.focus())
    }

    /// The points, with the bounds of any ratio.
    pub(crate) fn bounded_sides(&self) -> AnySides<'a> {
        self.rules.ratio.map_or(self.sides, |controls| {
            self.sides.one_to(self.focus(), controls, self.rules.replace)
        })
    }

    /// The slowest solver that any stratum may get.
    pub(crate) fn solver(&self) -> Solver {
        let most = |column| match column {
            BoundColumn::Same(bound) => bound,
            BoundColumn::Each(bounds) => bounds.iter().copied().max().unwrap_or(0),
        };
        Needs {
            algorithm: self.algorithm,
            is_on_line: self.is_on_line(),
            most: Side::BOTH.map(|side| {
                let [demand, capacity] = self.bounded_sides().bounds(side).map(most);
                Bounds { demand, capacity }
            }),
            has_pair_count: self.rules.pairs.is_some() || self.rules.mean_ratio.is_some(),
            window_suits_sweep: !self.rules.window.amounts().any(|it| it.has_share()),
            choosers: self.choosers(),
            wants_nearest: self.rules.replace,
        }
        .solver()
    }
}

/// Each point's stratum, as an index into `labels`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Codes<'a> {
    pub labels: &'a [String],
    pub of_points: [&'a [u32]; 2],
}

impl<'a> Codes<'a> {
    pub fn new(
        labels: &'a [String],
        of_points: [&'a [u32]; 2],
        sizes: [usize; 2],
    ) -> Result<Codes<'a>, StudyError> {
        for side in Side::BOTH {
            let (codes, positions) = (of_points[side], sizes[side]);
            if codes.len() != positions {
                return Err(StudyError::CodesMismatch { side, positions, codes: codes.len() });
            }
            if let Some(index) = codes.iter().position(|&code| code as usize >= labels.len()) {
                return Err(StudyError::NoSuchStratum { point: PointId { side, index } });
            }
        }
        Ok(Codes { labels, of_points })
    }
}
