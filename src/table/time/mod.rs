//! Times as people write them.
//!
//! - `moment` is a time as a count of seconds.
//! - `date` and `clock` read the usual forms.
//! - `pattern` reads any other into `fields`, which make the time.

mod clock;
mod date;
mod fields;
mod moment;
mod pattern;

pub(super) use self::clock::Short;
pub(crate) use self::date::{Order, digit_runs, looks_like_time, stamp};
pub(super) use self::moment::{Moment, TimeParts};
pub(crate) use self::pattern::Pattern;

/// How a file writes its times.
#[derive(Clone, Copy, Default)]
pub(crate) struct TimeForm<'a> {
    /// It may describe the date alone.
    pub pattern: Option<&'a Pattern>,
    pub order: Order,
    pub short: Short,
}

impl TimeForm<'_> {
    pub fn read(self, cell: &str) -> Option<Moment> {
        if let Some(moment) = self.pattern.and_then(|pattern| pattern.read(cell)) {
            return Some(moment);
        }
        let (date, clock) = split(cell);
        let time = match clock {
            Some(clock) => clock::read(clock, !date.is_empty(), self.short)?,
            None => Moment::default(),
        };
        let day = match self.pattern {
            Some(pattern) => (pattern.read(date))
                .or_else(|| pattern.read(date.strip_suffix(['T', 't'])?))
                .filter(|it| !it.parts.clock && !it.parts.offset)?,
            None if date.is_empty() => return clock.map(|_| time),
            None => date::read(date, self.order, clock.is_some())?,
        };
        let parts = TimeParts { clock: time.parts.clock, offset: time.parts.offset, ..day.parts };
        Some(Moment { seconds: day.seconds + time.seconds, parts, ..time })
    }

    /// Whether a cell that cannot be read has a year of fewer than four digits to blame.
    pub fn has_short_year(self, cell: &str) -> bool {
        let date = split(cell).0;
        let Some(pattern) = self.pattern else {
            return looks_like_time(date) && digit_runs(date).all(|number| number.len() <= 2);
        };
        pattern.misses_by_year(cell) || pattern.misses_by_year(date)
    }

    /// Whether a cell is a time under any order and any reading of a short one.
    pub fn may_read(self, cell: &str) -> bool {
        let short = Short::MinutesAndSeconds;
        Order::BOTH.into_iter().any(|order| TimeForm { order, short, ..self }.read(cell).is_some())
    }
}

/// The date, which may be empty, and the clock time if there is one.
fn split(cell: &str) -> (&str, Option<&str>) {
    let start = match cell.find(':') {
        Some(colon) => cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len(),
        None => cell.len(),
    };
    // ISO 8601 lets a clock time after `T` do without colons, though its offset may have one.
    let is_between_digits =
        |&at: &usize| matches!(cell.as_bytes()[at - 1..], [b'0'..=b'9', b'T', b'0'..=b'9', ..]);
    match (1..start).find(is_between_digits) {
        Some(at) => (&cell[..at], Some(&cell[at + 1..])),
        None if start == cell.len() => (cell, None),
        None => {
            let date = cell[..start].trim_end_matches([' ', '_', ',']);
            // After a letter, a T may be the end of a name such as Sat or OCT.
            let bare =
                date.strip_suffix(['T', 't']).filter(|it| !it.ends_with(char::is_alphabetic));
            (bare.map_or(date, |it| it.trim_end_matches([' ', '_', ','])), Some(&cell[start..]))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::moment::DAY;
    use super::*;

    /// 2024-03-01, at midnight in UTC.
    const MARCH: i64 = 1_709_251_200;

    fn read(pattern: Option<&str>, cell: &str) -> Option<(i64, i32)> {
        let pattern = pattern.map(|text| text.parse().unwrap());
        TimeForm { pattern: pattern.as_ref(), ..TimeForm::default() }
            .read(cell)
            .map(|it| (it.seconds, it.nanoseconds))
    }

    #[test]
    fn every_usual_spelling_gives_its_instant() {
        for date in [
            "2024-03-01",
            "2024/3/1",
            "2024.03.01",
            "01/03/2024",
            "1.3.2024",
            "01mar2024",
            "1-Mar-2024",
            "1 March 2024",
            "Mar 1, 2024",
            "2024-W09-5",
            "2024-061",
            "Fri, 01 Mar 2024",
        ] {
            assert_eq!(read(None, date), Some((MARCH, 0)), "{date}");
            for (clock, seconds, nanoseconds) in [
                (" 13:05", 47_100, 0),
                ("T13:05:07.000000001", 47_107, 1),
                (" 1:05:07,25 PM", 47_107, 250_000_000),
                (" 12:30 am", 1800, 0),
                ("T130507Z", 47_107, 0),
                ("T13", 46_800, 0),
                (" 13:05:07 UTC", 47_107, 0),
                ("T13:05:07+02:00[Europe/Helsinki]", 39_907, 0),
                ("T1305-01:30", 52_500, 0),
                (" 00:00:00 +0100", -3600, 0),
                (" 23:59:60", DAY, 0),
                ("T24:00:00.0000000000", DAY, 0),
            ] {
                let cell = format!("{date}{clock}");
                assert_eq!(read(None, &cell), Some((MARCH + seconds, nanoseconds)), "{cell}");
            }
        }
        for cell in ["2024.03.01.", "2024. 3. 1.", "1.3.2024.", "2024.03.01. 0:00"] {
            assert_eq!(read(None, cell), Some((MARCH, 0)), "{cell}");
        }
        assert_eq!(read(None, "20240301T000001"), Some((MARCH + 1, 0)));
        assert_eq!(read(None, "1969-12-31T23:59:59.5"), Some((-1, 500_000_000)));
        assert_eq!(read(None, "25:10:00"), Some((90_600, 0)));
    }

    #[test]
    fn what_is_no_time_is_refused() {
        for cell in [
            "",
            ":",
            "20240301",
            "2024-13",
            "Dec 19",
            "Dec 1999 10:00",
            "Mar 12024",
            "2023-02-29",
            "03/04/24",
            "1 Mar 24",
            "12:60",
            "1:2",
            "13:00 PM",
            "2024-03-01 25:00",
            "2024-03-01 10:00 CET",
            "2024-03-01T10:00:00.0000000001",
            "10:00:00:12",
            "2024-03-01T10:00+25",
            "2024-03-01T10.5",
            "2024-03-01 10:00.5",
            "-00:01:00",
            "é:00",
        ] {
            assert_eq!(read(None, cell), None, "{cell}");
        }
    }

    #[test]
    fn a_pattern_may_describe_all_of_a_time_or_its_date() {
        for (pattern, cell, seconds) in [
            ("%m/%d/%y", "3/1/24", MARCH),
            ("%m/%d/%y", "3/1/24 0:01", MARCH + 60),
            ("%Y%m%d", "20240301", MARCH),
            ("%Y-%m", "2024-03", MARCH),
            ("%d%b%Y:%H:%M:%S", "01MAR2024:00:00:09", MARCH + 9),
            ("%F %I %p %z", "2024-03-01 01 PM +0100", MARCH + DAY / 2),
            ("%M:%S", "01:02", 62),
            ("%s", "17", 17),
            ("%s %z", "17 +0100", 17),
            ("%Y %j %H:%M", "2024 061 00:01", MARCH + 60),
            ("%G-W%V", "2024-W09", MARCH - 4 * DAY),
            ("%Y %U %a", "2024 08 Fri", MARCH),
            ("%Y %U %a", "2024 08 Sat 00:01", MARCH + DAY + 60),
            ("%Y %U %a", "2024 08 FriT00:01", MARCH + 60),
            ("%Y %d %b", "2024 01 OCT 00:01", MARCH + 214 * DAY + 60),
            ("%Y %W", "2024 09", MARCH - 4 * DAY),
            ("%C%y-%m-%d", "1924-03-01", MARCH - 36_525 * DAY),
            ("%F %T", "2024-02-29 23:59:60", MARCH),
            ("%H:%M %p", "01:30 PM", 48_600),
            ("%FT%T%:z[%Q]", "2024-03-01T01:00:00+01:00[Europe/Oslo]", MARCH),
        ] {
            assert_eq!(read(Some(pattern), cell), Some((seconds, 0)), "{cell}");
        }
        assert_eq!(read(Some("%s.%f"), "5.25"), Some((5, 250_000_000)));
        assert_eq!(read(Some("%s%.f"), "-0.25"), Some((-1, 750_000_000)));
    }

    #[test]
    fn a_month_and_a_year_mean_the_first_day() {
        for cell in ["Mar 2024", "march 2024", "MAR2024", "Mar-2024", "2024-03", "03/2024"] {
            assert_eq!(read(None, cell), Some((MARCH, 0)), "{cell}");
        }
    }

    #[test]
    fn every_field_counts_or_is_refused() {
        for pattern in
            ["", "%j %H", "%a %R", "%b %d %R", "%d/%M/%Y", "%Y-W%V", "%R.%f", "%Y-%m %a", "%c", "%"]
        {
            assert!(pattern.parse::<Pattern>().is_err(), "{pattern}");
        }
        for (pattern, cell) in [
            ("%d/%m/%Y", "31/12/99"),
            ("%Y%m%d", "2024111"),
            ("%H%M", "130"),
            ("%F %j", "2024-03-01 062"),
            ("%F %H:%m", "2024-03-01 10:30"),
            ("%a %F", "Mon 2024-03-01"),
            ("%H %p", "13 AM"),
            ("%s %Y", "17 1971"),
            ("%F %Q", "2024-03-01 Europe/Oslo"),
        ] {
            assert_eq!(read(Some(pattern), cell), None, "{cell}");
        }
    }
}
