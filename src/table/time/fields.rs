//! The fields that a pattern finds in a cell, and the time that they make.
//!
//! Some fields decide the time, and all others must agree with it. So none is ever passed over.

use jiff::civil::{self, Date, ISOWeekDate};
use jiff::{SignedDuration, ToSpan};

use self::Field::*;
use super::clock::{hour_of_day, since_midnight};
use super::moment::{DAY, EPOCH, Moment, TimeParts};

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
        let seconds = since_midnight([self.hour()?, minutes, seconds], any(&OF_DATE))? - offset;
        let moment =
            Moment { seconds, nanoseconds: self.get(Nanosecond).unwrap_or(0) as i32, parts };
        match any(&OF_DATE) {
            true => self.date().filter(|&date| self.agree_with(date)).map(|date| moment.on(date)),
            false => Some(moment),
        }
    }

    fn unix_moment(&self, seconds: i64) -> Option<Moment> {
        let local = seconds + self.get(Offset).unwrap_or(0);
        let time = EPOCH.at(0, 0, 0, 0).checked_add(SignedDuration::from_secs(local)).ok()?;
        let (of_day, hour) = (local.rem_euclid(DAY), i64::from(time.hour()));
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
        let parts = TimeParts { date: true, clock: true, offset: true, ..TimeParts::default() };
        (clock.iter().all(agrees) && self.agree_with(time.date())).then_some(Moment {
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

    /// A year, a month or a week alone means its first day.
    fn date(&self) -> Option<Date> {
        let small = |field| self.get(field).map(|value| i8::try_from(value).unwrap_or(-1));
        let from_sunday = small(WeekdayFromSunday).map(|day| if day == 0 { 7 } else { day });
        let weekday = small(Weekday).or(from_sunday);
        let year = self.year(Year, ShortYear);
        if let (Some(year), Some(month), Some(day)) = (year, small(Month), small(Day)) {
            return Date::new(year, month, day).ok();
        }
        if let (Some(year), Some(day)) = (year, self.get(DayOfYear)) {
            return Date::new(year, 1, 1)
                .ok()?
                .with()
                .day_of_year(day.try_into().ok()?)
                .build()
                .ok();
        }
        if let (Some(year), Some(week)) = (self.year(IsoYear, ShortIsoYear), small(IsoWeek)) {
            let weekday = civil::Weekday::from_monday_one_offset(weekday.unwrap_or(1)).ok()?;
            return Some(ISOWeekDate::new(year, week, weekday).ok()?.date());
        }
        if self.has(SundayWeek) || self.has(MondayWeek) {
            let week = self.get(SundayWeek).or(self.get(MondayWeek))?.min(54);
            let days = Date::new(year?, 1, 1).ok()?.series(1.day());
            // Week 1 starts within the year's first seven days.
            let mut near = days.skip(7 * (week - 1).max(0) as usize).take(14);
            return near.find(|&date| self.agree_with(date));
        }
        Date::new(year?, small(Month).unwrap_or(1), 1).ok()
    }

    /// Without a century, two digits mean a year from 1969 to 2068, as in POSIX.
    fn year(&self, whole: Field, short: Field) -> Option<i16> {
        let century = |short: i64| self.get(Century).unwrap_or(if short < 69 { 20 } else { 19 });
        let year = self.get(whole).or_else(|| {
            self.get(short).map(|it| century(it).saturating_mul(100).saturating_add(it))
        });
        year?.try_into().ok()
    }

    fn agree_with(&self, date: Date) -> bool {
        let week_from =
            |days_into_week: i8| (date.day_of_year() + 6 - i16::from(days_into_week)) / 7;
        let value_of = |field| match field {
            Year => date.year(),
            Century => date.year() / 100,
            ShortYear => date.year() % 100,
            IsoYear => date.iso_week_date().year(),
            ShortIsoYear => date.iso_week_date().year() % 100,
            Month => date.month().into(),
            Day => date.day().into(),
            DayOfYear => date.day_of_year(),
            IsoWeek => date.iso_week_date().week().into(),
            SundayWeek => week_from(date.weekday().to_sunday_zero_offset()),
            MondayWeek => week_from(date.weekday().to_monday_zero_offset()),
            Weekday => date.weekday().to_monday_one_offset().into(),
            WeekdayFromSunday => date.weekday().to_sunday_zero_offset().into(),
            _ => unreachable!("only the fields of a date are asked for"),
        };
        OF_DATE
            .into_iter()
            .all(|field| self.get(field).is_none_or(|it| it == i64::from(value_of(field))))
    }
}
