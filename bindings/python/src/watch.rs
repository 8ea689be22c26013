//! Lets Python handle signals during a long solve, and has `_progress.py` show how far it is.

use std::ops::ControlFlow;

use pyo3::prelude::*;

const PROGRESS: &str = "linematch._progress";

#[derive(Default)]
pub struct Watch {
    has_shown: bool,
    /// What a signal's handler raised, which for Ctrl-C is `KeyboardInterrupt`.
    raised: Option<PyErr>,
}

impl Watch {
    /// The library calls this on the caller's thread, which has let go of the GIL.
    pub fn look(&mut self, share: f64) -> ControlFlow<()> {
        self.has_shown = true;
        // A daemon thread may still be solving while the interpreter ends.
        let looked = Python::try_attach(|py| {
            py.check_signals()?;
            py.import(PROGRESS)?.call_method1("show", (share,)).map(drop)
        });
        let Some(Err(error)) = looked else { return ControlFlow::Continue(()) };
        self.raised = Some(error);
        ControlFlow::Break(())
    }

    /// Clears the progress, and raises whatever stopped the solve.
    pub fn finish(self, py: Python<'_>) -> PyResult<()> {
        if self.has_shown {
            py.import(PROGRESS)?.call_method0("clear")?;
        }
        self.raised.map_or(Ok(()), Err)
    }
}
