//! A column of positions or of a variable, whose values are all numbers or all times of one kind.

use std::borrow::Cow;

use super::dialect::Dialect;
use super::error::Remark;
use super::message::{Cause, Remedy, quoted};
use super::number::{Value, Values, is_number};
use super::time::{DAY, Moment, TimeForm, TimeParts};
use crate::Side;
use crate::request::points::Positions;
use crate::study::Timeline;

/// Both sides' positions so far. Times are in seconds.
pub(super) struct PositionsSeen {
    values: Values,
    /// The first position, and the parts that it has if it is a time.
    first: Option<(String, TimeParts)>,
    has_clock: bool,
}

/// One cell's position.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    value: Value,
    parts: TimeParts,
}

impl Reading {
    #[inline]
    pub fn of(
        cell: &str,
        column: usize,
        dialect: &Dialect,
        floats: bool,
    ) -> Result<Reading, Cause> {
        let Some(form) = dialect.notation.times(column) else {
            let value = Value::of_number(cell, dialect.notation.mark(), floats);
            let value = value.map_err(|cause| no_number(cell, cause))?;
            return Ok(Reading { value, parts: TimeParts::default() });
        };
        let Moment { seconds, nanoseconds, parts } =
            form.read(cell).ok_or_else(|| no_time(cell, form))?;
        Ok(Reading { value: Value::of_parts(seconds, nanoseconds, floats), parts })
    }

    pub fn of_moment(Moment { seconds, nanoseconds, parts }: Moment, floats: bool) -> Reading {
        Reading { value: Value::of_parts(seconds, nanoseconds, floats), parts }
    }
}

/// Why a position does not go with those before it.
pub(super) enum Unfit {
    /// It is a value, but not at the common scale.
    NeedsFloats,
    Bad(Cause),
}

impl PositionsSeen {
    pub fn new(floats: bool) -> PositionsSeen {
        PositionsSeen { values: Values::new(floats), first: None, has_clock: false }
    }

    /// Returns the value, roughly. `cell` finds its text again, for a message.
    #[inline]
    pub fn push(
        &mut self,
        side: Side,
        Reading { value, parts }: Reading,
        cell: impl Fn() -> String,
    ) -> Result<f64, Unfit> {
        self.values.push(side, value).ok_or(Unfit::NeedsFloats)?;
        self.has_clock |= parts.clock;
        // A date among dates with clock times is its midnight.
        let (first, its_parts) = self.first.get_or_insert_with(|| (cell(), parts));
        if parts != *its_parts && kind(parts) != kind(*its_parts) {
            let (cell, first) = (quoted(&cell()), quoted(first));
            let cause = format!("{cell} is {}, but {first} is {}", kind(parts), kind(*its_parts));
            return Err(Unfit::Bad(cause.into()));
        }
        Ok(self.values.latest(side))
    }

    /// A remark calls the values `subject`.
    pub fn finish(
        self,
        subject: &str,
        remarks: &mut Vec<Remark>,
    ) -> (Positions<'static>, Option<Timeline>) {
        let timeline = match self.first.map(|(_, parts)| parts).unwrap_or_default() {
            TimeParts { date: true, offset: true, .. } => Some(Timeline::Instants),
            TimeParts { date: true, .. } if self.has_clock => Some(Timeline::LocalTimes),
            TimeParts { date: true, .. } => Some(Timeline::Dates),
            TimeParts { clock, .. } => clock.then_some(Timeline::ClockTimes),
        };
        let mut positions = self.values.finish();
        match (&mut positions, timeline) {
            (Positions::Decimals { values, .. }, Some(Timeline::Dates)) => {
                values.iter_mut().flat_map(Cow::to_mut).for_each(|seconds| *seconds /= DAY);
            }
            (Positions::Floats(values), Some(Timeline::Dates)) => {
                values.iter_mut().flat_map(Cow::to_mut).for_each(|seconds| *seconds /= DAY as f64);
            }
            (Positions::Decimals { values, exponent: 0 }, None) if may_be_dates(values) => {
                let cause = Cause::from(format!(
                    "{subject} are read as numbers, but may be dates such as 20240131"
                ));
                remarks.push(Remark::general(cause.remedy(Remedy::DateFormat)));
            }
            _ => {}
        }
        (positions, timeline)
    }
}

fn kind(parts: TimeParts) -> &'static str {
    match parts {
        TimeParts { date: true, offset: true, .. } => "a time with a zone",
        TimeParts { date: true, .. } => "a date or time without a zone",
        TimeParts { offset: true, .. } => "a clock time with a zone and no date",
        TimeParts { clock: true, .. } => "a clock time with no date or zone",
        _ => "a number",
    }
}

fn no_time(cell: &str, form: TimeForm<'_>) -> Cause {
    let cause = match form.pattern {
        Some(pattern) => format!("is no time of the form {}", quoted(pattern)),
        None if form.may_read(cell) => {
            "has the day and the month in another order than the dates above".to_owned()
        }
        None if is_number(cell) => {
            return format!("{} is a number among times", quoted(cell)).into();
        }
        None => "is no valid date or time in a known form".to_owned(),
    };
    Cause::from(format!("{} {cause}", quoted(cell))).remedy(Remedy::DateFormat)
}

fn no_number(cell: &str, cause: String) -> Cause {
    let runs = cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count();
    let cause = Cause::from(cause);
    match runs {
        _ if TimeForm::default().may_read(cell) => cause.then(", as the positions above it are"),
        2.. if cell.contains([':', '/'])
            || cell.trim_start_matches('-').contains('-') && !cell.contains(['e', 'E']) =>
        {
            cause.remedy(Remedy::DateFormat)
        }
        2.. if cell.contains([' ', '\t', ';']) => cause.remedy(Remedy::Delimiter),
        _ => cause,
    }
}

fn may_be_dates(values: &[Cow<'_, [i64]>; 2]) -> bool {
    let is_date = |value: &i64| {
        matches!((value / 10_000, value / 100 % 100, value % 100), (1900..=2099, 1..=12, 1..=31))
    };
    values.iter().any(|side| !side.is_empty()) && values.iter().all(|side| side.iter().all(is_date))
}
