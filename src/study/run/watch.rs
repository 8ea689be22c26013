//! Adds up the progress of all strata, on all threads, for one hook.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::model::Hook;
use crate::study::error::StudyError;

/// Solving and certifying take about as long as each other, so each counts every point once.
const PHASES: usize = 2;

/// Counts the work that is done, and remembers if the hook has asked to stop.
pub(super) struct Watch<'a> {
    hook: Hook<'a>,
    work: usize,
    done: AtomicUsize,
    is_cancelled: AtomicBool,
}

impl<'a> Watch<'a> {
    pub fn new(hook: Hook<'a>, points: usize) -> Watch<'a> {
        Watch { hook, work: (PHASES * points).max(1), done: 0.into(), is_cancelled: false.into() }
    }

    pub fn advance(&self, work: usize) -> Result<(), StudyError> {
        let done = self.done.fetch_add(work, Ordering::Relaxed) + work;
        if (self.hook)(done as f64 / self.work as f64).is_break() {
            self.is_cancelled.store(true, Ordering::Relaxed);
        }
        self.require_wanted()
    }

    pub fn require_wanted(&self) -> Result<(), StudyError> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(StudyError::Cancelled) } else { Ok(()) }
    }

    pub fn over_stratum(&self, points: usize) -> StratumWatch<'_> {
        StratumWatch { whole: self, work: PHASES * points, done: 0.into() }
    }
}

/// One stratum's part of the work.
pub(super) struct StratumWatch<'a> {
    whole: &'a Watch<'a>,
    work: usize,
    done: AtomicUsize,
}

impl StratumWatch<'_> {
    /// Reports that at least this share of the stratum's work is done.
    pub fn reach(&self, share: f64) -> Result<(), StudyError> {
        let done = (share * self.work as f64) as usize;
        self.whole.advance(done.saturating_sub(self.done.fetch_max(done, Ordering::Relaxed)))
    }

    /// The same, as the network solver's hook.
    pub fn hook(&self, share: f64) -> ControlFlow<()> {
        self.reach(share).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }
}
