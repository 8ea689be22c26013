//! Adds up the progress of all strata, on all threads, for one hook.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::strata::Stratum;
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
        self.tell(self.done.fetch_add(work, Ordering::Relaxed) + work)
    }

    fn tell(&self, done: usize) -> Result<(), StudyError> {
        if (self.hook)(done as f64 / self.work as f64).is_break() {
            self.is_cancelled.store(true, Ordering::Relaxed);
        }
        self.require_wanted()
    }

    pub fn require_wanted(&self) -> Result<(), StudyError> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(StudyError::Cancelled) } else { Ok(()) }
    }

    pub fn over_batch(&self, batch: &[Stratum<'_>]) -> BatchWatch<'_> {
        let work =
            (batch.len() > 1).then(|| PHASES * batch.iter().map(Stratum::len).sum::<usize>());
        BatchWatch { whole: self, work, done: 0.into() }
    }
}

/// One batch's part of the work. Threads that added each small stratum to one counter would wait
/// for each other, so such strata are added together, when the last is done.
pub(super) struct BatchWatch<'a> {
    whole: &'a Watch<'a>,
    /// `None` for a single stratum, which may be long, and is added as it goes.
    work: Option<usize>,
    /// What the whole does not count yet.
    done: AtomicUsize,
}

impl BatchWatch<'_> {
    fn advance(&self, work: usize) -> Result<(), StudyError> {
        let done = self.done.fetch_add(work, Ordering::Relaxed) + work;
        if self.work.is_some_and(|all| done < all) {
            return self.whole.tell(self.whole.done.load(Ordering::Relaxed) + done);
        }
        self.whole.advance(self.done.swap(0, Ordering::Relaxed))
    }

    pub fn over_stratum(&self, points: usize) -> StratumWatch<'_> {
        StratumWatch { batch: self, work: PHASES * points, done: 0.into() }
    }
}

/// One stratum's part of the work.
pub(super) struct StratumWatch<'a> {
    batch: &'a BatchWatch<'a>,
    work: usize,
    done: AtomicUsize,
}

impl StratumWatch<'_> {
    /// Reports that at least this share of the stratum's work is done.
    pub fn reach(&self, share: f64) -> Result<(), StudyError> {
        let done = (share * self.work as f64) as usize;
        self.batch.advance(done.saturating_sub(self.done.fetch_max(done, Ordering::Relaxed)))
    }

    /// The same, as the network solver's hook.
    pub fn hook(&self, share: f64) -> ControlFlow<()> {
        self.reach(share).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }
}
