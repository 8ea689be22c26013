//! A table's study: running it under a progress bar, and the words for why it has no solution.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::progress::Progress;
use super::stop::Stop;
use super::terminal::tell;
use crate::PointId;
use crate::request::FrontEnd;
use crate::request::report::Reporter;
use crate::study::{Solution, Study, StudyError};
use crate::table::{Table, quoted};

pub(super) fn solve<'a>(study: Study<'a>, progress: &Progress) -> Result<Solution<'a>, StudyError> {
    const STEPS: usize = 1000;
    let shown = AtomicUsize::new(0);
    let solution = study.solve_watched(|share| {
        // To show a step costs more than to solve a small stratum, so each is shown once.
        let step = (share * STEPS as f64) as usize;
        if step > shown.load(Ordering::Relaxed) || !progress.has_appeared() {
            shown.store(step, Ordering::Relaxed);
            progress.show("solving", step, STEPS);
        }
        ControlFlow::Continue(())
    })?;
    solution.notes().iter().for_each(|note| progress.note(note));
    Ok(solution)
}

/// What a message calls each point.
pub(super) fn by_id(table: &Table) -> impl Fn(PointId) -> String {
    |point| format!("{} point {}", point.side(), quoted(table.id(point)))
}

/// Lends `say` the command's way of wording things about this table.
pub(super) fn with_reporter<T>(table: &Table, say: impl FnOnce(Reporter<'_>) -> T) -> T {
    say(Reporter {
        front_end: FrontEnd::Command,
        points: &table.points,
        name: &by_id(table),
        has_own_bounds: table.has_bounds(),
    })
}

pub(super) fn stop_for(table: &Table, error: StudyError) -> Stop {
    stop_in_study(table, None, error)
}

pub(super) fn stop_in_study(table: &Table, study: Option<&Study<'_>>, error: StudyError) -> Stop {
    let message = with_reporter(table, |reporter| reporter.error(&error, study));
    match error {
        StudyError::Infeasible(_) => Stop::Infeasible(message),
        StudyError::Unproved(_) => {
            tell(message);
            Stop::CheckFailed
        }
        _ => Stop::BadInput(message),
    }
}
