//! Catches a case that never returns.
//!
//! A thread cannot be stopped from outside. So the watchdog, on a thread of its own, writes the case
//! out, shrinks it in [child processes](super::child), prints the report and ends the process.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

use super::child::{Children, Role};
use crate::harness::failure::{Failure, Setup, Subject};
use crate::harness::properties::{Fault, MOST_POINTS_FOR_FLOW};

/// Time is counted in the watchdog's own naps, so none passes while the process is suspended.
const NAP: Duration = Duration::from_millis(50);

struct Watched {
    role: Role,
    setup: Setup,
    subject: Subject,
    thread: Thread,
    time_left: Duration,
}

struct Registry {
    watched: BTreeMap<u64, Watched>,
    registered: u64,
    is_awake: bool,
}

fn registry() -> MutexGuard<'static, Registry> {
    static REGISTRY: Mutex<Registry> =
        Mutex::new(Registry { watched: BTreeMap::new(), registered: 0, is_awake: false });
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The defaults are some hundred times what a right answer takes in a debug build.
pub(super) fn time_limit(role: Role, setup: &Setup, subject: &Subject) -> Duration {
    let for_size = subject.instance().map_or(0, |instance| {
        let for_flow = if instance.has_float_costs() { 500 } else { 20 };
        for_flow * instance.len().min(MOST_POINTS_FOR_FLOW) + instance.len() / 5
    });
    let for_size = Duration::from_millis(for_size as u64);
    setup.conditions.timeout.unwrap_or(match role {
        Role::Target(_) => Duration::from_secs(10) + for_size,
        Role::Closure(_) => Duration::from_secs(60) + 10 * for_size,
    })
}

/// Runs `job`, which works on `subject` and must not panic.
pub(super) fn watching<T>(
    role: Role,
    setup: &Setup,
    subject: Subject,
    job: impl FnOnce() -> T,
) -> T {
    let time_left = time_limit(role, setup, &subject);
    let watched =
        Watched { role, setup: setup.clone(), subject, thread: thread::current(), time_left };
    let number = {
        let mut registry = registry();
        if !std::mem::replace(&mut registry.is_awake, true) {
            thread::spawn(watch_all);
        }
        registry.registered += 1;
        let number = registry.registered;
        registry.watched.insert(number, watched);
        number
    };
    let result = job();
    // The watchdog keeps the lock once it has given up, so a late answer waits here for the end.
    registry().watched.remove(&number);
    result
}

/// Ends when a nap has passed with nothing to watch.
fn watch_all() {
    let mut seen = 0;
    loop {
        thread::sleep(NAP);
        let mut registry = registry();
        if std::mem::replace(&mut seen, registry.registered) == seen && registry.watched.is_empty()
        {
            registry.is_awake = false;
            return;
        }
        for watched in registry.watched.values_mut() {
            // A job's first nap is only a part of one.
            if watched.time_left.is_zero() {
                give_up(watched);
            }
            watched.time_left = watched.time_left.saturating_sub(NAP);
        }
    }
}

fn give_up(Watched { role, setup, subject, thread, .. }: &Watched) -> ! {
    // Not `eprintln!`, which a test runner would hold back until the test ends.
    let say = |text: &dyn std::fmt::Display| _ = writeln!(std::io::stderr(), "\n{text}");
    let limit = |subject: &Subject| time_limit(*role, setup, subject);
    let found = Failure::new(subject.clone(), Fault::hang(limit(subject)), setup.clone()).kept();
    say(&found);
    if let Some(children) = Children::of_engine(*role, thread).filter(|it| it.can_start(subject)) {
        say(&"shrinking that in child processes");
        say(&found.shrunk(&|subject, pace| children.survive(subject, limit(subject), pace)).kept());
    }
    if cfg!(fuzzing) {
        // libFuzzer keeps the input of a run that aborts.
        std::process::abort()
    }
    std::process::exit(1)
}
