//! Tells a caller how far a long solve has come, and lets the caller stop it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::Error;

/// Is told what share of the work is done, from 0 to 1, and says whether to go on.
pub(crate) type Hook<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

pub(crate) struct Progress<'a> {
    hook: Hook<'a>,
    /// The bits of the share that is done. They are in the order of the shares.
    share: AtomicU64,
    is_cancelled: AtomicBool,
}

impl<'a> Progress<'a> {
    pub fn new(hook: Hook<'a>) -> Progress<'a> {
        Progress { hook, share: 0.into(), is_cancelled: false.into() }
    }

    pub fn unwatched() -> Progress<'static> {
        Progress::new(&|_| ControlFlow::Continue(()))
    }

    /// Reports that at least this share is done.
    pub fn reach(&self, share: f64) -> Result<(), Error> {
        self.share.fetch_max(share.to_bits(), Ordering::Relaxed);
        self.poll()
    }

    /// Gives the caller a chance to stop. Every long loop calls this often, on any thread.
    pub fn poll(&self) -> Result<(), Error> {
        if self.is_cancelled.load(Ordering::Relaxed) || (self.hook)(self.share()).is_break() {
            self.is_cancelled.store(true, Ordering::Relaxed);
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// The greatest that has been reached.
    pub fn share(&self) -> f64 {
        f64::from_bits(self.share.load(Ordering::Relaxed))
    }
}
