//! Why a study has no solution.

use std::borrow::Cow;
use std::fmt;

use crate::{Error, PointId, Side};

/// Why a study was refused, or was not solved.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Study, StudyError};
///
/// let error = Study::floats(Points::new(&[0.5]), Points::new(&[f64::NAN])).solve().unwrap_err();
/// assert!(matches!(error, StudyError::Refused(_)));
/// assert_eq!(error.to_string(), "the position of T[0] is NaN or infinite");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StudyError {
    /// A side has more or fewer codes of strata than points.
    #[non_exhaustive]
    CodesMismatch {
        /// That side.
        side: Side,
        /// The number of its positions.
        positions: usize,
        /// The number of its codes.
        codes: usize,
    },
    /// A point's code is past the end of the labels.
    #[non_exhaustive]
    NoSuchStratum {
        /// The first such point.
        point: PointId,
    },
    /// A rule is out of range, contradicts another, or does not suit the positions.
    BadRule(BadRule),
    /// The points are no valid problem, or lie outside the algorithm's domain.
    Refused(StratumError),
    /// Some strata have no matching.
    Infeasible(Infeasibility),
    /// The hook of [`Study::solve_watched`](crate::study::Study::solve_watched) asked to stop.
    Cancelled,
    /// A result failed its own certificate, which is a bug in linematch.
    Unproved(StratumError),
    /// A [`Covariate`](crate::study::Covariate) does not fit the points, or has a value that it may not.
    #[non_exhaustive]
    BadCovariate {
        /// Its name.
        name: String,
        /// What is wrong, as the rest of a sentence.
        cause: &'static str,
    },
}

impl StudyError {
    /// The message, with each point of a stratum called what `name` calls it.
    pub(crate) fn describe<Name: fmt::Display>(&self, name: impl Fn(PointId) -> Name) -> String {
        match self {
            StudyError::CodesMismatch { side, positions, codes } => {
                format!("{side} has {positions} positions but {codes} codes of strata")
            }
            StudyError::NoSuchStratum { point } => format!("the stratum of {point} has no label"),
            StudyError::BadRule(error) => error.describe(&str::to_owned, name),
            StudyError::Refused(error) => error.describe(name),
            StudyError::Infeasible(infeasibility) => {
                infeasibility.lines(|error| error.describe(&name)).join("\n")
            }
            StudyError::BadCovariate { name, cause } => format!("the covariate {name:?} {cause}"),
            StudyError::Cancelled => "cancelled".to_owned(),
            StudyError::Unproved(error) => {
                format!("linematch has a bug, and its own result fails: {}", error.describe(name))
            }
        }
    }
}

impl fmt::Display for StudyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|point| point))
    }
}

impl std::error::Error for StudyError {}

/// What is wrong with some [`Rules`](crate::study::Rules). Its message names them as their methods do.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Rules, Study, StudyError};
///
/// let study = Study::floats(Points::new(&[0.5]), Points::new(&[1.0]));
/// let Err(StudyError::BadRule(error)) = study.rules(Rules::new().ratio(0)) else {
///     panic!("a ratio of 0 is refused")
/// };
/// assert_eq!(error.to_string(), "ratio must be at least 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadRule {
    rule: &'static str,
    contradicted: Option<&'static str>,
    cause: Cow<'static, str>,
    point: Option<PointId>,
    /// The column that the rule is for, if that is not the position.
    column: Option<String>,
}

impl BadRule {
    pub(crate) fn of(rule: &'static str, cause: impl Into<Cow<'static, str>>) -> BadRule {
        BadRule { rule, contradicted: None, cause: cause.into(), point: None, column: None }
    }

    pub(super) fn clash([rule, other]: [&'static str; 2], cause: &'static str) -> BadRule {
        BadRule { contradicted: Some(other), ..BadRule::of(rule, cause) }
    }

    pub(crate) fn on_column(self, name: &str) -> BadRule {
        BadRule { column: Some(name.to_owned()), ..self }
    }

    pub(super) fn broken_by(self, point: PointId) -> BadRule {
        BadRule { point: Some(point), ..self }
    }

    /// The message, with each rule called what `keyword` makes of its name.
    pub(crate) fn describe<Name: fmt::Display>(
        &self,
        keyword: &dyn Fn(&str) -> String,
        name: impl Fn(PointId) -> Name,
    ) -> String {
        let (rule, cause) = match &self.column {
            None => (keyword(self.rule), self.cause.to_string()),
            Some(column) => (
                format!("{} for {column:?}", keyword(self.rule)),
                self.cause.replace("the positions", "its values"),
            ),
        };
        match (self.contradicted, self.point) {
            (Some(other), _) => format!("{rule} contradicts {}: {cause}", keyword(other)),
            (_, Some(point)) => format!("{rule} {cause}, and that of {} is not", name(point)),
            (None, None) => format!("{rule} {cause}"),
        }
    }
}

impl fmt::Display for BadRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&str::to_owned, |point| point))
    }
}

impl std::error::Error for BadRule {}

impl From<BadRule> for StudyError {
    fn from(error: BadRule) -> StudyError {
        StudyError::BadRule(error)
    }
}

/// An [`Error`] in one stratum. It names points by their indices in the study's own columns.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Study, StudyError};
///
/// let sites = ["north".to_owned(), "south".to_owned()];
/// let study = Study::floats(Points::new(&[0.5, f64::NAN]), Points::new(&[1.0, 2.0]));
/// let Err(StudyError::Refused(error)) = study.strata(&sites, [&[0, 1], &[0, 1]])?.solve() else {
///     panic!("NaN is refused")
/// };
/// assert_eq!(error.to_string(), "stratum south: the position of S[1] is NaN or infinite");
/// # Ok::<(), StudyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StratumError {
    pub(crate) label: String,
    pub(crate) points: [usize; 2],
    pub(crate) error: Error,
}

impl StratumError {
    /// The stratum's label. It is empty if the error is about the whole study.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// How many points the stratum has on each side.
    pub fn points(&self) -> [usize; 2] {
        self.points
    }

    /// What is wrong.
    pub fn error(&self) -> &Error {
        &self.error
    }

    /// The message, with each point called what `name` calls it.
    ///
    /// ```
    /// # use linematch::{Points, study::{Study, StudyError}};
    /// let study = Study::floats(Points::new(&[f64::NAN]), Points::new(&[1.0]));
    /// let Err(StudyError::Refused(error)) = study.solve() else { panic!("NaN is refused") };
    /// let message = error.describe(|point| format!("row {}", point.index() + 1));
    /// assert_eq!(message, "the position of row 1 is NaN or infinite");
    /// ```
    pub fn describe<Name: fmt::Display>(&self, name: impl Fn(PointId) -> Name) -> String {
        let text = self.error.describe(name);
        match self.label.as_str() {
            "" => text,
            label => format!("stratum {}: {text}", label.escape_debug()),
        }
    }
}

impl fmt::Display for StratumError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|point| point))
    }
}

impl std::error::Error for StratumError {}

/// The strata that have no matching, and what would mend them.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Study, StudyError};
///
/// let study = Study::decimals(Points::new(&[0]).capacity(1), Points::new(&[1, 2, 3]), 0);
/// let Err(StudyError::Infeasible(infeasibility)) = study.solve() else { panic!("S is short") };
/// assert_eq!(infeasibility.strata()[0].points(), [1, 3]);
/// assert!(infeasibility.is_total());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Infeasibility {
    pub(super) strata: Vec<StratumError>,
    pub(super) is_total: bool,
}

impl Infeasibility {
    /// Each infeasible stratum, in order.
    pub fn strata(&self) -> &[StratumError] {
        &self.strata
    }

    /// A line for each of the first few strata, and one for all the rest.
    pub(crate) fn lines(&self, line: impl Fn(&StratumError) -> String) -> Vec<String> {
        const MOST: usize = 10;
        let rest = self.strata.len().checked_sub(MOST).filter(|&rest| rest > 1);
        let first = self.strata[..self.strata.len() - rest.unwrap_or(0)].iter().map(line);
        first.chain(rest.map(|rest| format!("and {rest} more strata are infeasible"))).collect()
    }

    /// Whether every stratum is infeasible, so that skipping them would leave nothing.
    pub fn is_total(&self) -> bool {
        self.is_total
    }

    /// The least capacity for the points of `side` that mends every stratum that one can mend.
    ///
    /// ```
    /// # use linematch::{Points, Side, study::{Study, StudyError}};
    /// let study = Study::decimals(Points::new(&[0]).capacity(1), Points::new(&[1, 2, 3]), 0);
    /// let Err(StudyError::Infeasible(infeasibility)) = study.solve() else { panic!("S is short") };
    /// assert_eq!(infeasibility.sufficient_capacity(Side::S), Some(3));
    /// assert_eq!(infeasibility.sufficient_capacity(Side::T), None);
    /// ```
    pub fn sufficient_capacity(&self, side: Side) -> Option<u32> {
        let enough = |stratum: &StratumError| match stratum.error {
            Error::Infeasible { side: short, sufficient_capacity, .. } if short == side => {
                sufficient_capacity
            }
            _ => None,
        };
        self.strata.iter().filter_map(enough).max()
    }
}
