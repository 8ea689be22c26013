//! Runs the harness on a Rust function.

use std::error::Error;
use std::path::Path;

use super::child::Role;
use super::engine::fuzz_step;
use super::mix::{MOST_SKIPPED, Mix};
use super::options::{Options, right_solver};
use super::replay::Judge;
use super::search::Search;
use super::solver::{in_process, keeping_case, on_points, test_of};
use super::unfinished::hold_for_fuzzing;
use crate::harness::failure::{Failure, Pace, Record, Setup, Subject, Tested};
use crate::harness::generate::{Family, Input};
use crate::harness::instance::{Answer, Instance, Provenance};
use crate::harness::oracle;
use crate::harness::properties::install_hook;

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
pub fn check(options: &Options, solver: impl FnMut(&Instance) -> Answer) -> Result<Mix, Failure> {
    check_closure(options, on_points(solver))
}

pub(super) fn check_closure(
    options: &Options,
    solver: impl FnMut(&Subject) -> Answer,
) -> Result<Mix, Failure> {
    if options.panic_hook {
        install_hook();
    }
    let solver = in_process(Role::next_closure(), solver);
    let solver = keeping_case(&solver, options.setup.writes_files.then(|| options.unfinished()));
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
    let (domain, decoded) = (options.domain(), input.for_sweeps().for_flow_reference());
    let decoded = if domain.windows { input.with_some_terms(decoded) } else { decoded };
    let network = (domain.columns || domain.any_demands).then(|| input.network_choices());
    let window = domain.has_window_choices().then(|| input.window_choices());
    let instance = options.fit_if_wanted(decoded, network, window);
    fuzz_closure(options, instance.map(Subject::Instance), input.family(), on_points(solver));
}

/// There is no subject if the input is outside the options.
pub(super) fn fuzz_closure(
    options: &Options,
    subject: Option<Subject>,
    family: Option<Family>,
    solver: impl FnMut(&Subject) -> Answer,
) {
    if options.panic_hook {
        install_hook();
    }
    // Every input brings the same closure.
    let (solver, setup) = (in_process(Role::Closure(usize::MAX), solver), &options.setup);
    let Some(subject) = subject else { return };
    if setup.writes_files {
        hold_for_fuzzing(
            "fuzz",
            options.extension(),
            &Record::case(&subject, setup.conditions, None, None).contents,
        );
    }
    let test = test_of(&solver, setup);
    let result = test(&subject, Pace::Usual)
        .map_err(|fault| Failure::new(subject.clone(), fault, setup.clone()).shrunk(&test).kept());
    fuzz_step(family, &subject, result);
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
    replay_closure(path.as_ref(), false, on_points(solver))
}

pub(super) fn replay_closure(
    path: &Path,
    takes_matrices: bool,
    solver: impl FnMut(&Subject) -> Answer,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    install_hook();
    let solver = in_process(Role::next_closure(), solver);
    let judge = Judge { solver: Some(&solver), setup: Setup::of(Tested::Closure), promise: None };
    let skips = judge.replay_all(path, takes_matrices, MOST_SKIPPED)??;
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
    judge_subject(Subject::Instance(instance.clone()), &instance.provenance, answer)
}

pub(super) fn judge_subject(
    subject: Subject,
    provenance: &Provenance,
    answer: &Answer,
) -> Result<(), Failure> {
    let conditions = provenance.conditions().unwrap_or_default();
    subject.judge(answer, conditions.promise).map_err(|fault| {
        let setup = Setup { conditions, ..Setup::of(Tested::Closure) };
        let failure = Failure::new(subject, fault, setup);
        provenance.replace_failure(Some(failure.headline()));
        failure
    })
}
