//! Threads that last for one call.
//!
//! Python's `multiprocessing` and R's `mclapply` fork. The child inherits rayon's global pool without
//! its threads, and would wait for them for ever.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::model::Hook;

/// How often a watcher is told of the progress.
const PULSE: Duration = Duration::from_millis(100);

/// Runs `job` on another thread, and meanwhile passes what it tells its hook on to `watch`. Python
/// and R can look for an interrupt only on the thread that called.
pub(super) fn watched<T: Send>(
    watch: &mut dyn FnMut(f64) -> ControlFlow<()>,
    job: impl FnOnce(Hook<'_>) -> T + Send,
) -> T {
    let (share, is_stopped) = (AtomicU64::new(0), AtomicBool::new(false));
    let hook = |done: f64| {
        share.fetch_max(done.to_bits(), Relaxed);
        if is_stopped.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let (running, until_done) = channel::<()>();
    std::thread::scope(|scope| {
        let worker = scope.spawn(|| {
            // Dropping this ends the wait below, even if the job panics.
            let _running = running;
            job(&hook)
        });
        while until_done.recv_timeout(PULSE) == Err(RecvTimeoutError::Timeout) {
            if watch(f64::from_bits(share.load(Relaxed))).is_break() {
                is_stopped.store(true, Relaxed);
                break;
            }
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Runs `job`, which is as much work as a sweep of `points` points, on this many threads or else on rayon's usual number.
#[cfg(feature = "parallel")]
pub(super) fn run<T: Send>(
    points: usize,
    threads: Option<usize>,
    job: impl FnOnce() -> T + Send,
) -> T {
    let is_worth_it = points >= crate::model::Tuning::FASTEST.threads_from;
    let builder = || rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
    match is_worth_it.then(|| builder().build()) {
        Some(Ok(pool)) => pool.install(job),
        _ => job(),
    }
}

#[cfg(not(feature = "parallel"))]
pub(super) fn run<T>(_: usize, _: Option<usize>, job: impl FnOnce() -> T) -> T {
    job()
}
