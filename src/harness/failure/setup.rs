//! What is tested, on which input, and under which conditions.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use crate::harness::instance::{
    Answer, Conditions, Instance, Matrix, Promise, Provenance, seconds,
};
use crate::harness::properties::{
    Fault, Target, best_assignment, catching, judge_answer, judge_assignment, reference,
};

/// What a property fails on.
#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "nearly all are instances, and few exist at once")]
pub(crate) enum Subject {
    Instance(Instance),
    Matrix(Matrix),
    /// The input of a target of the crate `linematch-selftest`.
    Bytes(Vec<u8>),
}

impl Subject {
    pub fn instance(&self) -> Option<&Instance> {
        match self {
            Subject::Instance(instance) => Some(instance),
            _ => None,
        }
    }

    pub fn matrix(&self) -> Option<&Matrix> {
        if let Subject::Matrix(matrix) = self { Some(matrix) } else { None }
    }

    /// Where it came from, if that is proptest.
    pub fn provenance(&mut self) -> Option<&mut Provenance> {
        match self {
            Subject::Instance(instance) => Some(&mut instance.provenance),
            Subject::Matrix(matrix) => Some(&mut matrix.provenance),
            Subject::Bytes(_) => None,
        }
    }

    /// As a fuzz input.
    pub fn to_bytes(&self) -> Vec<u8> {
        match self {
            Subject::Instance(instance) => instance.to_bytes(),
            Subject::Matrix(matrix) => matrix.to_bytes(),
            Subject::Bytes(bytes) => bytes.clone(),
        }
    }

    /// The right answer, if it is a problem.
    pub fn reference(&self) -> Option<Answer> {
        match self {
            Subject::Instance(instance) => catching(|| reference(instance)).ok(),
            Subject::Matrix(matrix) => catching(|| best_assignment(matrix)).ok(),
            Subject::Bytes(_) => None,
        }
    }

    /// Judges somebody's answer.
    pub fn judge(&self, answer: &Answer, promise: Promise) -> Result<(), Fault> {
        match self {
            Subject::Instance(instance) => judge_answer(instance, answer, promise),
            Subject::Matrix(matrix) => judge_assignment(matrix, answer, promise.tolerance),
            Subject::Bytes(_) => Ok(()),
        }
    }

    /// How large it is, and in which unit.
    pub fn size(&self) -> (String, &'static str) {
        match self {
            Subject::Instance(instance) => (instance.len().to_string(), "points"),
            Subject::Matrix(it) => (format!("{} x {}", it.rows(), it.columns()), "costs"),
            Subject::Bytes(bytes) => (bytes.len().to_string(), "bytes"),
        }
    }
}

/// Who failed, which decides how to replay it.
#[derive(Clone, Debug)]
pub(crate) enum Tested {
    Target(Target),
    /// A target of the crate `linematch-selftest`, by its name.
    #[cfg_attr(not(feature = "_internals"), expect(dead_code))]
    SelfTest(&'static str),
    /// The flags that give `replay` a solver, quoted for the shell.
    Command(String),
    Closure,
    /// A function in another language, with the code that would replay a file there.
    Guest(fn(&std::path::Path) -> String),
}

impl Tested {
    pub fn target_name(&self) -> Option<&'static str> {
        match *self {
            Tested::Target(target) => Some(target.name()),
            Tested::SelfTest(name) => Some(name),
            _ => None,
        }
    }
}

/// A short way to a case that may itself be long.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    FuzzInput(Vec<u8>),
    CommandLine(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub tested: Tested,
    pub conditions: Conditions,
    pub origin: Option<Origin>,
    pub shrink_time: Duration,
    pub writes_files: bool,
}

impl Setup {
    pub fn of(tested: Tested) -> Setup {
        let (conditions, shrink_time) = (Conditions::default(), Duration::from_secs(60));
        Setup { tested, conditions, origin: None, shrink_time, writes_files: true }
    }

    /// An engine takes no flags, so there `LINEMATCH_TIMEOUT` gives the limit.
    pub fn in_engine(tested: Tested) -> Setup {
        static TIMEOUT: LazyLock<Option<Duration>> = LazyLock::new(|| {
            let text = std::env::var("LINEMATCH_TIMEOUT").ok()?;
            Some(seconds(&text).expect("LINEMATCH_TIMEOUT must be a number of seconds above 0"))
        });
        let conditions = Conditions { timeout: *TIMEOUT, ..Conditions::default() };
        Setup { conditions, ..Setup::of(tested) }
    }
}

/// What found a fault, to be asked again.
pub(crate) type Test<'a> = &'a dyn Fn(&Subject, Pace) -> Result<(), Fault>;

/// How a process is to be given a case.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    Usual,
    /// With a short time limit, because shrinking a hang waits out dozens.
    Hurried,
    /// With the whole limit and in a new process, as a replay would.
    Afresh,
    /// With a longer limit, to tell a slow answer from none.
    Patient,
}

/// Learns from a solver's answers how long to wait for one in a hurry.
#[derive(Default)]
pub(crate) struct Patience {
    slowest_micros: AtomicU64,
}

impl Patience {
    pub fn learn(&self, answer_took: Duration) {
        self.slowest_micros.fetch_max(answer_took.as_micros() as u64, Ordering::Relaxed);
    }

    pub fn limit(&self, whole: Duration, pace: Pace) -> Duration {
        let slowest = Duration::from_micros(self.slowest_micros.load(Ordering::Relaxed));
        match pace {
            Pace::Hurried => whole.min(4 * slowest + Duration::from_millis(200)),
            Pace::Usual | Pace::Afresh => whole,
            Pace::Patient => whole.saturating_mul(4).saturating_add(Duration::from_secs(2)),
        }
    }
}
