//! Runs the harness on a Rust function that takes a cost matrix.

use std::error::Error;
use std::path::Path;

use super::check::{check_closure, fuzz_closure, judge_subject, replay_closure};
use super::mix::Mix;
use super::options::Options;
use super::solver::on_matrices;
use crate::harness::failure::{Failure, Subject};
use crate::harness::instance::{Answer, Matrix};
use crate::harness::properties::best_assignment;

/// As [`check`](super::check()), for a solver of assignment problems. It is posed 3,000 matrices, most of them tiny.
///
/// ```
/// use linematch::harness::{Answer, Matrix, MatrixFeature, Options, check_assignment};
///
/// let diagonal = |it: &Matrix| Answer::Pairs((0..it.rows().min(it.columns())).map(|k| (k, k)).collect());
/// let options = Options::new().without([MatrixFeature::Invalid, MatrixFeature::Forbidden]);
/// let failure = check_assignment(&options, diagonal).unwrap_err();
/// assert!(failure.matrix().unwrap().costs().len() <= 4);
/// ```
///
/// # Errors
/// The first failure, shrunk and written to a file.
///
/// # Panics
/// If the options have a switch that is only for points.
pub fn check_assignment(
    options: &Options,
    solver: impl FnMut(&Matrix) -> Answer,
) -> Result<Mix, Failure> {
    check_closure(&options.clone().matrix(), on_matrices(solver))
}

/// As [`fuzz`](super::fuzz()). A matrix that the options leave out is passed over.
///
/// ```
/// # use linematch::harness::{Matrix, Options, fuzz_assignment, solve_assignment as solver};
/// // In a fuzz target: fuzz_target!(|matrix: Matrix| fuzz_assignment(&Options::new(), matrix, solver));
/// fuzz_assignment(&Options::new(), Matrix::new(1, 1, vec![7.0]), solver);
/// ```
///
/// # Panics
/// If the options have a switch that is only for points.
pub fn fuzz_assignment(options: &Options, matrix: Matrix, solver: impl FnMut(&Matrix) -> Answer) {
    let options = options.clone().matrix();
    options.validate().unwrap_or_else(|cause| panic!("{cause}"));
    let subject = options.poses_matrix(&matrix).then_some(Subject::Matrix(matrix));
    fuzz_closure(&options, subject, None, on_matrices(solver));
}

/// As [`replay`](super::replay()). A case of points is skipped.
///
/// # Errors
/// Those of [`replay`](super::replay()).
pub fn replay_assignment(
    path: impl AsRef<Path>,
    solver: impl FnMut(&Matrix) -> Answer,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    replay_closure(path.as_ref(), true, on_matrices(solver))
}

/// As [`judge`](super::judge()).
///
/// ```
/// use linematch::harness::{Matrix, judge_assignment, solve_assignment};
/// use proptest::prelude::*;
///
/// proptest!(|(matrix: Matrix)| judge_assignment(&matrix, &solve_assignment(&matrix))?);
/// ```
///
/// # Errors
/// What is wrong with the answer.
pub fn judge_assignment(matrix: &Matrix, answer: &Answer) -> Result<(), Failure> {
    judge_subject(Subject::Matrix(matrix.clone()), &matrix.provenance, answer)
}

/// The reference's answer: optimal pairs, [`Answer::Infeasible`] or [`Answer::Refused`]. It is exact, and slow.
pub fn solve_assignment(matrix: &Matrix) -> Answer {
    best_assignment(matrix).unwrap_or_else(|fault| panic!("{}: {matrix:?}", fault.cause))
}
