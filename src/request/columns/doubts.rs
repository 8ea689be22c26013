//! Values that have two readings, in a file or in a frame. Each is refused, with the way out.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::RandomState;
use unicode_normalization::UnicodeNormalization;

use super::rows::Rows;
use crate::Side;
use crate::request::options::Options;
use crate::request::strata::Categories;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::design::variable::Positions;
use crate::study::{Amount, Timeline};
use crate::table::TableErrorKind::{AmbiguousDate, AmbiguousType};
use crate::table::column::Column;
use crate::table::state::State;
use crate::table::time::stamp;
use crate::table::{Cause, TableError, quoted};

/// Categories must not [look alike](likeness), unless the user has said that they are as spelled.
pub(super) fn require_no_lookalikes(
    categories: &Categories,
    columns: [&Column<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<(), TableError> {
    let (name, labels) = (&columns[Side::S].name, &categories.labels);
    if options.type_of(name).is_some() || !may_have_lookalikes(labels) {
        return Ok(());
    }
    let mut firsts = HashMap::default();
    for side in Side::BOTH {
        for (row, &code) in rows[side].iter().zip(&categories.codes[side]) {
            let Some(label) = labels.get(code as usize) else { continue };
            let first = *firsts.entry(likeness(label)).or_insert(label);
            if first != label {
                let own = if columns[side].origin.is_file() {
                    String::new()
                } else {
                    format!("is {}, which ", quoted(label))
                };
                let in_case = first.to_lowercase() == label.to_lowercase();
                let how = if in_case { "letter case" } else { "how it is typed" };
                let fault = format!(
                    "{own}differs only in {how} from {}, so they may be one category or two",
                    quoted(first)
                );
                let advice =
                    format!("spell them alike, or keep them apart with `type={name}=category`");
                return Err(columns[side].refuse_cell(
                    row,
                    AmbiguousType,
                    Cause::new(fault, advice),
                ));
            }
        }
    }
    Ok(())
}

/// A label without its letter case, the width of its letters and spaces, and a final full stop.
fn likeness(label: &str) -> String {
    // There may be a million labels, and most need only their case changed.
    if label.bytes().all(|byte| byte.is_ascii_graphic()) {
        return label.strip_suffix('.').unwrap_or(label).to_ascii_lowercase();
    }
    let plain = label.nfkc().collect::<String>().to_lowercase();
    Vec::from_iter(plain.strip_suffix('.').unwrap_or(&plain).split_whitespace()).join(" ")
}

/// Few columns have any. To rule them out by sorting hashes is far quicker than to fill a table.
fn may_have_lookalikes(labels: &[String]) -> bool {
    let hasher = RandomState::default();
    let mut hashes = Vec::from_iter(labels.iter().map(|it| hasher.hash_one(likeness(it))));
    hashes.sort_unstable();
    hashes.windows(2).any(|two| two[0] == two[1])
}

/// Numbers must not all be such as 20240131, unless the user has said what they are.
pub(super) fn require_no_stamps(
    columns: [&Column<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<(), TableError> {
    let is_open = |it: &&Column<'_>| {
        it.times.is_none() && !it.origin.is_array() && options.type_of(&it.name).is_none()
    };
    if options.is_for_case || !columns.iter().all(is_open) {
        return Ok(());
    }
    let cells = Side::BOTH
        .into_iter()
        .flat_map(|side| rows[side].iter().map(move |row| (columns[side], row)));
    let mut cells = cells.filter(|(column, row)| !column.lacks(*row)).peekable();
    let Some(&(column, row)) = cells.peek() else { return Ok(()) };
    // One such as 20240131235959000 has an exponent in a float's shortest text.
    let text = |column: &Column<'_>, row| {
        Some(column.text(row))
            .filter(|it| !it.contains('e'))
            .unwrap_or_else(|| format!("{:.0}", column.number(row)))
    };
    if !cells.all(|(column, row)| stamp(&text(column, row)).is_some()) {
        return Ok(());
    }
    let pattern = if column.origin.is_file() { " or `date_format`" } else { "" };
    let advice =
        format!("dates need `type={0}=time`{pattern}, and numbers `type={0}=number`", column.name);
    let fault = "may be a number or a date, and so may every value of its column";
    Err(column.refuse_cell(row, AmbiguousType, Cause::new(fault, advice)))
}

/// A plain number counts days on dates and seconds on times. So it has two readings where dates stand
/// among times, and where every time is a midnight, as pandas and many exports store dates.
pub(super) fn require_unit(
    mut amounts: impl Iterator<Item = Amount>,
    columns: [&Column<'_>; 2],
    (positions, timeline): (&Positions<'_>, Option<Timeline>),
) -> Result<(), TableError> {
    let plain = amounts.find(|it| it.is_number() && it.digits != 0);
    let (Some(plain), Some(Timeline::LocalTimes | Timeline::Instants)) = (plain, timeline) else {
        return Ok(());
    };
    let has_dates = |it: &&Column<'_>| {
        matches!(it.times, Some((Timeline::Dates, _))) || it.states().contains(&State::BareDate)
    };
    let are_midnights = match positions {
        Positions::Decimals { values, exponent } => {
            let day = 10_i64
                .checked_pow(exponent.unsigned_abs().into())
                .and_then(|it| it.checked_mul(SECONDS_IN_DAY.into()));
            day.is_some_and(|day| values.iter().all(|side| side.iter().all(|time| time % day == 0)))
        }
        Positions::Floats(values) => values
            .iter()
            .all(|side| side.iter().all(|time| time % f64::from(SECONDS_IN_DAY) == 0.0)),
    };
    let (column, kind) = match columns.into_iter().find(has_dates) {
        Some(column) => (column, "has dates where others have clock times"),
        None if are_midnights && !positions.sides().sizes().contains(&0) => {
            (columns[Side::S], "has only midnights")
        }
        None => return Ok(()),
    };
    let number = plain.to_f64();
    let fault = format!(
        "{kind}, so a distance of {number} may count days or seconds; write \"{number}d\" or \"{number}s\""
    );
    Err(column.origin.refuse(&column.name, None, AmbiguousDate, fault.into()))
}
