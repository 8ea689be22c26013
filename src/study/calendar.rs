//! The Gregorian calendar, and times as text. It is our own so that plots need no dependency.

use super::design::timeline::{SECONDS_IN_DAY, Timeline};

/// Times are in nanoseconds.
pub(crate) const SECOND: i128 = 1_000_000_000;
pub(crate) const DAY: i128 = SECONDS_IN_DAY as i128 * SECOND;

/// Days since the start of 1970.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Date(pub i64);

impl Date {
    pub fn new(year: i64, month: i64, day: i64) -> Option<Date> {
        let count =
            ((1..=12).contains(&month) && year.abs() <= 9999).then(|| 12 * year + month - 1)?;
        let [first, next] = [count, count + 1].map(|it| Date::first_of(it).0);
        (1..=next - first).contains(&day).then(|| Date(first + day - 1))
    }

    /// The first day of a month, which counts from January of the year 0.
    pub fn first_of(month: i64) -> Date {
        const DAYS_FROM_MARCH: [i64; 12] = [0, 31, 61, 92, 122, 153, 184, 214, 245, 275, 306, 337];
        const DAYS_BEFORE_1970: i64 = 719_468;
        // A year that starts in March ends with its leap day.
        let (year, in_year) = ((month - 2).div_euclid(12), (month - 2).rem_euclid(12));
        let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
        Date(365 * year + leap_days + DAYS_FROM_MARCH[in_year as usize] - DAYS_BEFORE_1970)
    }

    /// Its month, as [`first_of`](Self::first_of) counts them.
    pub fn month_count(self) -> i64 {
        // Four centuries have 4,800 months and 146,097 days, so this is off by at most one.
        let rough = 1970 * 12 + (self.0 * 4800).div_euclid(146_097);
        (rough - 1..=rough + 1).rfind(|&month| Date::first_of(month).0 <= self.0).unwrap_or(rough)
    }

    pub fn year_month_day(self) -> [i64; 3] {
        let month = self.month_count();
        [month.div_euclid(12), month.rem_euclid(12) + 1, self.0 - Date::first_of(month).0 + 1]
    }

    /// From 1.
    pub fn day_of_year(self) -> i64 {
        self.0 - Date::first_of(12 * self.year_month_day()[0]).0 + 1
    }

    /// From 1 for Monday.
    pub fn weekday(self) -> i64 {
        (self.0 + 3).rem_euclid(7) + 1
    }

    /// A week of ISO 8601 belongs to the year that has its Thursday.
    pub fn iso_year_and_week(self) -> [i64; 2] {
        let thursday = Date(self.0 + 4 - self.weekday());
        [thursday.year_month_day()[0], (thursday.day_of_year() + 6) / 7]
    }
}

pub(crate) fn date(time: i128) -> String {
    let [year, month, day] = Date(time.div_euclid(DAY) as i64).year_month_day();
    format!("{year:04}-{month:02}-{day:02}")
}

/// As fine as `step` needs. Midnight shows its date instead.
pub(crate) fn label(timeline: Timeline, time: i128, step: i128) -> String {
    let (sign, clock) = match timeline {
        Timeline::ClockTimes => (if time < 0 { "-" } else { "" }, time.abs()),
        _ if time % DAY == 0 => return date(time),
        _ => ("", time.rem_euclid(DAY)),
    };
    let seconds = clock / SECOND;
    let minutes = format!("{sign}{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    let fraction = format!(".{:09}", clock % SECOND);
    match step < 60 * SECOND {
        true => format!(
            "{minutes}:{:02}{}",
            seconds % 60,
            fraction.trim_end_matches('0').trim_end_matches('.')
        ),
        false => minutes,
    }
}

/// As ISO 8601 writes it, with no more fields than it needs.
pub(crate) fn time_text(timeline: Timeline, time: i128) -> String {
    let clock = |step| label(timeline, time, step);
    match timeline {
        Timeline::ClockTimes => clock(1),
        _ if time % DAY == 0 => date(time),
        _ if time % (60 * SECOND) == 0 => format!("{}T{}", date(time), clock(DAY)),
        _ => format!("{}T{}", date(time), clock(1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_agree_with_jiff() {
        for days in (-719_000..2_900_000).step_by(97).chain(19_700..20_500) {
            let text = jiff::Timestamp::from_second(days * 86_400).unwrap().to_string();
            let (ours, theirs) = (Date(days), text[..10].parse::<jiff::civil::Date>().unwrap());
            let ([year, month, day], week) = (ours.year_month_day(), theirs.iso_week_date());
            assert_eq!(date(i128::from(days) * DAY), text[..10]);
            assert_eq!(Date::new(year, month, day), Some(ours));
            assert_eq!(Date::new(year, month, i64::from(theirs.days_in_month()) + 1), None);
            assert_eq!(ours.day_of_year(), i64::from(theirs.day_of_year()));
            assert_eq!(ours.weekday(), i64::from(theirs.weekday().to_monday_one_offset()));
            assert_eq!(ours.iso_year_and_week(), [i64::from(week.year()), week.week().into()]);
        }
    }
}
