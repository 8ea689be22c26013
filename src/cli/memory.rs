//! Running out of memory is an error with exit code 2, as any input that is too large.

use super::stop::Stop;

/// When an allocation fails, the standard library says so and aborts.
pub(super) fn fail_instead_of_aborting() {
    #[cfg(unix)]
    {
        use signal_hook::{consts::SIGABRT, flag::register_conditional_shutdown};
        _ = register_conditional_shutdown(SIGABRT, 2, std::sync::Arc::new(true.into()));
    }
}

/// A clearer error, before the work starts, where it is sure to need at least this much.
pub(super) fn require(bytes: usize, purpose: &str) -> Result<(), Stop> {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(bytes);
    // The compiler may otherwise assume that memory which is never used was there.
    std::hint::black_box(probe);
    reserved.map_err(|_| {
        Stop::BadInput(format!("out of memory: {purpose} needs over {} MB", bytes / 1_000_000))
    })
}
