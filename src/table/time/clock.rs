//! A clock time, and the offset that may follow it.
//!
//! It may be 25:10:00, as timetables have it, or a stopwatch's 1:02.5.

use super::moment::{DAY, Moment, TimeParts};

/// How to read a clock time that has two parts and no date, such as 12:30.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Short {
    #[default]
    HoursAndMinutes,
    MinutesAndSeconds,
}

pub(super) fn read(text: &str, has_date: bool, short: Short) -> Option<Moment> {
    let (digits, rest) = split_while(text, |c| c.is_ascii_digit() || c == ':');
    let (fraction, rest) = match rest.strip_prefix(['.', ',']) {
        Some(rest) => split_while(rest, |c| c.is_ascii_digit()),
        None => ("", rest),
    };
    let (half, zone) = split_while(rest.trim_start(), |c| "apmAPM".contains(c));
    let is_stopwatch = short == Short::MinutesAndSeconds && !has_date && rest.is_empty();
    let [hours, minutes, seconds] = match (numbers(digits)?, fraction) {
        ([Some(minutes), Some(seconds), None], _) if is_stopwatch && seconds < 60 => {
            [minutes / 60, minutes % 60, seconds]
        }
        ([Some(hours), Some(minutes), Some(seconds)], _) => [hours, minutes, seconds],
        ([Some(hours), minutes, None], "") => [hours, minutes.unwrap_or(0), 0],
        _ => return None,
    };
    let hours = match half {
        "" => hours,
        _ if half.eq_ignore_ascii_case("am") => hour_of_day(hours, false)?,
        _ if half.eq_ignore_ascii_case("pm") => hour_of_day(hours, true)?,
        _ => return None,
    };
    let offset = match zone.trim_start() {
        "" => None,
        zone => Some(offset_seconds(zone)?),
    };
    Some(Moment {
        seconds: since_midnight([hours, minutes, seconds], has_date)? - offset.unwrap_or(0),
        nanoseconds: nanoseconds(fraction)?,
        parts: TimeParts { clock: true, offset: offset.is_some(), ..TimeParts::default() },
    })
}

pub(super) fn hour_of_day(hour: i64, is_afternoon: bool) -> Option<i64> {
    (1..=12).contains(&hour).then_some(hour % 12 + if is_afternoon { 12 } else { 0 })
}

/// A leap second is the first of the next minute, as in Unix time. Without a date, the hours may go
/// on past midnight.
pub(super) fn since_midnight([hours, minutes, seconds]: [i64; 3], has_date: bool) -> Option<i64> {
    let is_valid = minutes <= 59 && seconds <= 60 && hours <= u32::MAX.into();
    is_valid.then(|| 3600 * hours + 60 * minutes + seconds).filter(|&it| !has_date || it <= DAY)
}

pub(super) fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

/// Up to three, of which all but the first have two digits. Without colons, that has too.
fn numbers(digits: &str) -> Option<[Option<i64>; 3]> {
    let first = digits.find(':').unwrap_or(2);
    let (first, mut rest) = digits.split_at_checked(first)?;
    let mut numbers = [Some(first.parse::<u32>().ok()?.into()), None, None];
    for number in &mut numbers[1..] {
        if !rest.is_empty() {
            let two;
            (two, rest) = rest.strip_prefix(':').unwrap_or(rest).split_at_checked(2)?;
            *number = Some(two.parse::<u8>().ok()?.into());
        }
    }
    rest.is_empty().then_some(numbers)
}

/// `None` if the digits say more than that.
pub(super) fn nanoseconds(fraction: &str) -> Option<i32> {
    let significant = fraction.trim_end_matches('0');
    let places = 9_usize.checked_sub(significant.len())?;
    Some(significant.parse().unwrap_or(0) * 10_i32.pow(places as u32))
}

/// A name such as CET or IST is refused, for several zones share some of them.
pub(super) fn offset_seconds(zone: &str) -> Option<i64> {
    // A zone in brackets only explains the offset.
    let zone = zone.split_once('[').filter(|_| zone.ends_with(']')).map_or(zone, |parts| parts.0);
    if ["Z", "UTC", "GMT"].iter().any(|name| zone.eq_ignore_ascii_case(name)) {
        return Some(0);
    }
    let digits = zone.strip_prefix(['+', '-', '\u{2212}'])?;
    let [hours, minutes, seconds] = numbers(digits)?.map(|number| number.unwrap_or(0));
    let size = (hours < 24 && minutes < 60).then_some(3600 * hours + 60 * minutes + seconds)?;
    Some(if zone.starts_with('+') { size } else { -size })
}
