//! Shrinks a failure within a time budget, and makes sure that the result fails too.

use std::cell::Cell;
use std::io::Write;
use std::time::{Duration, Instant};

use super::setup::{Pace, Setup, Subject, Test};
use super::shrink::Shrinker;
use crate::harness::instance::Domain;
use crate::harness::properties::{Fault, Verdict};

/// A failure is confirmed by this many runs, or by as many as start within this time.
const CONFIRMING: (usize, Duration) = (10, Duration::from_secs(2));
const BETWEEN_REPORTS: Duration = Duration::from_secs(5);

pub(super) struct Reducer<'a> {
    setup: &'a Setup,
    test: Test<'a>,
    started: Instant,
    next_report: Cell<Duration>,
    pub is_out_of_time: Cell<bool>,
}

impl<'a> Reducer<'a> {
    pub fn new(setup: &'a Setup, test: Test<'a>) -> Reducer<'a> {
        let (next_report, is_out_of_time) = (BETWEEN_REPORTS.into(), false.into());
        Reducer { setup, test, started: Instant::now(), next_report, is_out_of_time }
    }

    pub fn reduce(&self, found: Subject, fault: Fault) -> (Subject, Fault) {
        if let Some(fault) = with_more_time(self.test, &found, &fault) {
            return (found, fault);
        }
        // In a hurry a slow answer passes for a hang. Its confirmation then shows how slow answers
        // are, so a second try knows better.
        for pace in [Pace::Hurried, Pace::Hurried, Pace::Usual] {
            let (shrunk, its_fault) = self.shrink(found.clone(), fault.clone(), pace);
            match self.confirm(&shrunk, &its_fault) {
                Some(confirmed) => return (shrunk, confirmed),
                None if fault.verdict != Verdict::Hang => return (shrunk, flaky(its_fault)),
                None if shrunk == found || self.confirm(&found, &fault).is_none() => break,
                None => {}
            }
        }
        (found, flaky(fault))
    }

    fn shrink(&self, found: Subject, fault: Fault, pace: Pace) -> (Subject, Fault) {
        let test = |it: &Subject| (self.test)(it, pace);
        shrink(found, fault, self.setup.conditions.domain, &test, &|best| self.has_time(best))
    }

    /// Also shows progress, in lines, which suit a CI log as well as a terminal.
    fn has_time(&self, best: &dyn Fn() -> Subject) -> bool {
        let spent = self.started.elapsed();
        self.is_out_of_time.set(spent >= self.setup.shrink_time);
        if spent >= self.next_report.get() {
            self.next_report.set(spent + BETWEEN_REPORTS);
            let (size, unit) = best().size();
            _ = writeln!(std::io::stderr(), "shrinking: {size} {unit} after {} s", spent.as_secs());
        }
        !self.is_out_of_time.get()
    }

    /// The fault as it shows under the whole time limit, if every run fails.
    fn confirm(&self, subject: &Subject, fault: &Fault) -> Option<Fault> {
        let ((runs, time), started, mut confirmed) = (CONFIRMING, Instant::now(), fault.clone());
        for _ in 0..runs {
            let again = (self.test)(subject, Pace::Afresh).err()?;
            if again.is_like(fault) {
                confirmed = again;
            } else if fault.verdict == Verdict::Hang {
                return None;
            }
            if started.elapsed() > time {
                break;
            }
        }
        Some(confirmed)
    }
}

/// The smallest subject in the `domain` that fails in the same way. `may_go_on` is asked before each step, and
/// can have the best so far.
pub(crate) fn shrink(
    found: Subject,
    fault: Fault,
    domain: Domain,
    test: &dyn Fn(&Subject) -> Result<(), Fault>,
    may_go_on: &dyn Fn(&dyn Fn() -> Subject) -> bool,
) -> (Subject, Fault) {
    macro_rules! shrunk {
        ($kind:path, $found:ident, $admits:expr) => {{
            let test = |it: &_| if $admits(it) { test(&$kind(Clone::clone(it))) } else { Ok(()) };
            let may_go_on = |best: &_| may_go_on(&|| $kind(Clone::clone(best)));
            let shrunk = Shrinker::new($found, fault, &test, &may_go_on).shrink();
            ($kind(shrunk.best), shrunk.fault)
        }};
    }
    match found {
        Subject::Instance(instance) => shrunk!(Subject::Instance, instance, |it| domain.admits(it)),
        Subject::Matrix(matrix) => shrunk!(Subject::Matrix, matrix, |it| domain.admits_matrix(it)),
        Subject::Bytes(bytes) => shrunk!(Subject::Bytes, bytes, |_| true),
    }
}

/// What is really wrong, if a solver that seemed to hang was only slow.
pub(super) fn with_more_time(test: Test<'_>, subject: &Subject, fault: &Fault) -> Option<Fault> {
    let (limit, started) = (fault.limit?, Instant::now());
    let again = test(subject, Pace::Patient).err();
    let took = started.elapsed();
    if took <= limit || again.as_ref().is_some_and(|it| it.verdict == Verdict::Hang) {
        return None;
    }
    let [took, limit] = [took, limit].map(|it| it.as_secs_f64());
    let facts =
        format!("it takes {took:.1} s, and may take {limit:.1} s; --timeout sets the limit");
    Some(
        again.unwrap_or(Fault::new(Verdict::TooSlow, "the answer is right, but late").facts(facts)),
    )
}

fn flaky(fault: Fault) -> Fault {
    let Fault { verdict, cause, facts, answer, .. } = fault;
    let first = format!("at first: {verdict}: {cause}");
    let facts = if facts.is_empty() { first } else { format!("{first}; {facts}") };
    Fault { answer, facts, ..Fault::new(Verdict::Flaky, "the same case does not always fail") }
}
