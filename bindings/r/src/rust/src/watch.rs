//! Solving under the eye of `watch.R`, which shows progress and looks for an interrupt.

use std::ops::ControlFlow;

use linematch::request::frame::{Call, Matched};
use savvy::{FunctionArgs, FunctionSexp, ListSexp};

use crate::columns::field;
use crate::reply::Failure;

/// R leaves the watcher by a jump when it is interrupted. savvy halts that jump and gives it as an
/// error, which is kept until the solver has stopped. `init.c` then lets the jump go on.
pub fn solve<'a>(call: &'a Call<'_>, arguments: &ListSexp) -> Result<Matched<'a>, Failure> {
    let watcher = FunctionSexp::try_from(field(arguments, "watch")?)?;
    let tell = |share: f64| {
        let mut values = FunctionArgs::new();
        values.add("share", share)?;
        watcher.call(values).map(drop)
    };
    let mut told = Ok(());
    let matched = call.solve_watched(&mut |share| {
        // Nothing protects a halted jump from R's collector, so R must not run again.
        if told.is_ok() {
            told = tell(share);
        }
        if told.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    told?;
    Ok(matched?)
}
