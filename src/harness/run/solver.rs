//! Somebody's solver, as a process or as a closure.

use std::cell::RefCell;

use super::child::{Role, serve};
use super::unfinished::Unfinished;
use super::watchdog::watching;
use crate::harness::failure::{Pace, Record, Setup, Subject};
use crate::harness::instance::{Answer, Instance, Matrix};
use crate::harness::properties::{Fault, catching};

/// It fails by itself if it crashes or hangs.
pub(crate) type Solver<'a> = &'a dyn Fn(&Subject, &Setup, Pace) -> Result<Answer, Fault>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passed {
    Right,
    Skipped,
}

pub(super) fn try_solver(
    solver: Solver<'_>,
    subject: &Subject,
    setup: &Setup,
    pace: Pace,
) -> Result<Passed, Fault> {
    let answer = solver(subject, setup, pace)?;
    catching(|| subject.judge(&answer, setup.conditions.promise))?;
    Ok(if answer == Answer::Skip { Passed::Skipped } else { Passed::Right })
}

/// The same as a [`Test`](crate::harness::failure::Test).
pub(super) fn test_of<'a>(
    solver: Solver<'a>,
    setup: &'a Setup,
) -> impl Fn(&Subject, Pace) -> Result<(), Fault> {
    move |subject, pace| try_solver(solver, subject, setup, pace).map(drop)
}

/// The same solver. The case at hand is kept in any file, in case the process ends.
pub(super) fn keeping_case(
    solver: Solver<'_>,
    file: Option<Unfinished>,
) -> impl Fn(&Subject, &Setup, Pace) -> Result<Answer, Fault> {
    move |subject, setup, pace| {
        if let Some(file) = &file {
            file.hold(&Record::case(subject, setup.conditions, None, None).contents);
        }
        solver(subject, setup, pace)
    }
}

/// A closure as a [`Solver`], under the watchdog. A child process that has this `role` stays here.
pub(super) fn in_process(
    role: Role,
    solver: impl FnMut(&Subject) -> Answer,
) -> impl Fn(&Subject, &Setup, Pace) -> Result<Answer, Fault> {
    let solver = RefCell::new(solver);
    let solve = move |subject: &Subject| catching(|| Ok(solver.borrow_mut()(subject)));
    serve(role, |subject| _ = solve(subject));
    move |subject, setup, _| watching(role, setup, subject.clone(), || solve(subject))
}

/// A closure for instances, which skips any matrix.
pub(super) fn on_points(
    mut solver: impl FnMut(&Instance) -> Answer,
) -> impl FnMut(&Subject) -> Answer {
    move |subject| subject.instance().map_or(Answer::Skip, &mut solver)
}

/// A closure for matrices, which skips any instance.
pub(super) fn on_matrices(
    mut solver: impl FnMut(&Matrix) -> Answer,
) -> impl FnMut(&Subject) -> Answer {
    move |subject| subject.matrix().map_or(Answer::Skip, &mut solver)
}
