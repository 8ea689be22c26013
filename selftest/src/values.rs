//! Holds the positions that a table was read to have to those that were written.

use linematch::harness::{Fault, Verdict};
use linematch::internals;
use linematch::require;
use linematch::study::Timeline;
use linematch::table::{Table, TableError};

use crate::calendar::{DAY, SECOND};

/// `expected` is in billionths, of a second if they are times.
pub(crate) fn require_values(
    read: Result<Table, TableError>,
    expected: &[i128],
) -> Result<Table, Fault> {
    let table =
        read.map_err(|error| Fault::new(Verdict::Misread, "a good file is refused").facts(error))?;
    let Some((values, exponent)) = internals::decimals(&table) else {
        return Err(Fault::new(Verdict::Misread, "exact values are read as floats"));
    };
    let unit = if internals::timeline(&table) == Some(Timeline::Dates) { DAY } else { SECOND };
    let [up, down] = [exponent, -exponent].map(|power| 10_i128.pow(power.max(0) as u32));
    let found = values.iter().flat_map(|side| side.iter()).map(|&it| i128::from(it) * unit * up);
    let is_same = found.eq(expected.iter().map(|it| it * down));
    require!(
        is_same,
        Misread,
        "a value is misread",
        "{values:?}e{exponent} is not {expected:?}e-9"
    );
    Ok(table)
}

/// Adds the input to a fault's facts.
pub(crate) fn explained(fault: Fault, input: impl std::fmt::Debug) -> Fault {
    let facts = format!("{} in {input:?}", fault.facts);
    fault.facts(facts)
}

/// Whether a number of billionths starts as a date from 1900 to 2099 does, and is long enough for one.
pub(crate) fn may_be_stamp(value: i128) -> bool {
    let whole = (value / SECOND).to_string();
    whole.len() >= 8 && (whole.starts_with("19") || whole.starts_with("20"))
}
