//! Everything that must hold of a relative window, of one that leaves out 0, and of replacement.
//!
//! These add no law of their own. Each instance meets those of every solver that takes it.

use super::agreement::certified;
use super::fault::{Fault, require};
use super::floats::in_tenths;
use super::network;
use super::windows::{FEW_POINTS, windows};
use crate::harness::instance::{Case, Instance, case};

/// Above this size the solvers judge each other, for the flow reference is slow.
const MOST_POINTS_FOR_ALL: usize = 80;

pub(super) fn twists(instance: &Instance) -> Result<(), Fault> {
    written_case_reads_back(instance)?;
    if instance.len() > MOST_POINTS_FOR_ALL {
        if instance.suits_sweeps() {
            certified(instance)?;
        }
        return match instance.space.is_line() {
            true => network::against_problem(instance),
            false => network::symmetries(instance),
        };
    }
    if instance.suits_sweeps() {
        windows(instance)?;
    }
    network::against_flow(instance)?;
    if instance.len() <= FEW_POINTS {
        network::against_search(instance)?;
        network::prices(instance)?;
        if !instance.floats && instance.space.is_line() {
            in_tenths(instance, network::against_flow)?;
        }
    }
    network::symmetries(instance)
}

fn written_case_reads_back(instance: &Instance) -> Result<(), Fault> {
    let read = Case::read("input", case::text(instance, &[]).as_bytes());
    require!(
        read.is_ok_and(|case| case.instance == *instance),
        Misread,
        "a written case reads back otherwise"
    );
    Ok(())
}
