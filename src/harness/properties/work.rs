//! The windowed sweep takes linear time, counted in turns and not in seconds.

use super::fault::{Fault, require};
use crate::harness::instance::{Coded, Instance, by_position};

/// There are at most two purchases a point, and each leaves at most two runs. With a point's own
/// three that is seven to delete, and a point starts at most one deletion that ends within a run.
pub const MOST_TURNS_A_POINT: u64 = 2 + 7 + 1;

/// How many purchases and deletions the windowed sweep makes for a valid instance. It is for this
/// project's own search for a worst case, and is no API.
pub fn turns(instance: &Instance) -> u64 {
    fn count<P: Coded>(instance: &Instance) -> u64 {
        instance.columns::<P>().problem().turns()
    }
    by_position!(count(instance))
}

pub(super) fn is_linear(instance: &Instance) -> Result<(), Fault> {
    let (turns, most) = (turns(instance), MOST_TURNS_A_POINT * instance.len() as u64);
    require!(turns <= most, BrokenPromise, "the sweep takes too many turns", "{turns}");
    Ok(())
}
