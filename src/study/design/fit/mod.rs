//! The propensity score: the linear predictor of a logistic regression of the side on some columns.
//!
//! - `regressors` makes the model's matrix from the columns.
//! - `newton` maximises the likelihood, and `cholesky` solves the equations of each step.
//! - `separation` looks for a column that gives away the side of some points. The likelihood then has
//!   no maximum.

mod cholesky;
mod newton;
mod regressors;
mod separation;

use self::newton::{Failure, MOST_STEPS};
use self::regressors::{MOST_COLUMNS, Predictor, Regressors};
use super::spread::without;
use super::variable::Variable;
use crate::Side;

pub(crate) struct Fit {
    /// Each point's log-odds of being in S.
    pub scores: [Vec<f64>; 2],
    /// The indices of the points whose side the columns give away.
    pub separated: [Vec<u32>; 2],
    pub notes: Vec<String>,
}

impl Fit {
    /// `sizes` are those of the sides. `cases` are the points of T that repeat those of S, if any do. An
    /// error is a sentence for the user.
    pub fn of(
        variables: &[Variable<'_>],
        [in_s, in_t]: [usize; 2],
        cases: &[u32],
    ) -> Result<Fit, String> {
        let sizes = [in_s, in_t - cases.len()];
        if let Some(side) = Side::BOTH.into_iter().find(|&side| sizes[side] == 0) {
            return Err(format!("a score cannot be fitted, because {side} has no points"));
        }
        let predictors = Vec::from_iter(variables.iter().map(|it| Predictor::of(it, cases)));
        require_few_columns(&predictors)?;
        let regressors = Regressors::new(&predictors, sizes);
        let maximum = newton::maximise(&regressors, MOST_STEPS);
        let maximum = maximum.map_err(|failure| describe(failure, &predictors))?;

        let redundant = regressors.predictors_behind(&maximum.redundant).into_iter().map(|nth| {
            let name = predictors[nth].name;
            format!("{name:?} or a level of it is constant or follows from the other columns, so the fit leaves that out")
        });
        let unsettled = (!maximum.unsettled.is_empty()).then(|| {
            let cause = separation::of_some(&predictors).map(|it| format!(" ({it})"));
            format!(
                "the fit does not converge for {} of {} points, because the columns give away their side{}; their scores lie far from the rest, and do not count towards sd",
                maximum.unsettled.len(), regressors.rows(),
                cause.unwrap_or_default()
            )
        });
        let (of_s, of_others) = maximum.scores.split_at(in_s);
        let (others, mut of_t) =
            (Vec::from_iter(without(&Vec::from_iter(0..in_t as u32), cases)), vec![0.0; in_t]);
        for (&index, &score) in cases.iter().zip(of_s).chain(others.iter().zip(of_others)) {
            of_t[index as usize] = score;
        }
        let (own, later) = maximum
            .unsettled
            .split_at(maximum.unsettled.partition_point(|&row| (row as usize) < in_s));
        let separated =
            [own.into(), later.iter().map(|&row| others[row as usize - in_s]).collect()];
        Ok(Fit {
            scores: [of_s.into(), of_t],
            separated,
            notes: redundant.chain(unsettled).collect(),
        })
    }
}

fn require_few_columns(predictors: &[Predictor<'_>]) -> Result<(), String> {
    let columns: usize = predictors.iter().map(Predictor::width).sum();
    match predictors.iter().max_by_key(|it| it.width()) {
        Some(widest) if columns > MOST_COLUMNS => Err(format!(
            "the fit would have {columns} coefficients, {} of them for {:?}, but takes at most {MOST_COLUMNS}",
            widest.width(),
            widest.name
        )),
        _ => Ok(()),
    }
}

fn describe(failure: Failure, predictors: &[Predictor<'_>]) -> String {
    match failure {
        Failure::Separated => {
            let (cause, advice) = match separation::of_all(predictors) {
                Some(name) => (format!("{name:?} alone tells"), "leave it out of the fit"),
                None => ("the columns together tell".to_owned(), "fit fewer columns"),
            };
            format!(
                "the sides are perfectly separated: {cause} every point's side, so there is no propensity score; {advice}"
            )
        }
        Failure::OutOfSteps => format!(
            "the fit does not converge in {MOST_STEPS} steps; look for outliers, and for columns that nearly follow from others"
        ),
    }
}
