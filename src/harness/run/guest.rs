//! Runs the harness on a function of another language, inside that language's process. It is for
//! the Python package, and no API.
//!
//! The process is not ours, so nothing here sets a panic hook, starts a child or ends a hang.

use std::cell::{Cell, RefCell};
use std::path::Path;

use super::mix::Mix;
use super::options::Options;
use super::replay::Judge;
use super::search::Search;
use super::solver::Solver;
use crate::Side;
use crate::harness::failure::{Culprit, Failure, Trial};
use crate::harness::instance::{Answer, Instance, METRICS, float_of};
use crate::harness::properties::{Fault, Verdict};

/// Why a function gave no answer.
pub enum Trouble {
    /// It raised an exception of this type, with this message.
    Raised(String, String),
    /// It returned this, which is no answer.
    Unreadable(String),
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

/// A function, and how its language would replay a file.
pub struct Guest<'a> {
    /// Answers an instance.
    pub solve: &'a mut dyn FnMut(&Instance) -> Result<Answer, Trouble>,
    /// The code that replays this file.
    pub replay: fn(&Path) -> String,
}

impl Guest<'_> {
    /// As [`check`](super::check()), but it writes no file.
    pub fn check(self, mut options: Options) -> Result<Mix, Halt> {
        (options.trial.culprit, options.trial.writes_files) = (Culprit::Guest(self.replay), false);
        let search = Search::new(&options).map_err(|cause| Halt::Refused(cause.to_owned()))?;
        self.serve(|solver| {
            search.work(solver, drop);
            search.conclude(solver).map_err(Halt::Failed)
        })
    }

    /// As [`replay`](super::replay()).
    pub fn replay(self, path: &Path) -> Result<(), Halt> {
        let (trial, refused) = (Trial::of(Culprit::Guest(self.replay)), Halt::Refused);
        self.serve(|solver| {
            let judge = Judge { solver: Some(solver), trial, promise: None };
            judge
                .replay_all(path, super::skips::MOST_SKIPPED)
                .map_err(|it| refused(it.to_string()))?
                .map(drop)
                .map_err(Halt::Failed)
        })
    }

    fn serve<T>(self, run: impl FnOnce(Solver<'_>) -> Result<T, Halt>) -> Result<T, Halt> {
        let (solve, is_interrupted) = (RefCell::new(self.solve), Cell::new(false));
        let result = run(&|instance, _, _| {
            // The interrupt fails its case, which ends the search. Then nothing smaller fails.
            if is_interrupted.get() {
                return Ok(Answer::Skip);
            }
            solve.borrow_mut()(instance).map_err(|trouble| match trouble {
                Trouble::Raised(kind, message) => {
                    Fault::new(Verdict::Crash, format!("it raised {kind}")).facts(message)
                }
                Trouble::Unreadable(value) => {
                    Fault::new(Verdict::UnreadableOutput, "it returned no answer").facts(value)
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
