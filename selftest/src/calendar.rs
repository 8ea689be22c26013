//! Writes known times in the notations that the docs list, with a calendar of its own.

use crate::choices::Choices;

pub(crate) const SECOND: i128 = 1_000_000_000;
pub(crate) const DAY: i128 = 86_400 * SECOND;

const MONTHS: &str =
    "January February March April May June July August September October November December";
const WEEKDAYS: &str = "Mon Tue Wed Thu Fri Sat Sun";

/// Dates that need no pattern. The last six leave open whether the day is first.
#[rustfmt::skip]
const DATES: [&str; 16] = [
    "%Y-%m-%d", "%Y/%-m/%-d", "%Y.%m.%d.", "%-d %b %Y", "%d%b%Y", "%B %-d, %Y", "%a, %d %b %Y", "%G-W%V-%u",
    "%Y-%j", "%-d-%b-%Y", "%d/%m/%Y", "%-d.%-m.%Y", "%d-%m-%Y", "%m/%d/%Y", "%-m/%-d/%Y", "%m-%d-%Y",
];
/// Those that do.
#[rustfmt::skip]
const ODD_DATES: [&str; 10] = [
    "%Y%m%d", "%m/%d/%y", "%y|%m|%d", "%C%y-%m-%d", "%d/%m/%Y", "%j of %Y", "%Y %U %w", "%Y %W %a", "%G %V %u", "%d %B %Y (%a)",
];
const CLOCKS: [&str; 6] =
    ["%H:%M:%S", "%H:%M", "%-H:%M:%S%.f", "%-I:%M %p", "%I:%M:%S%.f %p", "%H:%M:%S%.f"];

/// How a column writes its times.
#[derive(Debug)]
pub(crate) struct Notation {
    pub date: Option<&'static str>,
    pub clock: Option<&'static str>,
    between: &'static str,
    pub zone: Option<&'static str>,
    /// What `--date-format` is given.
    pub pattern: Option<String>,
}

/// A date and a time of day in some zone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Time {
    year: i128,
    pub month: i128,
    pub day: i128,
    since_midnight: i128,
    offset_minutes: i128,
}

impl Notation {
    pub fn of(choices: &mut Choices<'_>) -> Notation {
        let (usual, odd) = (choices.pick(&DATES), choices.at_times(3, &ODD_DATES));
        let (clock, between) = (choices.pick(&CLOCKS), choices.pick(&[" ", "T", " ", ", "]));
        let (date, clock) = match choices.below(4) {
            0 => (Some(odd.unwrap_or(usual)), None),
            1 => (None, Some(clock)),
            _ => (Some(odd.unwrap_or(usual)), Some(clock)),
        };
        let zone =
            choices.at_times(3, &["Z", " UTC", "%:z", " %z"]).filter(|_| date.and(clock).is_some());
        let mut notation = Notation { date, clock, between, zone, pattern: None };
        // A pattern may describe all of a time, or its date alone.
        notation.pattern = match (choices.one_in(2), odd.and(date)) {
            (true, _) if zone.is_none_or(|it| it.contains('%')) => Some(notation.whole()),
            (_, date) => date.map(str::to_owned),
        };
        notation
    }

    fn whole(&self) -> String {
        let between = self.date.and(self.clock).map(|_| self.between);
        [self.date, between, self.clock, self.zone].into_iter().flatten().collect()
    }

    /// Whether only a day above 12 can show which of its numbers is the day.
    pub fn is_open(&self) -> bool {
        self.pattern.is_none() && self.date.is_some_and(|date| DATES[10..].contains(&date))
    }

    /// A time that has nothing which this notation would drop.
    pub fn time(&self, choices: &mut Choices<'_>) -> Time {
        let has = |part: &str| self.whole().contains(part);
        let far =
            choices.pick(&[2024, 1999, 2000, 1970, 1969, 1900, 2100, 1700, 2260, 2068, 2020, 2021]);
        let year = if has("%y") && !has("%C") { far.clamp(1969, 2068) } else { far };
        let month = choices.pick(&[3, 1, 12, 2, 1, 12, 2, 4, 5, 6, 7, 8, 9, 10, 11]);
        let day = 1 + choices
            .pick(&[0, 30, 28, 1, 2, 6, 11, 12, 20, 27, 29])
            .min(days_in(year, month) - 1);
        let hours = choices.pick(&[0, 12, 1, 11, 13, 23, 9]);
        let [minutes, seconds] = [(); 2].map(|()| choices.below(60) as i128);
        let fraction = choices.pick(&[0, 500_000_000, 1_000_000, 999_000_000, 1, 123_456_789]);
        let minute = (60 * hours + minutes) * 60 * SECOND;
        let parts = [(":%M", minute), ("%S", seconds * SECOND), ("%.f", fraction)];
        let offset = choices.pick(&[0, 60, -300, 330, -30, 765]);
        Time {
            year,
            month,
            day,
            since_midnight: parts.into_iter().filter(|(part, _)| has(part)).map(|(_, it)| it).sum(),
            offset_minutes: if has("z") { offset } else { 0 },
        }
    }

    /// In nanoseconds, from 1970 or else from midnight.
    pub fn value(&self, time: Time) -> i128 {
        let days = if self.date.is_some() { time.days() } else { 0 };
        days * DAY + time.since_midnight - time.offset_minutes * 60 * SECOND
    }

    pub fn text(&self, time: Time) -> String {
        time.written(&self.whole())
    }
}

fn days_in(year: i128, month: i128) -> i128 {
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    [31, 28 + i128::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month as usize - 1]
}

/// From 1970 to the start of a year.
fn days_before(year: i128) -> i128 {
    let length = |year| 337 + days_in(year, 2);
    (1970..year).map(length).sum::<i128>() - (year..1970).map(length).sum::<i128>()
}

impl Time {
    /// So many nanoseconds from the start of 1970, in a year from 1900.
    pub fn at(value: i128) -> Time {
        let (days, since_midnight) = (value.div_euclid(DAY), value.rem_euclid(DAY));
        let mut time = Time {
            year: 1900,
            month: 1,
            day: days - days_before(1900) + 1,
            since_midnight,
            offset_minutes: 0,
        };
        while time.day > days_in(time.year, time.month) {
            time.day -= days_in(time.year, time.month);
            (time.year, time.month) = (time.year + time.month / 12, time.month % 12 + 1);
        }
        time
    }

    fn days(self) -> i128 {
        days_before(self.year)
            + (1..self.month).map(|it| days_in(self.year, it)).sum::<i128>()
            + self.day
            - 1
    }

    /// As `strftime` would write it.
    pub fn written(self, pattern: &str) -> String {
        let (days, seconds) = (self.days(), self.since_midnight / SECOND);
        // 1970 began on a Thursday, and an ISO week belongs to the year of its Thursday.
        let (day_of_year, from_monday) = (days - days_before(self.year), (days + 3).rem_euclid(7));
        let thursday = days - from_monday + 3;
        let iso_year = self.year - 1
            + (0..2).filter(|it| days_before(self.year + it) <= thursday).count() as i128;
        let from_sunday = (from_monday + 1) % 7;
        let numbers = [
            ('Y', self.year, 4),
            ('C', self.year / 100, 2),
            ('y', self.year % 100, 2),
            ('m', self.month, 2),
            ('d', self.day, 2),
            ('j', day_of_year + 1, 3),
            ('G', iso_year, 4),
            ('V', (thursday - days_before(iso_year)) / 7 + 1, 2),
            ('U', (day_of_year + 7 - from_sunday) / 7, 2),
            ('W', (day_of_year + 7 - from_monday) / 7, 2),
            ('u', from_monday + 1, 1),
            ('w', from_sunday, 1),
            ('H', seconds / 3600, 2),
            ('I', (seconds / 3600 + 11) % 12 + 1, 2),
            ('M', seconds / 60 % 60, 2),
            ('S', seconds % 60, 2),
        ];
        let name =
            |names: &'static str, nth: i128| names.split(' ').nth(nth as usize).unwrap_or_default();
        let (month, size) = (name(MONTHS, self.month - 1), self.offset_minutes.abs());
        let offset = format!(
            "{}{:02}:{:02}",
            if self.offset_minutes < 0 { '-' } else { '+' },
            size / 60,
            size % 60
        );
        let fraction = format!(".{:09}", self.since_midnight % SECOND);
        let texts = [
            ("%B", month),
            ("%b", &month[..3]),
            ("%a", name(WEEKDAYS, from_monday)),
            ("%p", if seconds < 12 * 3600 { "AM" } else { "PM" }),
            ("%.f", fraction.trim_end_matches('0').trim_end_matches('.')),
            ("%:z", &offset),
            ("%z", &offset.replace(':', "")),
        ];
        let text =
            texts.iter().fold(pattern.to_owned(), |text, (code, part)| text.replace(code, part));
        numbers.iter().fold(text, |text, &(letter, number, width)| {
            let padded = text.replace(&format!("%{letter}"), &format!("{number:0width$}"));
            padded.replace(&format!("%-{letter}"), &number.to_string())
        })
    }
}
