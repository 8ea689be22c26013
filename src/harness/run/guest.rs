//! Runs the harness on a function of another language, inside that language's process. It is for
//! the Python package, and no API.
//!
//! The process is not ours, so nothing here sets a panic hook or starts a child. To keep a time
//! limit is the guest's own job.

use std::cell::{Cell, RefCell};
use std::path::Path;
use std::time::{Duration, Instant};

use super::cases::{Grow, NO_INSTANCE};
use super::mix::Mix;
use super::options::Options;
use super::replay::Judge;
use super::search::Search;
use super::solver::{Solver, keeping_case, try_solver};
use crate::Side;
use crate::harness::failure::{Failure, Pace, Patience, Setup, Subject, Tested};
use crate::harness::generate::of_bytes;
use crate::harness::instance::{
    Answer, Case, Conditions, Instance, METRICS, Matrix, MatrixCase, float_of,
};
use crate::harness::properties::{Fault, Verdict};
use crate::model::random::Random;

/// Why a function gave no answer.
pub enum Trouble {
    /// It raised an exception of this type, with this message.
    Raised(String, String),
    /// It returned this, which is no answer.
    Unreadable(String),
    /// It passed its time limit.
    Hung,
    /// Its process ended in this way.
    Ended(String),
    /// Its user wants the run to end.
    Interrupted,
}

/// Why a run did not pass.
pub enum Halt {
    /// The function is wrong.
    Failed(Failure),
    /// The options allow no instance, or a file cannot be read.
    Refused(String),
    /// See [`Trouble::Interrupted`].
    Interrupted,
}

/// What a function is to answer.
#[derive(Clone, Copy)]
pub enum Posed<'a> {
    /// Points.
    Instance(&'a Instance),
    /// Costs.
    Matrix(&'a Matrix),
}

/// Answers a problem, within any time limit.
pub type Solve<'a> = &'a mut dyn FnMut(Posed<'_>, Option<Duration>) -> Result<Answer, Trouble>;

const FORMS: &str = "return a list of pairs of indices from 0, two arrays of them, the cost alone, \
                     \"infeasible\" or \"skip\"";

/// A function, and how its language would replay a file.
pub struct Guest<'a> {
    /// The function.
    pub solve: Solve<'a>,
    /// The code that replays this file.
    pub replay: fn(&Path) -> String,
}

impl Guest<'_> {
    /// As [`check`](super::check()), but a failure is written to no file.
    pub fn check(self, mut options: Options) -> Result<Mix, Halt> {
        (options.setup.tested, options.setup.writes_files) = (Tested::Guest(self.replay), false);
        let search = Search::new(&options).map_err(|cause| Halt::Refused(cause.to_owned()))?;
        self.serve(|solver| {
            let solver = keeping_case(solver, Some(options.unfinished()));
            search.work(&solver, drop);
            search.conclude(&solver).map_err(Halt::Failed)
        })
    }

    /// As [`replay`](super::replay()), and returns any line about skips. A time limit or a promise in `options`
    /// takes the place of what a file records.
    pub fn replay(self, path: &Path, options: &Options, has_promise: bool) -> Result<String, Halt> {
        options.validate().map_err(|cause| Halt::Refused(cause.to_owned()))?;
        let setup = Setup { tested: Tested::Guest(self.replay), ..options.setup.clone() };
        let promise = has_promise.then_some(setup.conditions.promise);
        self.serve(|solver| {
            let replayed = Judge { solver: Some(solver), setup, promise }.replay_all(
                path,
                options.matrix,
                options.most_skipped,
            );
            let skips =
                replayed.map_err(|it| Halt::Refused(it.to_string()))?.map_err(Halt::Failed)?;
            Ok(if skips.skipped > 0 { format!("replayed: {skips}\n") } else { String::new() })
        })
    }

    /// Judges the function's answer to the case file with this text, under the promise in `options`.
    pub fn judge(self, case: &str, options: &Options) -> Result<(), Halt> {
        options.validate().map_err(|cause| Halt::Refused(cause.to_owned()))?;
        let read = match options.matrix {
            true => {
                MatrixCase::read("the matrix", case.as_bytes()).map(|it| Subject::Matrix(it.matrix))
            }
            false => {
                Case::read("the case", case.as_bytes()).map(|it| Subject::Instance(it.instance))
            }
        };
        let subject = read.map_err(|error| Halt::Refused(error.to_string()))?;
        let conditions =
            Conditions { promise: options.setup.conditions.promise, ..Conditions::default() };
        let setup = Setup { conditions, ..Setup::of(Tested::Guest(self.replay)) };
        self.serve(|solver| match try_solver(solver, &subject, &setup, Pace::Usual) {
            Ok(_) => Ok(()),
            Err(fault) => Err(Halt::Failed(Failure::new(subject, fault, setup))),
        })
    }

    fn serve<T>(self, run: impl FnOnce(Solver<'_>) -> Result<T, Halt>) -> Result<T, Halt> {
        let (solve, is_interrupted) = (RefCell::new(self.solve), Cell::new(false));
        let patience = Patience::default();
        let result = run(&|subject, setup, pace| {
            // The interrupt fails its case, which ends the search. Then nothing smaller fails.
            let posed =
                subject.instance().map(Posed::Instance).or(subject.matrix().map(Posed::Matrix));
            let Some(posed) = posed.filter(|_| !is_interrupted.get()) else {
                return Ok(Answer::Skip);
            };
            let limit = setup.conditions.timeout.map(|whole| patience.limit(whole, pace));
            let started = Instant::now();
            let answer = solve.borrow_mut()(posed, limit);
            answer.inspect(|_| patience.learn(started.elapsed())).map_err(|trouble| match trouble {
                Trouble::Raised(kind, message) => {
                    Fault::new(Verdict::Crash, format!("it raised {kind}")).facts(message)
                }
                Trouble::Unreadable(value) => {
                    Fault::new(Verdict::UnreadableOutput, "it returned no answer")
                        .facts(format_args!("{value}; {FORMS}"))
                }
                Trouble::Hung => Fault::hang(limit.unwrap_or_default()),
                Trouble::Ended(how) => {
                    Fault::new(Verdict::Crash, format!("its process ended {how}"))
                }
                Trouble::Interrupted => {
                    is_interrupted.set(true);
                    Fault::new(Verdict::Crash, "it was interrupted")
                }
            })
        });
        if is_interrupted.get() { Err(Halt::Interrupted) } else { result }
    }
}

/// An error says why these options pose nothing.
pub fn require_cases(options: &Options) -> Result<(), &'static str> {
    options.validate().and_then(|()| options.posed().next().map(drop).ok_or(NO_INSTANCE))
}

/// A case for a library that makes its own choices, and shrinks those. It has a point for every four
/// bytes of `points`, and its numbers stay small unless it `may_spread`.
pub fn drawn(options: &Options, seed: u64, may_spread: bool, points: &[u8]) -> Option<Instance> {
    let grow: Grow<'_> =
        &|family, variation, _| of_bytes(family, variation, points, options.most_posed());
    let random = &mut Random::new(seed);
    let mut families = options.shuffled_families(random).into_iter();
    families.find_map(|family| options.draw(family, grow, may_spread, random))
}

/// The same for a matrix, from the choices and the cells of its byte layout.
pub fn drawn_matrix(options: &Options, bytes: &[u8]) -> Option<Matrix> {
    Some(Matrix::of_choices(bytes, |it| options.allows(it))).filter(|it| options.poses_matrix(it))
}

/// The ends of an instance's window, before and after, its penalty and its radius. Where the
/// positions are floats, each is a float's bits.
pub fn lengths(instance: &Instance) -> [Option<u64>; 4] {
    let [before, after] = instance.window_ends();
    [before, after, instance.penalty_code(), instance.space.radius]
}

/// The ends that are relative or negative, and so no [`lengths`], as a case file has them.
pub fn shaped_ends(instance: &Instance) -> [Option<String>; 2] {
    instance
        .end_texts()
        .map(|text| Some(text).filter(|it| it.starts_with('-') || it.ends_with('%')))
}

/// The name of an instance's metric.
pub fn metric_name(instance: &Instance) -> &'static str {
    METRICS[instance.space.metric_number()].1
}

/// As [`Instance::spans`], if they are floats.
pub fn float_spans(instance: &Instance, side: Side) -> Option<Vec<Vec<[f64; 2]>>> {
    let of_point = |index| instance.span_codes(side, index).map(|it| it.map(float_of)).collect();
    instance.floats.then(|| (0..instance.side(side).len()).map(of_point).collect())
}

/// The name and the contents of the file that [`Failure::save`] writes.
pub fn case_file(failure: &Failure) -> (String, Vec<u8>) {
    let record = failure.record();
    (record.name, record.contents)
}
