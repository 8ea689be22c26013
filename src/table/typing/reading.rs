//! What one cell holds, by itself or under a notation that its column has settled.

use super::clues::*;
use crate::study::calendar::{DAY, Date, SECOND};
use crate::study::decimal::{Decimal, NoDecimal};
use crate::table::cell::{Missing, Stored, is_error_value};
use crate::table::hints::Hints;
use crate::table::number::{
    Angle, Axis, Currency, Mark, MarkClue, Money, is_number, own_mark, plain,
};
use crate::table::state::{Flaw, State};
use crate::table::time::{
    Moment, Order, Pattern, Short, TimeForm, TimeParts, digit_runs, looks_like_time, stamp,
};

/// Keeps every exact number inside the range of `f64`, and its text short.
const WIDEST_EXPONENT: i32 = 280;

/// How a column is read, where it could be read in several ways.
///
/// ```
/// # use linematch::table::{ColumnType, Schema, Source, Table};
/// let source = Source::read("in.csv", "side,position\nS,20240229\nT,20240301\n".as_bytes())?;
/// let schema = Schema::default().column_type("position", ColumnType::Time);
/// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnType {
    /// Numbers or amounts of money, however they are spelled.
    Number,
    /// Labels, which are compared as they are spelled.
    Category,
    /// Dates or times, which may be written as numbers such as 20240131.
    Time,
}

/// How one source writes one column. It starts as what the user has said.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Notation {
    pub declared: Option<ColumnType>,
    /// With none, each cell is read under its own.
    pub mark: Option<Mark>,
    pub order: Order,
    pub short: Short,
    /// Whether the user's pattern is tried on a cell that is a number.
    pub patterns_numbers: bool,
    pub axis: Option<Axis>,
    pub is_in_hours: bool,
}

/// Times are in seconds.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Exact(Decimal),
    Float(f64),
}

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub value: Value,
    pub state: State,
    pub clues: Clues,
    pub currency: Option<Currency>,
}

impl Reading {
    pub fn exact(self) -> Option<Decimal> {
        match (self.value, self.state) {
            (Value::Exact(value), State::Value | State::BareDate) => Some(value),
            _ => None,
        }
    }

    fn of(value: Value, clues: Clues) -> Reading {
        Reading { value, state: State::Value, clues, currency: None }
    }

    fn without_value(state: State) -> Reading {
        let clues = WORD.when(matches!(state, State::Flawed(_)));
        Reading { state, ..Reading::of(Value::Exact(Decimal::ZERO), clues) }
    }

    fn with(self, clues: Clues) -> Reading {
        Reading { clues: self.clues | clues, ..self }
    }

    /// A number as programs write it. `floats` says that its column has no use for its digits.
    #[inline(always)]
    fn of_plain(text: &str, floats: bool) -> Option<Reading> {
        let float = || text.parse::<f64>().ok();
        if floats
            && text.contains('.')
            && let Some(value) = float().filter(|it| it.is_normal())
        {
            return Some(Reading::of(Value::Float(value), NUMBER));
        }
        let is_long = || text.len() > 15 && !text.contains(['.', 'e', 'E']);
        Some(match Decimal::parse(text) {
            Err(NoDecimal::NoNumber) => return None,
            Ok(exact) if exact.exponent.abs() <= WIDEST_EXPONENT => {
                let loses_digits =
                    is_long() && exact.in_steps(0).is_none_or(|it| it as f64 as i128 != it);
                Reading::of(Value::Exact(exact), NUMBER | LONG_NUMBER.when(loses_digits))
            }
            _ => match float().filter(|it| it.is_finite() && *it != 0.0) {
                Some(value) => {
                    Reading::of(Value::Float(value), NUMBER | LONG_NUMBER.when(is_long()))
                }
                None => Reading::without_value(State::Flawed(Flaw::OutOfRange)),
            },
        })
    }

    fn of_time(nanoseconds: i128, parts: TimeParts) -> Reading {
        let (mut digits, mut exponent) = (nanoseconds, -9);
        for (power, places) in [(SECOND, 9), (1_000_000, 6), (1000, 3), (100, 2), (10, 1)] {
            if exponent + places <= 0 && digits % power == 0 {
                (digits, exponent) = (digits / power, exponent + places);
            }
        }
        let kind = [[CLOCK, ZONED_CLOCK], [LOCAL_TIME, INSTANT]][usize::from(parts.date)];
        let clues = kind[usize::from(parts.offset)] | WITH_CLOCK.when(parts.clock);
        let state = if parts.clock { State::Value } else { State::BareDate };
        Reading { state, ..Reading::of(Value::Exact(Decimal { digits, exponent }), clues) }
    }

    fn of_moment(moment: Moment) -> Reading {
        Reading::of_time(moment.in_nanoseconds(), moment.parts)
    }

    fn of_stored_time(text: &str) -> Option<Reading> {
        let length = text.strip_prefix('-');
        let moment = TimeForm::default().read(length.unwrap_or(text))?;
        let time = moment.in_nanoseconds() * if length.is_some() { -1 } else { 1 };
        let [_, month, day] = Date(time.div_euclid(DAY) as i64).year_month_day();
        let clues = if day > 12 { STORED_FIXED } else { STORED_SWAPPABLE.when(day != month) };
        Some(Reading::of_time(time, moment.parts).with(clues.when(moment.parts.date)))
    }
}

#[inline(always)]
fn mark_clues(number: &str) -> Clues {
    let (mark, clue) = own_mark(number);
    let [certain, doubtful] =
        if mark == Mark::Point { [POINT, MAYBE_POINT] } else { [COMMA, MAYBE_COMMA] };
    match clue {
        MarkClue::Absent => Clues::NONE,
        MarkClue::Certain => certain,
        MarkClue::Grouped => certain | GROUPED,
        MarkClue::Doubtful => doubtful,
    }
}

impl Notation {
    /// What has been `seen` changes only the order in which the forms are tried.
    #[inline(always)]
    pub fn read(&self, raw: &str, hints: &Hints, floats: bool, seen: &Seen) -> Reading {
        if hints.missing.has(raw) {
            return Reading::without_value(State::Missing);
        }
        // No decimal has this sign, and a case file must read back as it was written.
        if hints.floats && raw == "-0" {
            return Reading::of(Value::Float(-0.0), NUMBER);
        }
        // Most cells of most columns are plain numbers.
        let may_be_time = self.declared == Some(ColumnType::Time)
            || self.patterns_numbers && hints.date_format.is_some();
        if !may_be_time
            && self.mark != Some(Mark::Comma)
            && let Some(plain) = Reading::of_plain(raw, floats)
        {
            // No longer number can have grouped thousands and one mark.
            let has_news = raw.len() <= "-100.000".len() || !seen.has(POINT) && raw.contains('.');
            return if has_news { plain.with(mark_clues(raw)) } else { plain };
        }
        self.read_any(raw, hints, seen.has(LOCAL_TIME | INSTANT | CLOCK))
    }

    fn read_any(&self, raw: &str, hints: &Hints, expects_time: bool) -> Reading {
        let ((stored, text), pattern) = (Stored::split(raw), hints.date_format.as_ref());
        let is_named = matches!(&hints.missing, Missing::Only(_)) && hints.missing.has(text);
        let takes = |kind| self.declared.is_none_or(|it| it == kind);
        let by_pattern = |pattern| {
            let is_tried = takes(ColumnType::Time) && (self.patterns_numbers || !is_number(text));
            let form = TimeForm { pattern: Some(pattern), ..TimeForm::default() };
            Some(Reading::of_moment(is_tried.then(|| form.read(text))??).with(BY_PATTERN))
        };
        let number = || takes(ColumnType::Number).then(|| self.number(text))?;
        let time = || takes(ColumnType::Time).then(|| self.time(text, pattern))?;
        let found = match stored {
            Stored::Error => return Reading::without_value(State::Error),
            _ if is_named || stored == Stored::Null => {
                return Reading::without_value(State::Missing);
            }
            Stored::Text if is_error_value(text) => return Reading::without_value(State::Error),
            Stored::Time => Reading::of_stored_time(text).filter(|_| takes(ColumnType::Time)),
            // Unix time is a number. Under any other pattern, 2024.10 has lost its last digit.
            Stored::Number => (pattern.filter(|it| it.is_unix()).and_then(by_pattern))
                .or_else(|| Reading::of_plain(text, false).filter(|_| takes(ColumnType::Number))),
            _ if self.axis.is_some() => self.number(text).or_else(|| self.angle(text)),
            _ if expects_time => pattern.and_then(by_pattern).or_else(time).or_else(number),
            _ => pattern.and_then(by_pattern).or_else(number).or_else(time),
        };
        found.unwrap_or_else(|| unreadable(text, pattern))
    }

    fn number(&self, text: &str) -> Option<Reading> {
        let money = Money::of(text);
        let number = money.as_ref().map_or(text, |it| &it.number);
        let reading =
            Reading::of_plain(&plain(number, self.mark.unwrap_or(own_mark(number).0)), false)?;
        let reading = reading.with(mark_clues(number) | MONEY.when(money.is_some()));
        Some(Reading { currency: money.and_then(|it| it.currency), ..reading })
    }

    fn angle(&self, text: &str) -> Option<Reading> {
        let Angle { size, is_in_hours, axis } = Angle::of(text)?;
        if axis.is_some() && axis != self.axis {
            return Some(Reading::without_value(State::Flawed(Flaw::OtherAxis)));
        }
        let clues = is_in_hours.map_or(MAYBE_HOURS, |it| DEGREES.when(!it));
        let degrees = if is_in_hours.unwrap_or(self.is_in_hours) { 15.0 * size } else { size };
        Some(Reading::of(Value::Float(degrees), NUMBER | clues))
    }

    /// A time in one of the usual forms.
    fn time(&self, text: &str, pattern: Option<&Pattern>) -> Option<Reading> {
        let read = |order, short| TimeForm { pattern: None, order, short }.read(text);
        let after_digits = text.trim_start_matches(|it: char| it.is_ascii_digit());
        let (moment, clues) = match (text.len() - after_digits.len(), after_digits.bytes().next()) {
            (1 | 2, Some(b'/' | b'.' | b'-')) => match Order::BOTH.map(|it| read(it, self.short)) {
                [Some(only), None] => (only, DAY_FIRST),
                [None, Some(only)] => (only, MONTH_FIRST),
                both => (both[self.order as usize]?, EITHER_ORDER.when(both[0] != both[1])),
            },
            (_, Some(b':')) if text.matches(':').count() > 1 => {
                let moment = read(self.order, self.short)?;
                // It says the same under any pattern for two parts.
                let clues = if moment.seconds < 4 * 3600 { EARLY_CLOCK } else { LATE_CLOCK };
                return Some(Reading::of_moment(moment).with(clues));
            }
            (_, Some(b':')) if text.contains(['.', ',']) => {
                (read(self.order, Short::MinutesAndSeconds)?, STOPWATCH)
            }
            (_, Some(b':'))
                if !text.contains(|it: char| it.is_alphabetic() || "+-".contains(it)) =>
            {
                let is_late = read(self.order, Short::HoursAndMinutes)?.in_nanoseconds() > DAY;
                (read(self.order, self.short)?, TWO_PARTS | TWO_PARTS_PAST_A_DAY.when(is_late))
            }
            _ => {
                let as_stamp = || stamp(text).filter(|_| self.declared == Some(ColumnType::Time));
                (read(self.order, self.short).or_else(as_stamp)?, Clues::NONE)
            }
        };
        Some(Reading::of_moment(moment).with(clues | BESIDE_PATTERN.when(pattern.is_some())))
    }
}

fn unreadable(text: &str, pattern: Option<&Pattern>) -> Reading {
    let runs = digit_runs(text).count();
    let flaw = match text.replace('\u{2212}', "-").parse() {
        Ok(f64::INFINITY) => return Reading::without_value(State::Infinity),
        Ok(f64::NEG_INFINITY) => return Reading::without_value(State::MinusInfinity),
        _ if runs == 0 => Flaw::Word,
        _ if TimeForm { pattern, ..TimeForm::default() }.has_short_year(text) => Flaw::ShortYear,
        _ if looks_like_time(text) => Flaw::Time,
        _ if text.contains(['.', ',']) && (is_number(text) || Money::of(text).is_some()) => {
            Flaw::OtherMark
        }
        _ if runs > 1 && text.contains([' ', '\t', ';']) => Flaw::Several,
        _ => Flaw::Word,
    };
    // A band such as 18-25 is no date.
    let is_odd_date = matches!(flaw, Flaw::Time | Flaw::ShortYear) && runs > 2;
    Reading::without_value(State::Flawed(flaw)).with(ODD_DATE.when(is_odd_date))
}
