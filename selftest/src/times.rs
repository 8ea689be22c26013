//! A known time or amount, in any notation, comes back the same. It may be refused only where the
//! docs say that it has two readings.

use linematch::harness::Fault;
use linematch::internals::{self, schema_with_dates, source_of};
use linematch::require;
use linematch::study::{Rules, Timeline};
use linematch::table::{Mark, Schema, Table, TableError, TableErrorKind};

use crate::calendar::{DAY, Notation, SECOND, Time};
use crate::choices::Choices;
use crate::files::refused;
use crate::money::MoneyStyle;
use crate::values::{explained, may_be_stamp, require_values};

pub(crate) fn times(bytes: &[u8]) -> Result<(), Fault> {
    let choices = &mut Choices(bytes);
    match choices.below(8) {
        0..=2 => written_times(choices),
        3 => partial_times(choices),
        4 => amounts(choices),
        5 => lengths_of_time(choices),
        _ => crate::workbooks::typed_cells(choices),
    }
}

/// The first cell is in S, and the others are in T.
fn read(cells: &[String], schema: &Schema) -> Result<Table, TableError> {
    let rows = cells
        .iter()
        .enumerate()
        .map(|(nth, cell)| format!("{},\"{cell}\"\n", ["S", "T"][nth.min(1)]));
    Table::read(source_of("input", format!("side,position\n{}", String::from_iter(rows))), schema)
}

fn written_times(choices: &mut Choices<'_>) -> Result<(), Fault> {
    let notation = Notation::of(choices);
    let times = choices.several(|choices| notation.time(choices));
    let cells = Vec::from_iter(times.iter().map(|&time| notation.text(time)));
    let judge = || {
        let schema = schema_with_dates(notation.pattern.as_deref()).map_err(refused)?;
        let read = read(&cells, &schema);
        if notation.is_open() && times.iter().all(|time| time.day <= 12) {
            let is_harmless = times.iter().all(|time| time.day == time.month);
            require!(
                read.is_err() || is_harmless,
                Misread,
                "the order of day and month is guessed"
            );
            return Ok(());
        }
        let table =
            require_values(read, &Vec::from_iter(times.iter().map(|&it| notation.value(it))))?;
        let timeline = match (notation.date, notation.clock, notation.zone) {
            (_, None, _) => Timeline::Dates,
            (None, ..) => Timeline::ClockTimes,
            (.., None) => Timeline::LocalTimes,
            _ => Timeline::Instants,
        };
        require!(
            internals::timeline(&table) == Some(timeline),
            Misread,
            "times are of another kind"
        );
        Ok(())
    };
    judge().map_err(|fault| explained(fault, (&cells, &notation.pattern)))
}

/// Months, stopwatch times, Unix times, and dates among times.
fn partial_times(choices: &mut Choices<'_>) -> Result<(), Fault> {
    let (form, month) = (choices.below(4), choices.pick(&["%b %Y", "%Y-%m", "%B %Y", "%m/%Y"]));
    let mut values = choices.several(|choices| i128::from(choices.wide()) * 1_000_000 + 1000);
    let write = |(nth, value): (usize, &mut i128)| match form {
        0 => {
            let time = Time::at(*value * 1000);
            *value = (*value * 1000 / DAY - time.day + 1) * DAY;
            time.written(month)
        }
        1 => format!("{}:{:02}.{:09}", *value / SECOND / 60, *value / SECOND % 60, *value % SECOND),
        2 => {
            *value *= [1, -1][nth % 2];
            format!("{}{}.{:09}", ["", "-"][nth % 2], value.abs() / SECOND, value.abs() % SECOND)
        }
        _ => {
            *value -= if nth % 2 == 0 { *value % DAY } else { 0 };
            Time::at(*value).written(["%Y-%m-%d", "%Y-%m-%d %H:%M:%S%.f"][nth % 2])
        }
    };
    let cells = Vec::from_iter(values.iter_mut().enumerate().map(write));
    let schema = schema_with_dates((form == 2).then_some("%s%.f")).map_err(refused)?;
    require_values(read(&cells, &schema), &values)
        .map(drop)
        .map_err(|fault| explained(fault, &cells))
}

fn amounts(choices: &mut Choices<'_>) -> Result<(), Fault> {
    let (style, is_told) = (MoneyStyle::of(choices), choices.one_in(3));
    let cents = choices.several(|choices| style.cents(choices));
    let cells = Vec::from_iter(cents.iter().map(|&it| style.text(it)));
    let mark = if style.mark == ',' { Mark::Comma } else { Mark::Point };
    let schema = if is_told { Schema::default().decimal_mark(mark) } else { Schema::default() };
    match read(&cells, &schema) {
        Err(error)
            if error.kind() == TableErrorKind::AmbiguousNumber && !is_told && !style.has_cents =>
        {
            Ok(())
        }
        // Every amount may be a date.
        Err(error)
            if error.kind() == TableErrorKind::AmbiguousType
                && cents.iter().all(|&it| may_be_stamp(it as i128 * SECOND / 100)) =>
        {
            Ok(())
        }
        read => require_values(
            read,
            &Vec::from_iter(cents.iter().map(|&it| i128::from(it) * SECOND / 100)),
        )
        .map(drop)
        .map_err(|fault| explained(fault, (&cells, is_told))),
    }
}

/// A window in any unit takes a pair that is exactly so long, and none that is a nanosecond longer.
fn lengths_of_time(choices: &mut Choices<'_>) -> Result<(), Fault> {
    let (unit, length) = choices.pick(&[
        ("s", SECOND),
        ("", SECOND),
        ("d", DAY),
        ("h", 3600 * SECOND),
        ("min", 60 * SECOND),
        ("ms", 1_000_000),
        ("us", 1000),
        ("ns", 1),
    ]);
    let (hundredths, is_beyond) = (choices.wide() as i128 % 100_000, choices.one_in(2));
    let amount = match choices.one_in(3) {
        true => format!("{hundredths}e-2{unit}"),
        false => format!("{}.{:02}{unit}", hundredths / 100, hundredths % 100),
    };
    let gap = hundredths * length / 100 + i128::from(is_beyond);
    let seconds = gap / SECOND;
    let later = format!(
        "{}:{:02}:{:02}.{:09}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        gap % SECOND
    );
    let judge = || {
        let table = require_values(
            read(&["0:00:00".to_owned(), later.clone()], &Schema::default()),
            &[0, gap],
        )?;
        let study = table.study().rules(Rules::new().within(amount.parse().map_err(refused)?));
        let pairs = study.and_then(|it| it.solve()).map_err(refused)?.pairs().len();
        require!(pairs == usize::from(!is_beyond), Misread, "a window has another length");
        Ok(())
    };
    judge().map_err(|fault| explained(fault, (&amount, &later)))
}
