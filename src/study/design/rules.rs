//! A study's tolerance, and what becomes of points that cannot be served.

use super::amount::{Amount, AmountUnit};
use super::window::StatedWindow;

use crate::study::error::BadRule;

/// The hidden lines that give an example a function from positions and rules to pairs.
macro_rules! pairs_under {
    () => {
        "# use linematch::{Points, study::{Rules, Study, StudyError}};
         # fn pairs(s: &[i64], t: &[i64], rules: Rules) -> Result<Vec<(usize, usize)>, StudyError> {
         #     let study = Study::decimals(Points::new(s), Points::new(t), 0).rules(rules)?;
         #     Ok(study.solve()?.pairs().collect())
         # }"
    };
}

/// Calipers, ratios and the like, for [`Study::rules`](crate::study::Study::rules). Each has the name of
/// the command's flag.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Rules, Study};
///
/// let study = Study::decimals(Points::new(&[100, 210]), Points::new(&[105, 290]), -2);
/// let solution = study.rules(Rules::new().ratio(1).within("0.05".parse()?))?.solve()?;
/// assert!(solution.pairs().eq([(0, 0)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Rules {
    pub(crate) window: StatedWindow,
    pub(crate) offset: Option<Amount>,
    pub(crate) partial: bool,
    pub(crate) require_all: bool,
    pub(crate) penalty: Option<Amount>,
    pub(crate) ratio: Option<u32>,
    pub(crate) replace: bool,
    pub(crate) pairs: Option<usize>,
    pub(crate) mean_ratio: Option<f64>,
    pub(crate) logit: bool,
    /// Whether the study's own costs are scores.
    pub(crate) maximize: bool,
}

impl Rules {
    /// No rules: any pair is allowed, and every demand must be met.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0], &[1, 9], Rules::new())?, [(0, 0), (0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new() -> Rules {
        Rules::default()
    }

    /// No pair is longer than this: a caliper. It makes the demands soft.
    ///
    /// Where a window lets no pair be longer than L, a point's first missing partner costs 2L and
    /// each further one L, and ties go to more partners. So close pairs are not shifted far to serve
    /// one more point, unless [`partial`](Self::partial) asks for that.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0, 9], &[1, 20], Rules::new().within("0.5sd".parse()?))?, [(0, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn within(self, length: Amount) -> Rules {
        Rules { window: StatedWindow { within: Some(length), ..self.window }, ..self }
    }

    /// T lies at most this far below its S, or if that is negative, at least so far above. It makes
    /// the demands soft, as [`within`](Self::within) does.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[4, 9], Rules::new().before("0".parse()?))?, [(0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn before(self, length: Amount) -> Rules {
        Rules { window: StatedWindow { before: Some(length), ..self.window }, ..self }
    }

    /// T lies at most this far above its S, or if that is negative, at least so far below. It makes
    /// the demands soft, as [`within`](Self::within) does.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[4, 9], Rules::new().after("0".parse()?))?, [(0, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn after(self, length: Amount) -> Rules {
        Rules { window: StatedWindow { after: Some(length), ..self.window }, ..self }
    }

    /// Takes this from every T first, as when two clocks differ.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[5, 105], Rules::new().ratio(1).offset("100".parse()?))?, [(0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn offset(self, offset: Amount) -> Rules {
        Rules { offset: Some(offset), ..self }
    }

    /// Serves as many points as possible, as [`Problem::partial`](crate::Problem::partial) does.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[], Rules::new().partial())?, []);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn partial(self) -> Rules {
        Rules { partial: true, ..self }
    }

    /// Keeps the demands hard in spite of a window or a ratio.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert!(pairs(&[0, 9], &[1], Rules::new().ratio(1).require_all()).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn require_all(self) -> Rules {
        Rules { require_all: true, ..self }
    }

    /// What each unit of unmet demand costs, as in [`Problem::penalty`](crate::Problem::penalty).
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0], &[1, 9], Rules::new().penalty("2.5".parse()?))?, [(0, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn penalty(self, cost: Amount) -> Rules {
        Rules { penalty: Some(cost), ..self }
    }

    /// Up to this many of T for each S, and each T at most once, whatever bounds the points have.
    /// It makes the demands soft.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0], &[1, 2, 3], Rules::new().ratio(2))?, [(0, 0), (0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ratio(self, controls: u32) -> Rules {
        Rules { ratio: Some(controls), ..self }
    }

    /// With a [`ratio`](Self::ratio), a T may serve any number of S, so each S takes its nearest. With
    /// a [`seed`](crate::study::Study::seed), equally near partners are chosen at random.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0, 3], &[1, 9], Rules::new().ratio(1).replace())?, [(0, 0), (1, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn replace(self) -> Rules {
        Rules { replace: true, ..self }
    }

    /// Exactly this many pairs in each stratum.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0, 9], &[3, 8], Rules::new().ratio(1).pairs(1))?, [(1, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pairs(self, pairs: usize) -> Rules {
        Rules { pairs: Some(pairs), ..self }
    }

    /// In each stratum, exactly this many pairs for each of its S, with the total rounded half up.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0, 9], &[1, 2, 7, 8], Rules::new().ratio(2).mean_ratio(1.5))?.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn mean_ratio(self, mean: f64) -> Rules {
        Rules { mean_ratio: Some(mean), ..self }
    }

    /// The positions are probabilities, and are matched on their logits. Every distance, given or
    /// reported, is then in logits.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert!(pairs(&[0], &[1], Rules::new().logit()).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn logit(self) -> Rules {
        Rules { logit: true, ..self }
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Rules::new()
    }

    /// A radius, or a condition on another column, implies as much as a window does.
    pub(crate) fn are_demands_soft(&self, has_conditions: bool) -> bool {
        let is_implied =
            self.window.is_given() || has_conditions || self.ratio.is_some() || self.maximize;
        self.partial || self.penalty.is_some() || is_implied && !self.require_all
    }

    /// All that can be judged without the positions.
    pub(crate) fn validate(&self) -> Result<(), BadRule> {
        let Rules { window, offset, penalty, .. } = *self;
        let refuse_if =
            |is_bad: bool, rule, cause| if is_bad { Err(BadRule::of(rule, cause)) } else { Ok(()) };
        window.validate()?;
        let is_negative = penalty.is_some_and(|it| it.digits < 0 || it.share.digits < 0);
        refuse_if(is_negative, "penalty", "cannot be negative")?;
        for (rule, length) in [("offset", offset), ("penalty", penalty)] {
            refuse_if(
                length.is_some_and(|it| it.unit == AmountUnit::Endless),
                rule,
                "must be finite",
            )?;
            refuse_if(
                length.is_some_and(Amount::has_share),
                rule,
                "cannot be a share, which only a window takes",
            )?;
        }
        refuse_if(
            self.replace && self.ratio.is_none(),
            "replace",
            "needs a ratio, which says how many partners each S takes",
        )?;
        refuse_if(self.ratio == Some(0), "ratio", "must be at least 1")?;
        let is_bad_mean = self.mean_ratio.is_some_and(|mean| !(0.0..f64::INFINITY).contains(&mean));
        refuse_if(is_bad_mean, "mean_ratio", "must be a finite number, and not negative")?;

        let clashes = [
            (
                self.partial && self.require_all,
                ["partial", "require_all"],
                "demands are soft or hard",
            ),
            (
                penalty.is_some() && self.require_all,
                ["penalty", "require_all"],
                "a penalty is for demand that is not met",
            ),
            (
                self.pairs.is_some() && self.mean_ratio.is_some(),
                ["pairs", "mean_ratio"],
                "each fixes the number of pairs",
            ),
        ];
        match clashes.into_iter().find(|&(is_clash, ..)| is_clash) {
            Some((_, rules, reason)) => Err(BadRule::clash(rules, reason)),
            None => Ok(()),
        }
    }

    /// These rules, and those of `earlier` on which they are silent.
    pub(crate) fn over(self, earlier: Rules) -> Rules {
        let count = if self.pairs.is_some() || self.mean_ratio.is_some() { self } else { earlier };
        Rules {
            window: self.window.over(earlier.window),
            offset: self.offset.or(earlier.offset),
            partial: self.partial || earlier.partial && !self.require_all,
            require_all: self.require_all || earlier.require_all && !self.are_demands_soft(false),
            penalty: self.penalty.or(earlier.penalty.filter(|_| !self.require_all)),
            ratio: self.ratio.or(earlier.ratio),
            replace: self.replace || earlier.replace,
            pairs: count.pairs,
            mean_ratio: count.mean_ratio,
            logit: self.logit || earlier.logit,
            maximize: self.maximize || earlier.maximize,
        }
    }
}
