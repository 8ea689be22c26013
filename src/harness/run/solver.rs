//! Somebody's solver, as a process or as a closure.

use std::cell::RefCell;

use super::child::{Role, serve};
use super::unfinished::Unfinished;
use super::watchdog::watching;
use crate::harness::failure::{Pace, Setup, Subject};
use crate::harness::instance::{Answer, Instance, case};
use crate::harness::properties::{Fault, catching, judge_answer};

/// It fails by itself if it crashes or hangs.
pub(crate) type Solver<'a> = &'a dyn Fn(&Instance, &Setup, Pace) -> Result<Answer, Fault>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passed {
    Right,
    Skipped,
}

pub(super) fn try_solver(
    solver: Solver<'_>,
    instance: &Instance,
    setup: &Setup,
    pace: Pace,
) -> Result<Passed, Fault> {
    let answer = solver(instance, setup, pace)?;
    catching(|| judge_answer(instance, &answer, setup.conditions.promise))?;
    Ok(if answer == Answer::Skip { Passed::Skipped } else { Passed::Right })
}

/// The same as a [`Test`](crate::harness::failure::Test).
pub(super) fn test_of<'a>(
    solver: Solver<'a>,
    setup: &'a Setup,
) -> impl Fn(&Subject, Pace) -> Result<(), Fault> {
    move |subject, pace| {
        subject.instance().map_or(Ok(()), |it| try_solver(solver, it, setup, pace).map(drop))
    }
}

/// The same solver. If it `writes_files`, the case at hand is kept in one, in case the process ends.
pub(super) fn keeping_case(
    solver: Solver<'_>,
    writes_files: bool,
) -> impl Fn(&Instance, &Setup, Pace) -> Result<Answer, Fault> {
    let unfinished = writes_files.then(|| Unfinished::new("check", "csv"));
    move |instance, setup, pace| {
        if let Some(file) = &unfinished {
            file.hold(case::text(instance, &setup.conditions.notes()).as_bytes());
        }
        solver(instance, setup, pace)
    }
}

/// A closure as a [`Solver`], under the watchdog. A child process that has this `role` stays here.
pub(super) fn in_process(
    role: Role,
    solver: impl FnMut(&Instance) -> Answer,
) -> impl Fn(&Instance, &Setup, Pace) -> Result<Answer, Fault> {
    let solver = RefCell::new(solver);
    let solve = move |instance: &Instance| catching(|| Ok(solver.borrow_mut()(instance)));
    serve(role, |subject| _ = subject.instance().map(&solve));
    move |instance, setup, _| {
        watching(role, setup, Subject::Instance(instance.clone()), || solve(instance))
    }
}
