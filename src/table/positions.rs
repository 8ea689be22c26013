//! A column of positions or of a variable, whose values are all numbers or all times of one kind.

use std::borrow::Cow;

use super::amounts::AmountsSeen;
use super::dialect::Dialect;
use super::error::Remark;
use super::message::{Cause, Remedy, quoted};
use super::number::{Mark, Money, Trim, Value, Values, is_number};
use super::stamps;
use super::time::{DAY, Moment, TimeForm, TimeParts, digit_runs, looks_like_time};
use crate::Side;
use crate::request::points::Positions;
use crate::study::Timeline;

/// Both sides' positions so far. Times are in seconds.
pub(super) struct PositionsSeen {
    pub values: Values,
    pub forms: PositionForms,
    /// The form of the latest. Another of the same has nothing to add.
    latest: Option<(TimeParts, Trim)>,
}

/// The ways in which they are written, with an example of each.
#[derive(Clone, Default, PartialEq)]
pub(super) struct PositionForms {
    /// The first position, and the parts that it has if it is a time.
    first: Option<(String, TimeParts)>,
    amounts: AmountsSeen,
    /// The first of each of these, in quotes.
    with_clock: Option<String>,
    date_alone: Option<String>,
    month_alone: Option<String>,
}

/// One cell's position.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    value: Value,
    parts: TimeParts,
    trim: Trim,
}

impl Reading {
    #[inline(always)]
    pub fn of(
        cell: &str,
        column: usize,
        dialect: &Dialect,
        floats: bool,
    ) -> Result<Reading, Cause> {
        let Some(form) = dialect.notation.times(column) else {
            let mark = dialect.notation.mark();
            return match Value::of_number(cell, mark, floats) {
                Ok(value) => {
                    Ok(Reading { value, parts: TimeParts::default(), trim: Trim::default() })
                }
                Err(cause) => {
                    Reading::of_money(cell, mark, floats).ok_or_else(|| no_number(cell, cause))
                }
            };
        };
        Ok(Reading::of_moment(form.read(cell).ok_or_else(|| no_time(cell, form))?, floats))
    }

    fn of_money(cell: &str, mark: Mark, floats: bool) -> Option<Reading> {
        let Money { number, trim } = Money::of(cell)?;
        let value = Value::of_number(&number, mark, floats).ok()?;
        Some(Reading { value, parts: TimeParts::default(), trim })
    }

    pub fn of_moment(Moment { seconds, nanoseconds, parts }: Moment, floats: bool) -> Reading {
        Reading {
            value: Value::of_parts(seconds, nanoseconds, floats),
            parts,
            trim: Trim::default(),
        }
    }
}

/// Why a position does not go with those before it.
pub(super) enum Unfit {
    /// It is a value, but not at the common scale.
    NeedsFloats,
    Bad(Cause),
}

impl PositionForms {
    fn see(
        &mut self,
        parts: TimeParts,
        trim: Trim,
        cell: &dyn Fn() -> String,
    ) -> Result<(), Cause> {
        self.amounts.see(trim, cell)?;
        if parts.date || parts.clock {
            let example = if parts.clock { &mut self.with_clock } else { &mut self.date_alone };
            example.get_or_insert_with(|| quoted(&cell()));
            if parts.lacks_day {
                self.month_alone.get_or_insert_with(|| quoted(&cell()));
            }
        }
        // A date among dates with clock times is its midnight.
        let (first, its_parts) = self.first.get_or_insert_with(|| (cell(), parts));
        if parts != *its_parts && kind(parts) != kind(*its_parts) {
            let (cell, first) = (quoted(&cell()), quoted(first));
            let cause = format!("{cell} is {}, but {first} is {}", kind(parts), kind(*its_parts));
            return Err(cause.into());
        }
        Ok(())
    }
}

impl PositionsSeen {
    pub fn new(floats: bool) -> PositionsSeen {
        PositionsSeen { values: Values::new(floats), forms: PositionForms::default(), latest: None }
    }

    /// `cell` gives the text, for a message.
    #[inline(always)]
    pub fn push(
        &mut self,
        side: Side,
        Reading { value, parts, trim }: Reading,
        cell: impl Fn() -> String,
    ) -> Result<(), Unfit> {
        self.values.push(side, value).ok_or(Unfit::NeedsFloats)?;
        if self.latest != Some((parts, trim)) {
            self.forms.see(parts, trim, &cell).map_err(Unfit::Bad)?;
            self.latest = Some((parts, trim));
        }
        Ok(())
    }

    /// A remark calls the values `subject`.
    pub fn finish(
        self,
        subject: &str,
        remarks: &mut Vec<Remark>,
    ) -> (Positions<'static>, Option<Timeline>) {
        let PositionForms { first, amounts, with_clock, date_alone, month_alone } = self.forms;
        remarks.extend(amounts.remark(subject));
        remarks.extend(month_alone.map(|cell| {
            Remark::general(format!("{cell} and the like read as the first day of their month"))
        }));
        if let (Some(time), Some(date)) = (&with_clock, &date_alone) {
            let cause = format!(
                "{time} has a clock time, so {subject} count in seconds and not in days, and {date} is its midnight"
            );
            remarks.push(Remark::general(Cause::from(cause).remedy(Remedy::UnitOfTime)));
        }
        let timeline = match first.map(|(_, parts)| parts).unwrap_or_default() {
            TimeParts { date: true, offset: true, .. } => Some(Timeline::Instants),
            TimeParts { date: true, .. } if with_clock.is_some() => Some(Timeline::LocalTimes),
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
            (Positions::Decimals { values: [s, t], exponent }, None) => {
                let values = s.iter().chain(t.iter()).copied();
                remarks.extend(stamps::doubt(subject, values, *exponent).map(Remark::general));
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
        Some(pattern) => format!("is no time of the form {}", quoted(pattern.text())),
        None if form.may_read(cell) => {
            "has the day and the month in another order than the dates above".to_owned()
        }
        None if is_number(cell) => {
            return format!("{} is a number among times", quoted(cell)).into();
        }
        None => "is no valid date or time in a known form".to_owned(),
    };
    Cause::from(format!("{} {cause}", quoted(cell))).remedy(remedy_for_time(cell, form))
}

fn remedy_for_time(cell: &str, form: TimeForm<'_>) -> Remedy {
    if form.has_short_year(cell) { Remedy::ShortYear } else { Remedy::DateFormat }
}

fn no_number(cell: &str, cause: String) -> Cause {
    let cause = Cause::from(cause);
    match digit_runs(cell).count() {
        _ if TimeForm::default().may_read(cell) => cause.then(", as the positions above it are"),
        _ if looks_like_time(cell) => cause.remedy(remedy_for_time(cell, TimeForm::default())),
        _ if Money::of(cell).is_some() => cause.remedy(Remedy::DecimalMark),
        2.. if cell.contains([' ', '\t', ';']) => cause.remedy(Remedy::Delimiter),
        _ => cause,
    }
}
