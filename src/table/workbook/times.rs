//! A workbook's dates and durations as text: ISO 8601 for a date, and `-25:10:00.5` for the rest.

use jiff::civil::{DateTime, Time, date};
use jiff::{SignedDuration, Span, SpanRelativeTo};

use super::grid::Content;
use crate::table::typing::CellType;

/// What the format of an xlsx cell says that its number is. A time is a count of days.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Shown {
    #[default]
    Number,
    Date,
    /// A clock time with no year. It may hide a date, or have run past midnight.
    Clock,
    /// Such as `[h]:mm`.
    Duration,
}

impl Shown {
    /// The formats that a workbook need not spell out.
    pub fn of_built_in(id: u32) -> Shown {
        match id {
            18..=21 | 32 | 33 | 45 | 47 => Shown::Clock,
            14..=17 | 22 | 27..=36 | 50..=58 => Shown::Date,
            46 => Shown::Duration,
            _ => Shown::Number,
        }
    }

    pub fn of_format(code: &str) -> Shown {
        let code = code.to_ascii_lowercase();
        let (mut characters, mut letters) = (code.chars(), String::new());
        while let Some(character) = characters.next() {
            let mut up_to =
                |end| String::from_iter(characters.by_ref().take_while(|&it| it != end));
            match character {
                // The later sections are for negative numbers, zero and text.
                ';' => break,
                '"' => _ = up_to('"'),
                '[' => {
                    // Other brackets hold a colour, a condition or a locale.
                    let inside = up_to(']');
                    let is_only = |unit| inside.chars().all(|it| it == unit);
                    if !inside.is_empty() && ['h', 'm', 's'].into_iter().any(is_only) {
                        return Shown::Duration;
                    }
                }
                // Each makes the next character a literal or a filler.
                '\\' | '_' | '*' => _ = characters.next(),
                other => letters.push(other),
            }
        }
        match letters {
            _ if letters.contains(['h', 's']) && !letters.contains('y') => Shown::Clock,
            _ if letters.contains(['d', 'm', 'y']) => Shown::Date,
            _ => Shown::Number,
        }
    }
}

/// A number of an xlsx cell. As a count of days, a float holds milliseconds and no more.
pub(super) fn of_serial(days: f64, shown: Shown, counts_from_1904: bool) -> Content {
    /// A clock time that has run on for more days than this is on a date.
    const LONGEST_CLOCK: f64 = 1000.0;
    /// Past the year 9999, a spreadsheet shows no date either.
    const MOST_DAYS: f64 = 3e6;
    let length = SignedDuration::from_millis((days * 86_400_000.0).round() as i64);
    let text = match shown {
        Shown::Number => None,
        _ if !days.is_finite() || days.abs() > MOST_DAYS => None,
        Shown::Duration => Some(clock_text(length)),
        Shown::Clock if days < LONGEST_CLOCK => Some(clock_text(length)),
        _ if days.abs() < 1.0 => Some(clock_text(length)),
        _ => date_text(length, counts_from_1904),
    };
    text.map_or_else(|| Content::number(days), |text| Content::of(CellType::Time, text))
}

fn date_text(since_epoch: SignedDuration, counts_from_1904: bool) -> Option<String> {
    let epoch = match since_epoch.as_hours() / 24 {
        _ if counts_from_1904 => date(1904, 1, 1),
        // Excel counts a leap day that 1900 did not have. As a position, it is refused.
        60 => return Some("1900-02-29".to_owned()),
        1..60 => date(1899, 12, 31),
        _ => date(1899, 12, 30),
    };
    let moment = DateTime::from(epoch).checked_add(since_epoch).ok()?;
    Some(match moment.millisecond() {
        _ if moment.time() == Time::midnight() => moment.date().to_string(),
        0 => moment.to_string(),
        _ => format!("{moment:.3}"),
    })
}

/// A date, or a duration such as `P1DT1H`. One of months has no length, and stays text.
pub(super) fn of_iso(text: &str) -> Content {
    if !text.trim_start_matches('-').starts_with('P') {
        return Content::of(CellType::Time, text);
    }
    let length =
        text.parse().and_then(|it: Span| it.to_duration(SpanRelativeTo::days_are_24_hours()));
    length.map_or_else(|_| Content::text(text), |it| Content::of(CellType::Time, clock_text(it)))
}

fn clock_text(length: SignedDuration) -> String {
    let (sign, size) = (if length.is_negative() { "-" } else { "" }, length.unsigned_abs());
    let (hours, minutes, seconds) =
        (size.as_secs() / 3600, size.as_secs() / 60 % 60, size.as_secs() % 60);
    let fraction = format!(".{:09}", size.subsec_nanos());
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{hours:02}:{minutes:02}:{seconds:02}{fraction}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_letters_that_a_format_acts_on_make_it_a_time() {
        for (shown, codes) in [
            (
                Shown::Number,
                &["General", "0.0E+00", "0 \"days\"", r"0\m", "[Red]0", "0_s", "[$USD] 0"][..],
            ),
            (Shown::Date, &["DD/MM/YYYY", "mmm", "[$-409]d-mmm;@", "yyyy-mm-dd h:mm"]),
            (Shown::Clock, &["h:mm AM/PM", "mm:ss.0", "d hh:mm"]),
            (Shown::Duration, &["[h]:mm", "[MM]:SS", "[Red][s]"]),
        ] {
            codes.iter().for_each(|code| assert_eq!(Shown::of_format(code), shown, "{code}"));
        }
    }

    #[test]
    fn days_count_from_the_workbooks_epoch() {
        for (days, from_1904, text) in [
            (1.0, false, "1900-01-01"),
            (59.0, false, "1900-02-28"),
            (61.0, false, "1900-03-01"),
            (-2.0, false, "1899-12-28"),
            (25_569.5, false, "1970-01-01T12:00:00"),
            (25_569.999_999_999_9, false, "1970-01-02"),
            (24_107.0, true, "1970-01-01"),
        ] {
            assert_eq!(of_serial(days, Shown::Date, from_1904).text, text);
        }
    }
}
