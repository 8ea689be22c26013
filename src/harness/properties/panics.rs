//! Turns a panic into a fault, so that it can be shrunk like any other.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::fault::{Fault, Verdict};

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(crate) fn catching<T>(job: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    static INSTALL: Once = Once::new();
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

    let was_catching = CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(job));
    CATCHING.set(was_catching);
    outcome.unwrap_or_else(|payload| {
        let place = LOCATION.take().map_or("on another thread".to_owned(), |at| format!("at {at}"));
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let message = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err(Fault::new(Verdict::Crash, format!("panic {place}")).facts(message))
    })
}
