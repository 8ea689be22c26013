//! Runs the harness on a Rust function.

use std::error::Error;
use std::path::Path;

use super::child::Role;
use super::engine::fuzz_step;
use super::mix::{MOST_SKIPPED, Mix};
use super::options::{Options, right_solver};
use super::replay::Judge;
use super::search::Search;
use super::solver::{in_process, keeping_case, test_of};
use super::unfinished::hold_for_fuzzing;
use crate::harness::failure::{Failure, Pace, Setup, Subject, Tested};
use crate::harness::generate::Input;
use crate::harness::instance::{Answer, Conditions, Instance, case};
use crate::harness::oracle;
use crate::harness::properties::{install_hook, judge_answer};

/// Poses instances to `solver`, small ones first, and judges each answer against the reference.
///
/// ```
/// # use linematch::harness::{Answer, Instance, Options, check};
/// fn solver(instance: &Instance) -> Answer {
///     match instance.problem().solve() {
///         Ok(matching) => Answer::Pairs(matching.pairs().collect()),
///         Err(_) => Answer::Infeasible,
///     }
/// }
/// assert_eq!(check(&Options::new().cases(50), solver)?.cases(), 50);
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
///
/// A solver that passes its [time limit](Options::timeout) ends the process, with a report.
///
/// # Errors
/// The first failure, a panic included. It is shrunk, and written to the folder that
/// `LINEMATCH_FAILURES` names, or else to `target/failures`.
///
/// # Panics
/// If the options allow no instance, as the family `OneShort` does with `feasible_only`.
pub fn check(
    options: &Options,
    mut solver: impl FnMut(&Instance) -> Answer,
) -> Result<Mix, Failure> {
    if options.panic_hook {
        install_hook();
    }
    let solver = in_process(Role::next_closure(), &mut solver);
    let solver = keeping_case(&solver, options.setup.writes_files);
    let search = Search::new(options).unwrap_or_else(|cause| panic!("{cause}"));
    search.work(&solver, drop);
    search.conclude(&solver)
}

/// The body of a libFuzzer target for `solver`. On a failure it prints the report and aborts.
/// The engine chooses the cases, so their count, seed, size and family in `options` play no part.
///
/// ```
/// # use linematch::harness::{Input, Options, fuzz};
#[doc = right_solver!()]
/// // In a fuzz target: fuzz_target!(|input: Input<'_>| fuzz(&Options::new(), input, solver));
/// fuzz(&Options::new(), Input::new(b"any bytes").unwrap(), solver);
/// ```
pub fn fuzz(options: &Options, input: Input<'_>, solver: impl FnMut(&Instance) -> Answer) {
    if options.panic_hook {
        install_hook();
    }
    // Every input brings the same closure.
    let (solver, setup) = (in_process(Role::Closure(usize::MAX), solver), &options.setup);
    let (domain, decoded) = (setup.conditions.domain, input.for_sweeps().for_flow_reference());
    let decoded = if domain.windows { input.with_some_terms(decoded) } else { decoded };
    let network = (domain.columns || domain.any_demands).then(|| input.network_choices());
    let window = domain.has_window_choices().then(|| input.window_choices());
    if let Some(instance) = options.fit_if_wanted(decoded, network, window) {
        if setup.writes_files {
            let case = case::text(&instance, &setup.conditions.notes());
            hold_for_fuzzing("fuzz", "csv", case.as_bytes());
        }
        let (subject, test) = (Subject::Instance(instance.clone()), test_of(&solver, setup));
        let result = test(&subject, Pace::Usual)
            .map_err(|fault| Failure::new(subject, fault, setup.clone()).shrunk(&test).kept());
        fuzz_step(input, &instance, result);
    }
}

/// Poses a case file or a fuzz input to `solver`, or all that are in a folder.
///
/// ```
/// # use linematch::harness::{Answer, replay};
/// assert!(replay("examples/points.csv", |_| Answer::Cost(7)).is_ok());
/// assert!(replay("examples/points.csv", |_| Answer::Cost(8)).is_err());
/// ```
///
/// # Errors
/// The first [`Failure`], which may be that all or nearly all were skipped. Any other error says that
/// a file cannot be read, or that a folder has none.
pub fn replay(
    path: impl AsRef<Path>,
    solver: impl FnMut(&Instance) -> Answer,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    install_hook();
    let solver = in_process(Role::next_closure(), solver);
    let judge = Judge { solver: Some(&solver), setup: Setup::of(Tested::Closure), promise: None };
    let skips = judge.replay_all(path.as_ref(), MOST_SKIPPED)??;
    if skips.skipped > 0 {
        eprintln!("replayed: {skips}");
    }
    Ok(())
}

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
    oracle::by_search(instance)
}

/// Judges one answer as [`check`](super::check()) would, but shrinks and writes nothing. An
/// instance from proptest is judged under the [`Options`] that posed it.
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
