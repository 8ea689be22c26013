//! How alike the two sides are, before matching and after. The definitions are MatchIt's.
//!
//! - `covariate` is a column, which gives one or more rows.
//! - `comparison` works out the figures of a row.
//! - `text` lays the rows out as a table.

mod comparison;
mod covariate;
mod text;

pub use self::comparison::Comparison;
use self::comparison::{Weights, compare_levels, compare_numbers};
pub use self::covariate::Covariate;
use self::covariate::CovariateValues;
use crate::Side;
use crate::study::design::estimand::Estimand;
use crate::study::design::sides::with_sides;
use crate::study::design::variable::floats;
use crate::study::design::variable::{Variable, VariableValues, View};
use crate::study::error::StudyError;
use crate::study::run::solution::Solution;

/// A row for the score and for each covariate. Its `Display` is a table.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Covariate, Rules, Study};
///
/// let study = Study::decimals(Points::new(&[3, 7]), Points::new(&[0, 3, 8]), -1);
/// let solution = study.rules(Rules::new().ratio(1))?.solve()?;
/// let age = Covariate::numbers("age", [vec![40.0, 60.0], vec![20.0, 41.0, 59.0]]);
/// let balance = solution.balance("score", &[age])?;
///
/// let age = &balance.rows()[1];
/// assert_eq!((age.before().means(), age.after().means()), ([50.0, 40.0], [50.0, 50.0]));
/// assert!(balance.to_string().contains("age"));
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Balance {
    rows: Vec<BalanceRow>,
}

/// A number, one level of a category, or whether a value is missing. [`Balance`] has an example.
#[derive(Clone, Debug)]
pub struct BalanceRow {
    name: String,
    missing: [usize; 2],
    comparisons: [Comparison; 2],
}

impl Solution<'_> {
    /// Compares the sides in the positions as they were matched, under the name `score` unless that
    /// is empty, and in each covariate.
    ///
    /// A point is left out of the figures of a covariate that it lacks, and a further row compares
    /// how often each side lacks it. [`Balance`] has an example.
    ///
    /// # Errors
    /// [`BadCovariate`](StudyError::BadCovariate).
    pub fn balance(&self, score: &str, covariates: &[Covariate]) -> Result<Balance, StudyError> {
        self.balance_under(self.weights(), score, covariates)
    }

    pub(crate) fn balance_under(
        &self,
        weights: [Vec<f64>; 2],
        score: &str,
        covariates: &[Covariate],
    ) -> Result<Balance, StudyError> {
        covariates.iter().try_for_each(|it| it.require_fit(self.study.sides.sizes()))?;
        let score = (!score.is_empty()).then(|| {
            let name = if self.study.rules.logit { &format!("logit({score})") } else { score };
            Covariate::numbers(name, self.matched_positions())
        });
        let own = Vec::from_iter(score.into_iter().chain(self.matched_columns()));
        // These may have been named as covariates too.
        let is_new = |it: &&Covariate| own.iter().all(|own| own.name != it.name);
        let covariates = own.iter().chain(covariates.iter().filter(is_new));
        Ok(Balance::of(covariates, weights, self.study.estimand))
    }

    /// The positions after any logit or offset, in the user's units.
    pub(crate) fn matched_positions(&self) -> [Vec<f64>; 2] {
        with_sides!(self.plan.sides(), |sides| Side::BOTH.map(|side| sides.floats(side)))
    }

    /// The columns that make the distance or the position, each once.
    fn matched_columns(&self) -> impl Iterator<Item = Covariate> {
        let on = self.study.on;
        let is_new = |it: &&Variable<'_>| on.iter().all(|other| other.name != it.name);
        let columns = on.iter().chain(self.study.predictors.iter().filter(is_new));
        columns.filter_map(|Variable { name, values }| match values {
            VariableValues::Position => None,
            VariableValues::Categories { labels, codes } => {
                let codes = codes.each_ref().map(|it| it.iter().copied().map(Some).collect());
                Some(Covariate::categories(name, labels.clone(), codes))
            }
            VariableValues::Measured(it) => {
                Some(Covariate::numbers(name, floats(View::Numbers(it.positions.sides(), None))))
            }
        })
    }
}

fn rows_of(covariate: &Covariate, weights: &Weights) -> Vec<BalanceRow> {
    let is_missing = |side, index| covariate.is_missing(side, index);
    let missing = Side::BOTH.map(|side| {
        (0..weights.of_points[side].len()).filter(|&index| is_missing(side, index)).count()
    });
    let name = &covariate.name;
    let row = |name, comparisons| BalanceRow { name, missing, comparisons };
    let mut rows = match &covariate.values {
        CovariateValues::Numbers(values) => {
            vec![row(name.clone(), compare_numbers(values, weights))]
        }
        CovariateValues::Categories { labels, codes } => {
            let level_of = |side: Side, index: usize| codes[side][index].map(|code| code as usize);
            let levels = labels.iter().zip(compare_levels(labels.len(), level_of, weights));
            levels.filter_map(|(label, it)| Some(row(format!("{name}={label}"), it?))).collect()
        }
    };
    if missing != [0, 0] {
        let level_of = |side, index| Some(usize::from(is_missing(side, index)));
        let lacking = compare_levels(2, level_of, weights)[1];
        rows.extend(lacking.map(|it| row(format!("{name} (missing)"), it)));
    }
    rows
}

impl Balance {
    /// Each covariate must have a value for each of the `weights`.
    pub(crate) fn of<'a>(
        covariates: impl IntoIterator<Item = &'a Covariate>,
        weights: [Vec<f64>; 2],
        estimand: Estimand,
    ) -> Balance {
        let weights = Weights { of_points: weights, estimand };
        Balance { rows: covariates.into_iter().flat_map(|it| rows_of(it, &weights)).collect() }
    }

    /// The score, and then the covariates in order, without the levels that no point has.
    pub fn rows(&self) -> &[BalanceRow] {
        &self.rows
    }

    /// The rows for a page, and a line that says so if those are not all. A column of names would
    /// have millions.
    pub(super) fn shown(&self) -> (Vec<&BalanceRow>, Option<String>) {
        const MOST: usize = 100;
        let imbalance = |&at: &usize| self.rows[at].after().smd().abs().max(0.0);
        let mut kept: Vec<usize> = (0..self.rows.len()).collect();
        kept.sort_by(|a, b| imbalance(b).total_cmp(&imbalance(a)));
        kept.truncate(MOST);
        kept.sort_unstable();
        let all = self.rows.len();
        let remark = (all > MOST).then(|| format!("the {MOST} least balanced of {all} rows"));
        (kept.into_iter().map(|at| &self.rows[at]).collect(), remark)
    }
}

impl BalanceRow {
    /// Such as `age`, `site=north` or `age (missing)`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How many points of each side lack the row's covariate.
    pub fn missing(&self) -> [usize; 2] {
        self.missing
    }

    /// All points, each with weight 1.
    pub fn before(&self) -> Comparison {
        self.comparisons[0]
    }

    /// The matched points, with their weights.
    pub fn after(&self) -> Comparison {
        self.comparisons[1]
    }
}
