//! Cleans up when the user or the system ends the program.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

type Cleanups = BTreeMap<u64, Box<dyn Fn() + Send>>;

fn cleanups() -> MutexGuard<'static, Cleanups> {
    static CLEANUPS: Mutex<Cleanups> = Mutex::new(BTreeMap::new());
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How the program ends, once it has cleaned up.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// With exit code 130.
    AsInterrupted,
    /// As if it had not listened.
    BySignal,
}

/// Something that an interrupt must undo, for as long as this lives.
pub(super) struct Undo(u64);

impl Undo {
    /// `make` gives a thing and the way to undo it. No interrupt comes between the two. The
    /// first call's `ending` holds.
    pub fn of<T, E, Cleanup: Fn() + Send + 'static>(
        ending: Ending,
        make: impl FnOnce() -> Result<(T, Cleanup), E>,
    ) -> Result<(T, Undo), E> {
        static LISTEN: Once = Once::new();
        static NEXT: AtomicU64 = AtomicU64::new(0);
        LISTEN.call_once(|| listen(ending));
        let (mut all, number) = (cleanups(), NEXT.fetch_add(1, Ordering::Relaxed));
        let (thing, cleanup) = make()?;
        all.insert(number, Box::new(cleanup));
        Ok((thing, Undo(number)))
    }
}

impl Drop for Undo {
    fn drop(&mut self) {
        cleanups().remove(&self.0);
    }
}

/// If our parent ignored SIGCHLD, so do we, and then the system throws away every child's exit status.
/// Any handler of our own ends that.
pub(super) fn keep_exit_statuses() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGCHLD, std::sync::Arc::default());
}

#[cfg(unix)]
fn listen(ending: Ending) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    // A signal that we were told to ignore, as by nohup, must stay so. A child inherits that, and
    // asking one needs no unsafe code.
    let is_ignored = |signal: &i32| {
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", &format!("kill -{signal} $$")])
            .output()
            .is_ok_and(|it| it.status.success())
    };
    let wanted =
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| !is_ignored(signal));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    std::thread::spawn(move || {
        let signal = signals.forever().next();
        // The lock is kept to the end, so that nobody reports what the cleaning has killed.
        let all = cleanups();
        all.values().for_each(|cleanup| cleanup());
        if let Some(signal) = signal.filter(|&it| ending == Ending::BySignal || it == SIGQUIT) {
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
        std::process::exit(130);
    });
}

/// Ctrl-C reaches every process of a Windows console by itself.
#[cfg(not(unix))]
fn listen(_: Ending) {}
