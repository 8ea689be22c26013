//! The fields that a pattern finds in a cell, and the time that they make.
//!
//! Some fields decide the time, and all others must agree with it. So none is ever passed over.

use self::Field::*;
use super::clock::{hour_of_day, since_midnight};
use super::moment::{DAY, Moment, TimeParts};
use crate::study::calendar::Date;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Field {
    Year,
    Century,
    ShortYear,
    IsoYear,
    ShortIsoYear,
    Month,
    Day,
    DayOfYear,
    IsoWeek,
    /// The weeks that start on that day. The days before the year's first are in week 0.
    SundayWeek,
    MondayWeek,
    /// From 1 for Monday.
    Weekday,
    /// From 0 for Sunday.
    WeekdayFromSunday,
    Hour,
    HourOfHalf,
    /// 1 before noon, and 2 from noon on.
    Half,
    Minute,
    Second,
    Nanosecond,
    UnixTime,
    Offset,
}

const OF_DATE: [Field; 13] = [
    Year,
    Century,
    ShortYear,
    IsoYear,
    ShortIsoYear,
    Month,
    Day,
    DayOfYear,
    IsoWeek,
    SundayWeek,
    MondayWeek,
    Weekday,
    WeekdayFromSunday,
];
const OF_CLOCK: [Field; 4] = [Hour, HourOfHalf, Minute, Second];

/// Refuses a pattern that `has` a field which could not count.
pub(super) fn require_whole_time(has: impl Fn(Field) -> bool) -> Result<(), String> {
    let any = |fields: &[Field]| fields.iter().any(|&field| has(field));
    let (has_date, has_clock, has_year) = (any(&OF_DATE), any(&OF_CLOCK), any(&[Year, ShortYear]));
    let has_iso_week = has(IsoWeek) && any(&[IsoYear, ShortIsoYear]);
    let has_week_or_day = has_iso_week
        || has_year && (any(&[DayOfYear, SundayWeek, MondayWeek]) || has(Month) && has(Day));
    let faults = [
        (!has_date && !has_clock, "the pattern has no date and no clock time"),
        (has(Nanosecond) && !has(Second), "a fraction needs seconds, as in %S.%f or %s.%f"),
        (has(Half) && !any(&[Hour, HourOfHalf]), "%p needs an hour, as in %I %p"),
        (
            any(&[IsoYear, ShortIsoYear, IsoWeek]) && !has_week_or_day,
            "an ISO week is %V, and its year is %G",
        ),
        (
            has_date && !has_year && !has_iso_week,
            "a date needs its year, which is %Y, or %y for two digits",
        ),
        (
            has_date && !has_week_or_day && !has(Month) && (has(Day) || has_clock),
            "the date needs its month, which is %m; %M is the minute",
        ),
        (
            any(&[Weekday, WeekdayFromSunday]) && !has_week_or_day,
            "a weekday needs its week or its date",
        ),
    ];
    match faults.iter().find(|(is_so, _)| *is_so) {
        Some((_, cause)) if !has(UnixTime) => Err((*cause).to_owned()),
        _ => Ok(()),
    }
}

#[derive(Default)]
pub(super) struct TimeFields {
    values: [Option<i64>; Offset as usize + 1],
    /// The sign of a Unix time, which holds for its fraction too, even after `-0`.
    pub is_before_1970: bool,
}

impl TimeFields {
    /// `None` if the field has another value already.
    pub fn set(&mut self, field: Field, value: i64) -> Option<()> {
        (*self.values[field as usize].get_or_insert(value) == value).then_some(())
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    fn get(&self, field: Field) -> Option<i64> {
        self.values[field as usize]
    }

    /// `None` if there is no such time, or the fields contradict each other.
    pub fn moment(&self) -> Option<Moment> {
        if let Some(seconds) = self.get(UnixTime) {
            return self.unix_moment(seconds);
        }
        let any = |fields: &[Field]| fields.iter().any(|&field| self.has(field));
        let parts =
            TimeParts { clock: any(&OF_CLOCK), offset: self.has(Offset), ..TimeParts::default() };
        let [minutes, seconds, offset] =
            [Minute, Second, Offset].map(|it| self.get(it).unwrap_or(0));
        // A stopwatch's minutes go on past the hour.
        let carried = if any(&[Hour, HourOfHalf]) { 0 } else { minutes / 60 };
        let clock = [self.hour()? + carried, minutes - 60 * carried, seconds];
        let seconds = since_midnight(clock, any(&OF_DATE))? - offset;
        let moment =
            Moment { seconds, nanoseconds: self.get(Nanosecond).unwrap_or(0) as i32, parts };
        match any(&OF_DATE) {
            true => self.date().filter(|&date| self.agree_with(date)).map(|date| moment.on(date)),
            false => Some(moment),
        }
    }

    fn unix_moment(&self, seconds: i64) -> Option<Moment> {
        let local = seconds + self.get(Offset).unwrap_or(0);
        let date =
            Some(Date(local.div_euclid(DAY))).filter(|it| it.year_month_day()[0].abs() <= 9999)?;
        let (of_day, hour) = (local.rem_euclid(DAY), local.rem_euclid(DAY) / 3600);
        let clock = [
            (Hour, hour),
            (HourOfHalf, (hour + 11) % 12 + 1),
            (Half, hour / 12 + 1),
            (Minute, of_day / 60 % 60),
            (Second, of_day % 60),
        ];
        let agrees = |&(field, value): &(Field, i64)| self.get(field).is_none_or(|it| it == value);
        let fraction = self.get(Nanosecond).unwrap_or(0) as i32;
        let (seconds, nanoseconds) = match self.is_before_1970 && fraction > 0 {
            true => (seconds - 1, 1_000_000_000 - fraction),
            false => (seconds, fraction),
        };
        let parts = TimeParts { date: true, clock: true, offset: true };
        (clock.iter().all(agrees) && self.agree_with(date)).then_some(Moment {
            seconds,
            nanoseconds,
            parts,
        })
    }

    fn hour(&self) -> Option<i64> {
        let is_afternoon = self.get(Half).map(|half| half == 2);
        match (self.get(Hour), self.get(HourOfHalf), is_afternoon) {
            (None, None, _) => Some(0),
            (None, Some(hour), None) => (1..=12).contains(&hour).then_some(hour),
            // People write `%H` for `%I`, and clocks write 13:00 PM.
            (Some(hour @ 1..=12), None, Some(is_afternoon))
            | (None, Some(hour), Some(is_afternoon)) => hour_of_day(hour, is_afternoon),
            (Some(hour), of_half, _) => {
                let agrees = of_half.is_none_or(|it| it == (hour + 11) % 12 + 1)
                    && is_afternoon.is_none_or(|it| it == (hour >= 12));
                agrees.then_some(hour)
            }
        }
    }

    /// A year, a month or a week alone means its first day. The caller checks it against all fields.
    fn date(&self) -> Option<Date> {
        let year = self.year(Year, ShortYear);
        let days_into = |year, days: i64| Some(Date(Date::new(year, 1, 1)?.0 + days));
        if let (Some(year), Some(month), Some(day)) = (year, self.get(Month), self.get(Day)) {
            return Date::new(year, month, day);
        }
        if let (Some(year), Some(day)) = (year, self.get(DayOfYear)) {
            return days_into(year, day.min(367) - 1);
        }
        let iso = self.year(IsoYear, ShortIsoYear).zip(self.get(IsoWeek));
        let Some((year, week)) = iso.or(year.zip(self.get(SundayWeek).or(self.get(MondayWeek))))
        else {
            return Date::new(year?, self.get(Month).unwrap_or(1), 1);
        };
        // However weeks are counted, the first starts within a week of the year's first day.
        let mut near = (-14..7).filter_map(|day| days_into(year, 7 * week.min(54) + day));
        near.find(|&date| self.agree_with(date))
    }

    /// Without a century, two digits mean a year from 1969 to 2068, as in POSIX.
    fn year(&self, whole: Field, short: Field) -> Option<i64> {
        let century = |short: i64| self.get(Century).unwrap_or(if short < 69 { 20 } else { 19 });
        let of_short = |it| century(it).saturating_mul(100).saturating_add(it);
        self.get(whole).or_else(|| self.get(short).map(of_short))
    }

    fn agree_with(&self, date: Date) -> bool {
        let [year, month, day] = date.year_month_day();
        let week_from = |days_into_week: i64| (date.day_of_year() + 6 - days_into_week) / 7;
        let value_of = |field| match field {
            Year => year,
            Century => year / 100,
            ShortYear => year % 100,
            IsoYear => date.iso_year_and_week()[0],
            ShortIsoYear => date.iso_year_and_week()[0] % 100,
            Month => month,
            Day => day,
            DayOfYear => date.day_of_year(),
            IsoWeek => date.iso_year_and_week()[1],
            SundayWeek => week_from(date.weekday() % 7),
            MondayWeek => week_from(date.weekday() - 1),
            Weekday => date.weekday(),
            WeekdayFromSunday => date.weekday() % 7,
            _ => unreachable!("only the fields of a date are asked for"),
        };
        OF_DATE.into_iter().all(|field| self.get(field).is_none_or(|it| it == value_of(field)))
    }
}
