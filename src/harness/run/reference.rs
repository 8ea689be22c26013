//! The references and the judge, for tests that are driven in some other way.

use crate::harness::failure::{Failure, Setup, Subject, Tested};
use crate::harness::instance::{Answer, Conditions, Instance};
use crate::harness::oracle;
use crate::harness::properties::judge_answer;

/// Optimal pairs, or [`Answer::Infeasible`], by a min-cost flow that knows nothing of lines. It
/// takes tens of milliseconds at 300 points, and grows faster than their square.
///
/// ```
/// # use linematch::harness::{Answer, Family, solve_by_flow};
/// assert_eq!(solve_by_flow(&Family::OneShort.instance(9, 0)), Answer::Infeasible);
/// ```
pub fn solve_by_flow(instance: &Instance) -> Answer {
    oracle::by_flow(instance)
}

/// The same by trying every set of pairs, which is for about ten points at most.
///
/// ```
/// # use linematch::harness::{Answer, Family, solve_by_search};
/// assert_eq!(solve_by_search(&Family::Uniform.instance(2, 0)), Answer::Pairs(vec![(0, 0)]));
/// ```
pub fn solve_by_search(instance: &Instance) -> Answer {
    oracle::all_optima(instance).pop().map_or(Answer::Infeasible, Answer::Pairs)
}

/// Judges one answer as [`check`](super::check()) would, but shrinks and writes nothing. An
/// instance from proptest is judged under the [`Options`](super::Options) that posed it.
///
/// ```
/// # use linematch::harness::{Answer, Family, Verdict, judge, solve_by_flow};
/// let instance = Family::Ties.instance(9, 0);
/// assert!(judge(&instance, &solve_by_flow(&instance)).is_ok());
/// let failure = judge(&instance, &Answer::Pairs(vec![])).unwrap_err();
/// assert_eq!(failure.verdict(), Verdict::InvalidPairs);
/// ```
///
/// # Errors
/// What is wrong with the answer.
pub fn judge(instance: &Instance, answer: &Answer) -> Result<(), Failure> {
    let conditions = instance.provenance.conditions().unwrap_or_else(|| Conditions::of(instance));
    judge_answer(instance, answer, conditions.promise).map_err(|fault| {
        let setup = Setup { conditions, ..Setup::of(Tested::Closure) };
        let failure = Failure::new(Subject::Instance(instance.clone()), fault, setup);
        instance.provenance.replace_failure(Some(failure.headline()));
        failure
    })
}
