//! One broken property, which may be a panic.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitStatus;
use std::sync::Once;
use std::time::Duration;

use super::errors::last_words;
use crate::harness::instance::Answer;

/// The kind of a failure.
///
/// ```
/// # use linematch::harness::{Options, Verdict, check};
/// let failure = check(&Options::new(), |_| panic!("not written yet")).unwrap_err();
/// assert_eq!(failure.verdict(), Verdict::Crash);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The cost is not the optimum.
    WrongCost,
    /// The pairs are no valid matching.
    InvalidPairs,
    /// A feasible instance was called infeasible, or the reverse.
    WrongFeasibility,
    /// The solver panicked, or its process failed.
    Crash,
    /// The solver passed its time limit, and did not answer when it was given longer.
    Hang,
    /// The solver's process wrote more than any answer needs.
    EndlessOutput,
    /// The solver's process wrote something that is no answer.
    UnreadableOutput,
    /// The result is optimal, but breaks another of linematch's promises.
    BrokenPromise,
    /// A right certificate was rejected, or a wrong one accepted.
    WrongCertificate,
    /// The references, or a case file's `expect` note, contradict each other.
    ReferencesDisagree,
    /// A file was read wrongly.
    Misread,
    /// The same case failed in one run and passed in another.
    Flaky,
    /// The solver skipped every case, so nothing was tested.
    AllSkipped,
    /// The solver skipped a larger share of the cases than is allowed.
    TooManySkipped,
    /// The solver passed its time limit, but answered rightly when it was given longer.
    TooSlow,
    /// A matrix with a NaN got an answer.
    NotRefused,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Verdict::WrongCost => "wrong cost",
            Verdict::InvalidPairs => "invalid pairs",
            Verdict::WrongFeasibility => "wrong feasibility",
            Verdict::Crash => "crash",
            Verdict::Hang => "hang",
            Verdict::EndlessOutput => "endless output",
            Verdict::UnreadableOutput => "unreadable output",
            Verdict::BrokenPromise => "broken promise",
            Verdict::WrongCertificate => "wrong certificate",
            Verdict::ReferencesDisagree => "references disagree",
            Verdict::Misread => "misread",
            Verdict::Flaky => "flaky",
            Verdict::AllSkipped => "all skipped",
            Verdict::TooManySkipped => "too many skipped",
            Verdict::TooSlow => "too slow",
            Verdict::NotRefused => "not refused",
        })
    }
}

/// One broken property.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Fault {
    pub verdict: Verdict,
    /// What went wrong, in words that do not depend on the instance. Shrinking keeps this fixed.
    pub cause: Cow<'static, str>,
    /// What does depend on the instance.
    pub facts: String,
    pub answer: Option<Answer>,
    /// The time limit that a hang has passed.
    pub limit: Option<Duration>,
}

#[doc(hidden)]
impl Fault {
    pub fn new(verdict: Verdict, cause: impl Into<Cow<'static, str>>) -> Fault {
        Fault { verdict, cause: cause.into(), facts: String::new(), answer: None, limit: None }
    }

    pub fn hang(limit: Duration) -> Fault {
        let facts = format!("no answer in {:.1} s; --timeout sets the limit", limit.as_secs_f64());
        Fault {
            limit: Some(limit),
            facts,
            ..Fault::new(Verdict::Hang, "the solver passed its time limit")
        }
    }

    /// A process has failed.
    pub fn ended(status: ExitStatus, errors: &[u8]) -> Fault {
        let fault = Fault::new(Verdict::Crash, format!("the solver ended with {status}"));
        fault.facts(last_words(errors))
    }

    pub fn facts(self, facts: impl fmt::Display) -> Fault {
        Fault { facts: facts.to_string(), ..self }
    }

    pub fn answer(self, answer: &Answer) -> Fault {
        Fault { answer: Some(answer.clone()), ..self }
    }

    /// Says which of several solvers or variations failed.
    pub fn under(self, circumstance: impl fmt::Display) -> Fault {
        Fault { cause: format!("{circumstance}: {}", self.cause).into(), ..self }
    }

    pub fn is_like(&self, other: &Fault) -> bool {
        self.verdict == other.verdict && self.cause == other.cause
    }
}

/// Returns a fault unless the condition holds. Any further arguments format its facts.
#[cfg_attr(feature = "_internals", doc(hidden), macro_export)]
macro_rules! require {
    ($condition:expr, $verdict:ident, $cause:expr $(, $($facts:tt)+)?) => {
        let holds: bool = $condition;
        if !holds {
            let fault = $crate::harness::Fault::new($crate::harness::Verdict::$verdict, $cause);
            return Err(fault$(.facts(format_args!($($facts)+)))?);
        }
    };
}
pub(crate) use require;

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

static INSTALL: Once = Once::new();

/// From now on, a panic that is being caught prints nothing and tells its place. The hook is the
/// whole process's, so other panics go on to the one that was there.
pub(crate) fn install_hook() {
    INSTALL.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if CATCHING.get() {
                LOCATION.set(info.location().map(ToString::to_string));
            } else if cfg!(fuzzing) {
                // libFuzzer's hook would abort before a worker thread's panic reached us.
                eprintln!("{info}");
            } else {
                previous(info);
            }
        }));
    });
}

/// Turns a panic into a fault, so that it can be shrunk like any other.
pub(crate) fn catching<T>(job: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    let was_catching = CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(job));
    CATCHING.set(was_catching);
    outcome.unwrap_or_else(|payload| {
        let cause = match LOCATION.take() {
            Some(place) => format!("panic at {place}"),
            None if INSTALL.is_completed() => "panic on another thread".to_owned(),
            None => "panic".to_owned(),
        };
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let message = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err(Fault::new(Verdict::Crash, cause).facts(message))
    })
}
