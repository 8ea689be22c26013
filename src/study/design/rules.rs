//! A study's tolerance, and what becomes of points that cannot be served.

use super::amount::{Amount, AmountUnit};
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
    pub(crate) within: Option<Amount>,
    pub(crate) before: Option<Amount>,
    pub(crate) after: Option<Amount>,
    pub(crate) offset: Option<Amount>,
    pub(crate) partial: bool,
    pub(crate) require_all: bool,
    pub(crate) penalty: Option<Amount>,
    pub(crate) ratio: Option<u32>,
    pub(crate) replace: bool,
    pub(crate) pairs: Option<usize>,
    pub(crate) mean_ratio: Option<f64>,
    pub(crate) logit: bool,
    /// Whether the study has a radius or a condition on another column, which counts as a window.
    pub(crate) has_gates: bool,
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

    /// No pair is longer than this: a caliper. Implies [`partial`](Self::partial).
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[0, 9], &[1, 20], Rules::new().within("0.5sd".parse()?))?, [(0, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn within(self, length: Amount) -> Rules {
        Rules { within: Some(length), ..self }
    }

    /// T lies at most this far below its S, or if that is negative, at least so far above. Implies
    /// [`partial`](Self::partial).
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[4, 9], Rules::new().before("0".parse()?))?, [(0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn before(self, length: Amount) -> Rules {
        Rules { before: Some(length), ..self }
    }

    /// T lies at most this far above its S, or if that is negative, at least so far below. Implies
    /// [`partial`](Self::partial).
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[4, 9], Rules::new().after("0".parse()?))?, [(0, 0)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn after(self, length: Amount) -> Rules {
        Rules { after: Some(length), ..self }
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

    /// Makes the demands soft, as [`Problem::partial`](crate::Problem::partial) does.
    ///
    /// ```
    #[doc = pairs_under!()]
    /// assert_eq!(pairs(&[5], &[], Rules::new().partial())?, []);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn partial(self) -> Rules {
        Rules { partial: true, ..self }
    }

    /// Keeps the demands hard in spite of a rule that implies [`partial`](Self::partial).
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
    /// Implies [`partial`](Self::partial).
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

    /// Each rule that is a distance, with its name.
    pub(crate) fn amounts_mut(&mut self) -> [(&'static str, &mut Option<Amount>); 5] {
        [
            ("within", &mut self.within),
            ("before", &mut self.before),
            ("after", &mut self.after),
            ("offset", &mut self.offset),
            ("penalty", &mut self.penalty),
        ]
    }

    pub(crate) fn has_window(&self) -> bool {
        self.within.or(self.before).or(self.after).is_some()
    }

    pub(crate) fn are_demands_soft(&self) -> bool {
        let is_implied = self.has_window() || self.has_gates || self.ratio.is_some();
        self.partial || self.penalty.is_some() || is_implied && !self.require_all
    }

    /// All that can be judged without the positions.
    pub(crate) fn validate(&self) -> Result<(), BadRule> {
        let Rules { within, before, after, offset, penalty, .. } = *self;
        let refuse_if =
            |is_bad: bool, rule, cause| if is_bad { Err(BadRule::of(rule, cause)) } else { Ok(()) };
        for (rule, length) in [("within", within), ("penalty", penalty)] {
            refuse_if(
                length.is_some_and(|it| it.digits < 0 || it.share.digits < 0),
                rule,
                "cannot be negative",
            )?;
        }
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
            (
                within.and(before).and(after).is_some(),
                ["within", "after"],
                "with both ends given, it would have no effect",
            ),
        ];
        match clashes.into_iter().find(|&(is_clash, ..)| is_clash) {
            Some((_, rules, reason)) => Err(BadRule::clash(rules, reason)),
            None => Ok(()),
        }
    }

    /// These rules with the ends of another window on the position. No end may be given twice.
    pub(crate) fn with_ends_of(mut self, mut other: Rules) -> Result<Rules, BadRule> {
        for ((rule, own), (_, added)) in self.amounts_mut().into_iter().zip(other.amounts_mut()) {
            if added.is_some() && std::mem::replace(own, *added).is_some() {
                return Err(BadRule::of(
                    rule,
                    "is given twice for the position, once by its column's name",
                ));
            }
        }
        Ok(self)
    }

    /// These rules, and those of `earlier` on which they are silent.
    pub(crate) fn over(self, earlier: Rules) -> Rules {
        let window = if self.within.is_some() { self } else { earlier };
        let count = if self.pairs.is_some() || self.mean_ratio.is_some() { self } else { earlier };
        Rules {
            within: window.within,
            before: self.before.or(window.before),
            after: self.after.or(window.after),
            offset: self.offset.or(earlier.offset),
            partial: self.partial || earlier.partial && !self.require_all,
            require_all: self.require_all || earlier.require_all && !self.are_demands_soft(),
            penalty: self.penalty.or(earlier.penalty.filter(|_| !self.require_all)),
            ratio: self.ratio.or(earlier.ratio),
            replace: self.replace || earlier.replace,
            pairs: count.pairs,
            mean_ratio: count.mean_ratio,
            logit: self.logit || earlier.logit,
            has_gates: self.has_gates || earlier.has_gates,
        }
    }
}
