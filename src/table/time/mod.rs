//! A cell to a [`moment`]: a [`date`], a [`clock`] time or both, or else whatever a pattern says.

mod clock;
mod date;
mod moment;

use jiff::fmt::strtime;

pub(super) use self::clock::Short;
pub(super) use self::date::Order;
pub(super) use self::moment::{DAY, Moment, TimeParts};

/// How a file writes its times.
#[derive(Clone, Copy, Default)]
pub(super) struct TimeForm<'a> {
    /// As for `strptime`. It may describe the date alone.
    pub pattern: Option<&'a str>,
    pub order: Order,
    pub short: Short,
}

impl TimeForm<'_> {
    pub fn read(self, cell: &str) -> Option<Moment> {
        let by_pattern = |text| by_pattern(self.pattern?, text);
        if let Some(moment) = by_pattern(cell) {
            return Some(moment);
        }
        let (date, clock) = split(cell);
        let moment = match clock {
            Some(clock) => clock::read(clock, !date.is_empty(), self.short)?,
            None => Moment::default(),
        };
        match self.pattern {
            Some(_) => {
                let day = by_pattern(date).filter(|day| !day.parts.clock && !day.parts.offset)?;
                let parts = TimeParts { date: true, ..moment.parts };
                Some(Moment { seconds: day.seconds + moment.seconds, parts, ..moment })
            }
            None if date.is_empty() => clock.map(|_| moment),
            None => date::read(date, self.order, clock.is_some()).map(|date| moment.on(date)),
        }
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
        None => (cell[..start].trim_end_matches([' ', 'T', 't', '_', ',']), Some(&cell[start..])),
    }
}

fn by_pattern(pattern: &str, text: &str) -> Option<Moment> {
    let mut fields = strtime::parse(pattern, text).ok()?;
    if let Some(instant) = fields.timestamp() {
        let parts = TimeParts { date: true, clock: true, offset: true };
        let nanoseconds = instant.subsec_nanosecond();
        return Some(Moment { seconds: instant.as_second(), nanoseconds, parts });
    }
    // A zone's name is of no use without its rules.
    if fields.iana_time_zone().is_some() && fields.offset().is_none() {
        return None;
    }
    // Only `to_time` applies AM and PM, but it makes up a midnight where there is no hour.
    let hour = fields.hour().map(|hour| fields.to_time().map_or(hour, |time| time.hour()));
    let clock = [hour, fields.minute(), fields.second()];
    let offset = fields.offset().map(|offset| i64::from(offset.seconds()));
    let moment = Moment {
        seconds: clock.iter().fold(0, |sum, part| 60 * sum + i64::from(part.unwrap_or(0)))
            - offset.unwrap_or(0),
        nanoseconds: fields.subsec_nanosecond().unwrap_or(0),
        parts: TimeParts { date: false, clock: clock != [None; 3], offset: offset.is_some() },
    };
    if fields.month().is_some() && fields.day().is_none() {
        fields.set_day(Some(1)).ok()?;
    }
    let has_no_date = (fields.year(), fields.month(), fields.day()) == (None, None, None);
    match fields.to_date() {
        Ok(date) => Some(moment.on(date)),
        Err(_) => Some(moment).filter(|moment| has_no_date && moment.parts.clock),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 2024-03-01, at midnight in UTC.
    const MARCH: i64 = 1_709_251_200;

    fn read(pattern: Option<&str>, cell: &str) -> Option<(i64, i32)> {
        TimeForm { pattern, ..TimeForm::default() }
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
            "2024-03",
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
        ] {
            assert_eq!(read(Some(pattern), cell), Some((seconds, 0)), "{cell}");
        }
        assert_eq!(read(Some("%b %d %H:%M"), "Mar 1 10:00"), None);
    }
}
