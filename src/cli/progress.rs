//! A progress bar that appears only on a terminal, and only once the work has proved long.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::terminal::tell;
use crate::request::FrontEnd;
use crate::table::Remark;

const PATIENCE: Duration = Duration::from_millis(300);

pub(super) struct Progress {
    started: Instant,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub fn new() -> Progress {
        Progress { started: Instant::now(), bar: OnceLock::new() }
    }

    pub fn show(&self, stage: &'static str, done: usize, total: usize) {
        if self.started.elapsed() < PATIENCE {
            return;
        }
        // indicatif draws nothing unless standard error is a terminal.
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{msg:>9} [{bar:40}] {percent:>3}%");
            ProgressBar::new(0)
                .with_style(style.expect("the template is valid").progress_chars("=> "))
        });
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        bar.set_message(stage);
    }

    pub fn has_appeared(&self) -> bool {
        self.bar.get().is_some()
    }

    /// Passes on what the reader had to say, with the flags that settle it.
    pub fn remarks(&self, remarks: &[Remark]) {
        remarks
            .iter()
            .for_each(|remark| self.note(&FrontEnd::Command.advised(&remark, remark.advice())));
    }

    /// Tells the user something without tearing the bar.
    pub fn note(&self, remark: &str) {
        let write = || tell(format_args!("note: {remark}"));
        match self.bar.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.get().into_iter().for_each(ProgressBar::finish_and_clear);
    }
}
