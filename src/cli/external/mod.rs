//! Runs somebody's solver as a shell command, and survives whatever it does.
//!
//! - `answer` has the forms of a case and of an answer.
//! - `process` gives a case to the command, and collects its output.
//! - `tree` ends all that the command has started.

mod answer;
mod process;
mod tree;

use std::process::ExitStatus;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

pub(super) use self::answer::CaseForm;
use self::process::{END, Process, Reply, cannot_run};
use super::options::Named;
use super::stop::Stop;
use crate::harness::{
    Answer, Fault, Judged, MOST_SKIPPED, Pace, Patience, Promise, Setup, Subject, Tested, Verdict,
    has_crash_report, has_sanitizer_report, last_words, shell_word,
};
use crate::table::quoted;

/// The help of every `--solver` flag.
pub(super) const SOLVER_HELP: &str =
    "A shell command that reads a case on standard input, and writes pairs or a cost";
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
/// How much longer the first answer of a batch may take, until one has shown what is usual.
const TIME_TO_START: Duration = Duration::from_secs(20);

/// How a solver is spoken to, for how long, and what it promises.
#[derive(clap::Args)]
pub(super) struct Protocol {
    /// The form in which the solver gets a case [default: csv]
    #[arg(long, value_name = "FORM", requires = "solver")]
    pub input: Option<CaseForm>,
    /// One process answers many cases; a line "end" follows each case and each answer
    #[arg(long, requires = "solver")]
    batch: bool,
    /// How long one case may take [default: what a case file records, or 5 for a --solver]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// With count, the solver promises only the most pairs [default: what a case file records, or cost]
    #[arg(long, value_name = "WHAT", requires = "solver")]
    judge: Option<Named<Judged>>,
    /// The solver promises a cost within this share of the optimum, such as 0.01 or 1%
    #[arg(long, value_name = "SHARE", requires = "solver", value_parser = share, allow_negative_numbers = true)]
    tolerance: Option<f64>,
}

#[derive(clap::Args)]
pub(super) struct SkipLimit {
    /// Fail if the solver skips more than this share of the cases [default: 0.99]
    #[arg(long, value_name = "SHARE", requires = "solver", value_parser = share_of_whole, allow_negative_numbers = true)]
    max_skipped: Option<f64>,
}

impl SkipLimit {
    pub fn share(&self) -> f64 {
        self.max_skipped.unwrap_or(MOST_SKIPPED)
    }
}

fn share_of_whole(text: &str) -> Result<f64, &'static str> {
    share(text)
        .ok()
        .filter(|&it| it <= 1.0)
        .ok_or("it must be a share from 0 to 1, such as 0.1 or 10%")
}

fn share(text: &str) -> Result<f64, &'static str> {
    crate::harness::share(text).ok_or("it must be a share of 0 or more, such as 0.01 or 1%")
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    crate::harness::seconds(text).ok_or("it must be a number above 0")
}

impl Protocol {
    /// What the flags say that the solver promises, if they say anything.
    pub fn promise(&self) -> Result<Option<Promise>, Stop> {
        let judged = self.judge.map(|named| named.0).unwrap_or_default();
        let promise = Promise { judged, tolerance: self.tolerance.unwrap_or_default() };
        promise.validate().map_err(|cause| Stop::BadInput(cause.to_owned()))?;
        Ok((self.judge.is_some() || self.tolerance.is_some()).then_some(promise))
    }

    /// Gives a test its time limit, and the flags that would run `solver` again.
    pub fn apply(&self, solver: Option<&str>, setup: &mut Setup) {
        setup.conditions.timeout = self.timeout;
        if let Some(command) = solver {
            let input = if self.input == Some(CaseForm::Plain) { " --input plain" } else { "" };
            let batch = if self.batch { " --batch" } else { "" };
            let judge = self.judge.map(|it| format!(" --judge {}", it.0.name()));
            let tolerance = self.tolerance.map(|share| format!(" --tolerance {share}"));
            let promise = String::from_iter(judge.into_iter().chain(tolerance));
            setup.tested =
                Tested::Command(format!("--solver {}{input}{batch}{promise}", shell_word(command)));
        }
    }
}

pub(super) struct External<'a> {
    command: &'a str,
    protocol: &'a Protocol,
    patience: Patience,
    /// The same for later processes.
    time_to_start: OnceLock<Duration>,
    /// The processes that wait for another case.
    idle: Mutex<Vec<Process>>,
    /// What a sanitizer has reported of a process that went on. It may be about an earlier case.
    reported: OnceLock<Fault>,
    /// Whether each case of a batch has a process of its own, because one has ended badly.
    ends_each: AtomicBool,
    /// Why the shell could not find or run the command, as the first run showed.
    never_started: OnceLock<Option<String>>,
}

impl<'a> External<'a> {
    pub fn new(command: &'a str, protocol: &'a Protocol) -> External<'a> {
        let (patience, time_to_start, idle, reported, ends_each, never_started) =
            Default::default();
        External {
            command,
            protocol,
            patience,
            time_to_start,
            idle,
            reported,
            ends_each,
            never_started,
        }
    }

    /// A command that does not exist is a mistake in usage, not a verdict on a solver.
    pub fn require_started(&self) -> Result<(), Stop> {
        let Some(Some(cause)) = self.never_started.get() else { return Ok(()) };
        Err(Stop::BadInput(format!("cannot run {}: {cause}", quoted(self.command))))
    }

    pub fn solve(&self, subject: &Subject, setup: &Setup, pace: Pace) -> Result<Answer, Fault> {
        let form = subject
            .matrix()
            .map_or(self.protocol.input.unwrap_or(CaseForm::Csv), |_| CaseForm::Plain);
        let reply =
            self.ask(form.write(subject, setup), answer::sizes(subject).iter().sum(), setup, pace);
        self.never_started.get_or_init(|| {
            let Reply { status, errors, .. } = reply.as_ref().ok()?;
            let status = status.filter(|status| matches!(status.code(), Some(126 | 127)))?;
            Some(Fault::ended(status, errors).facts)
        });
        let Reply { output, errors, status } = reply?;
        let code = status.as_ref().and_then(ExitStatus::code);
        status.map_or(Ok(()), |_| require_no_report(&errors))?;
        let is_signalled = signals_infeasible(code, &errors, cfg!(windows));
        let is_said = answer::says(&output, "infeasible")
            && (status.is_none() || matches!(code, Some(0 | 3)) && !has_crash_report(&errors));
        if is_signalled || is_said {
            return answer::require_no_pair(&output, form).map(|()| Answer::Infeasible);
        }
        // To exit with an error is a usual way to refuse. To be killed, or to crash, is none.
        let has_survived =
            status.is_none() || code.is_some_and(|it| it < 126) && !has_crash_report(&errors);
        if answer::says(&output, "refused") && has_survived {
            return answer::require_no_pair(&output, form).map(|()| Answer::Refused);
        }
        match status {
            Some(status) if !status.success() => Err(Fault::ended(status, &errors)),
            Some(_) if self.protocol.batch => Err(Fault::new(
                Verdict::Crash,
                format!("the solver ended before it wrote \"{END}\""),
            )),
            _ if answer::says(&output, "skip") => Ok(Answer::Skip),
            _ => answer::read(subject, form, setup.conditions.promise, &output),
        }
    }

    fn ask(
        &self,
        mut case: Vec<u8>,
        points: usize,
        setup: &Setup,
        pace: Pace,
    ) -> Result<Reply, Fault> {
        if self.protocol.batch {
            case.extend(format!("{END}\n").bytes());
        }
        let waiting = self.idle().pop().filter(|_| pace != Pace::Afresh);
        let is_starting = self.protocol.batch && waiting.is_none();
        let mut process =
            waiting.map_or_else(|| Process::start(self.command), Ok).map_err(cannot_run)?;
        let limit = self.patience.limit(setup.conditions.timeout.unwrap_or(DEFAULT_TIMEOUT), pace);
        // An answer has a few pairs for each point, and a kilobyte is ample for their lines.
        let most_output = (1 << 20) + 1024 * points;
        let mut timed = |grace| {
            let started = Instant::now();
            let reply = process.ask(&case, self.protocol.batch, [limit, grace], most_output);
            reply.map(|reply| (reply, started.elapsed()))
        };
        let reply = if is_starting {
            let first = timed(self.time_to_start.get().copied().unwrap_or(TIME_TO_START));
            self.time_to_start.get_or_init(|| first.as_ref().map_or(Duration::ZERO, |it| 2 * it.1));
            match first? {
                // Only a second try can tell a slow start from a slow answer.
                (Reply { status: None, .. }, took) if took > limit => timed(Duration::ZERO)?.0,
                (reply, _) => reply,
            }
        } else {
            let (reply, took) = timed(Duration::ZERO)?;
            self.patience.learn(took);
            reply
        };
        if reply.status.is_none() && self.ends_each.load(Ordering::Relaxed) {
            require_clean_end(process, &reply.errors, limit)?;
        } else if reply.status.is_none() {
            _ = require_no_report(&reply.errors).map_err(|fault| self.reported.set(fault));
            self.idle().push(process);
        }
        Ok(reply)
    }

    /// Lets a batch's processes end, which is when a leak is reported. After a fault, each further case
    /// is judged by how its process ends too.
    pub fn finish(&self) -> Result<(), Fault> {
        let (mut idle, limit) = (
            std::mem::take(&mut *self.idle()).into_iter(),
            self.protocol.timeout.unwrap_or(DEFAULT_TIMEOUT),
        );
        let ended = idle.try_for_each(|process| require_clean_end(process, b"", limit));
        let ended = self.reported.get().cloned().map_or(ended, Err);
        ended.inspect_err(|_| self.ends_each.store(true, Ordering::Relaxed))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn require_no_report(errors: &[u8]) -> Result<(), Fault> {
    match has_sanitizer_report(errors) {
        true => {
            Err(Fault::new(Verdict::Crash, "a sanitizer reports an error")
                .facts(last_words(errors)))
        }
        false => Ok(()),
    }
}

/// Closes the input of a process that has written these `errors` with its last answer.
fn require_clean_end(mut process: Process, errors: &[u8], limit: Duration) -> Result<(), Fault> {
    let reply = process.ask(b"", false, [limit, Duration::ZERO], 1 << 20);
    let reply = reply.map_err(|fault| fault.under("after its input has ended"))?;
    let errors = [errors, &reply.errors].concat();
    require_no_report(&errors)?;
    match reply.status.filter(|status| !status.success()) {
        Some(status) => Err(Fault::ended(status, &errors).under("after its last answer")),
        None => Ok(()),
    }
}

/// On Windows `abort()` exits with 3 as well, so there the solver must say the word too.
fn signals_infeasible(code: Option<i32>, errors: &[u8], is_windows: bool) -> bool {
    let says_so = || String::from_utf8_lossy(errors).to_lowercase().contains("infeasible");
    code == Some(3) && !has_crash_report(errors) && (!is_windows || says_so())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abort_on_windows_is_not_taken_for_an_answer() {
        assert!(signals_infeasible(Some(3), b"", false));
        assert!(!signals_infeasible(Some(3), b"Assertion failed", true));
        assert!(signals_infeasible(Some(3), b"infeasible: S is short", true));
        assert!(!signals_infeasible(Some(1), b"infeasible", true));
    }
}
