//! Turns a panic into a fault, so that it can be shrunk like any other.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::fault::{Fault, Verdict};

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
