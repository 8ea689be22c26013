//! What is to be matched, and how.

use super::codes::Codes;
use super::estimand::Estimand;
use super::further::Further;
use super::rules::Rules;
use super::sides::{AnySides, Sides};
use super::timeline::Timeline;
use super::variable::Variable;
use crate::study::error::StudyError;
use crate::{Algorithm, Points};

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
    pub(crate) further: Option<&'a Further<'a>>,
    /// The columns to which the positions were fitted, if they were.
    pub(crate) predictors: &'a [Variable<'a>],
    pub(crate) rules: Rules,
    pub(crate) algorithm: Algorithm,
    pub(crate) estimand: Estimand,
    pub(crate) skips_infeasible: bool,
    pub(crate) seed: Option<u64>,
    pub(crate) scales_weights: bool,
    /// Only the bindings let their users turn this off.
    pub(crate) certifies: bool,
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
            further: None,
            predictors: &[],
            rules,
            algorithm,
            estimand,
            skips_infeasible: false,
            seed: None,
            scales_weights: true,
            certifies: true,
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

    /// Chooses at random among identical points: those of one side and stratum with the same
    /// position and bounds. Without a seed their order decides, which biases a study whose rows are
    /// sorted by anything that matters.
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
        Study { seed: Some(seed), ..self }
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
