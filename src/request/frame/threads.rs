//! Threads that last for one call.
//!
//! Python's `multiprocessing` and R's `mclapply` fork. The child inherits rayon's global pool without
//! its threads, and would wait for them for ever.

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
