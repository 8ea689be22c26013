//! Newton's method for the likelihood of a logistic regression.
//!
//! It starts and stops where R's `glm` does, so the two agree even on scores that would grow without
//! end. Only the scores are kept, for nothing needs the coefficients.

use super::cholesky::Cholesky;
use super::regressors::Regressors;
use crate::Side;

/// A fit takes about 5 steps, or about 20 if some scores have no limit.
pub(super) const MOST_STEPS: usize = 100;

/// The fit ends with the step that changes the deviance by less than this share of it.
const TOLERANCE: f64 = 1e-8;

/// A further step moves a score that has no limit by 1 or more, and any other by next to nothing.
const STILL_MOVING: f64 = 0.1;

pub(super) struct Maximum {
    pub scores: Vec<f64>,
    /// The columns that follow from earlier ones.
    pub redundant: Vec<usize>,
    /// The rows whose scores further steps would drive ever further out.
    pub unsettled: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    /// Every point of S scores above every point of T.
    Separated,
    OutOfSteps,
}

pub(super) fn maximise(regressors: &Regressors, most_steps: usize) -> Result<Maximum, Failure> {
    // The start gives each point's own side the chance 3/4. No coefficients make those scores, so the
    // first step regresses the scores themselves, and not only their change.
    let (weight, target) = (0.75 * 0.25, 3_f64.ln() + 1.0 / 0.75);
    let first = |row| (weight, weight * target * sign(regressors, row));
    let (mut scores, factors) = weighted_regression(regressors, first);
    let redundant = factors.redundant();

    let mut deviance = deviance_of(regressors, &scores);
    let mut has_converged = is_close(-2.0 * 0.75_f64.ln() * scores.len() as f64, deviance);
    for _ in 0..most_steps {
        if are_sides_apart(regressors, &scores) {
            return Err(Failure::Separated);
        }
        let step = newton_step(regressors, &scores);
        if has_converged {
            let moving = (0..).zip(step).filter(|(_, change)| change.abs() > STILL_MOVING);
            let unsettled = moving.map(|(row, _)| row).collect();
            return Ok(Maximum { scores, redundant, unsettled });
        }
        // A whole step can overshoot at an outlier. It points downhill, so some part of it gains.
        for length in (0..50).map(|halvings| 0.5_f64.powi(halvings)) {
            let moved = Vec::from_iter(scores.iter().zip(&step).map(|(at, by)| at + length * by));
            let new_deviance = deviance_of(regressors, &moved);
            has_converged = length == 1.0 && is_close(deviance, new_deviance);
            if has_converged || new_deviance < deviance {
                (scores, deviance) = (moved, new_deviance);
                break;
            }
        }
    }
    Err(Failure::OutOfSteps)
}

/// The change in each score.
fn newton_step(regressors: &Regressors, scores: &[f64]) -> Vec<f64> {
    let of_row = |row: usize| {
        let sign = sign(regressors, row);
        // Taken from 1, a chance near 1 would keep no digits.
        let [right, wrong] = [-sign, sign].map(|it| 1.0 / (1.0 + (it * scores[row]).exp()));
        (right * wrong, sign * wrong)
    };
    weighted_regression(regressors, of_row).0
}

/// The fitted values of least squares. `of_row` gives a row's weight, and its target times that.
fn weighted_regression(
    regressors: &Regressors,
    of_row: impl Fn(usize) -> (f64, f64),
) -> (Vec<f64>, Cholesky) {
    let mut products = Vec::from_iter((1..=regressors.columns()).map(|length| vec![0.0; length]));
    let (mut totals, mut cells) = (vec![0.0; regressors.columns()], Vec::new());
    for row in 0..regressors.rows() {
        let (weight, weighted_target) = of_row(row);
        cells.clear();
        for (column, value) in regressors.cells(row) {
            cells.push((column, value));
            totals[column] += value * weighted_target;
            let (sums, weighted) = (&mut products[column], weight * value);
            cells.iter().for_each(|&(other, its_value)| sums[other] += weighted * its_value);
        }
    }
    let factors = Cholesky::of(products);
    let coefficients = factors.solve(totals);
    let fitted = |row| regressors.cells(row).map(|(at, value)| coefficients[at] * value).sum();
    ((0..regressors.rows()).map(fitted).collect(), factors)
}

/// −2 times the log of the likelihood.
fn deviance_of(regressors: &Regressors, scores: &[f64]) -> f64 {
    let surprise = |(row, score): (usize, &f64)| {
        let against = -sign(regressors, row) * score;
        // This is ln(1 + exp(against)), in a form that cannot overflow.
        against.max(0.0) + (-against.abs()).exp().ln_1p()
    };
    2.0 * scores.iter().enumerate().map(surprise).sum::<f64>()
}

fn is_close(old_deviance: f64, new_deviance: f64) -> bool {
    (new_deviance - old_deviance).abs() < TOLERANCE * (new_deviance + 0.1)
}

/// Such scores prove separation. And if the sides are separated, the deviance falls towards 0, which
/// only such scores reach.
fn are_sides_apart(regressors: &Regressors, scores: &[f64]) -> bool {
    /// Points on the boundary itself all score 0, apart from rounding.
    const MARGIN: f64 = 1e-3;
    scores.iter().enumerate().all(|(row, score)| sign(regressors, row) * score > MARGIN)
}

fn sign(regressors: &Regressors, row: usize) -> f64 {
    if regressors.side(row) == Side::S { 1.0 } else { -1.0 }
}

#[cfg(test)]
mod tests {
    use super::super::regressors::{Predictor, PredictorValues};
    use super::*;

    #[test]
    fn a_fit_that_is_cut_short_is_not_taken_for_a_result() {
        let values = PredictorValues::Numbers([vec![1.0, 4.0, 5.0], vec![0.0, 2.0]]);
        let regressors = Regressors::new(&[Predictor { name: "x", values }], [3, 2]);
        assert_eq!(maximise(&regressors, 2).err(), Some(Failure::OutOfSteps));
        assert!(maximise(&regressors, MOST_STEPS).is_ok());
    }
}
