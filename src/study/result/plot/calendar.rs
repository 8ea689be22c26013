//! Ticks at round times, with the standard library alone.

use crate::study::design::timeline::{SECONDS_IN_DAY, Timeline};

/// Times are in nanoseconds.
pub(crate) const SECOND: i128 = 1_000_000_000;
pub(crate) const DAY: i128 = SECONDS_IN_DAY as i128 * SECOND;
const MOST_STEPS: i128 = 6;

/// Each tick's time and its label, from `low` to `high`.
pub(super) fn ticks(timeline: Timeline, low: i128, high: i128) -> Vec<(i128, String)> {
    let least = if timeline == Timeline::Dates { DAY } else { 1 };
    let suits = |step: &i128| *step >= least && high - low <= MOST_STEPS * step;
    let within = |tick: &(i128, String)| (low..=high).contains(&tick.0);
    let fractions = round_numbers().take_while(|&step| step < SECOND);
    let seconds = [1, 2, 5, 10, 15, 30].into_iter().flat_map(|it| [it, 60 * it]);
    let hours = [1, 2, 3, 6, 12, 24, 48, 168, 336].map(|hours| 3600 * hours);
    let steps = fractions.chain(seconds.chain(hours).map(|seconds| seconds * SECOND));
    let step = match timeline {
        // Long durations have no months, and go by round numbers of hours.
        Timeline::ClockTimes => steps
            .filter(suits)
            .min()
            .or_else(|| round_numbers().map(|it| it * 3600 * SECOND).find(suits)),
        _ => steps.filter(suits).min(),
    };
    if let Some(step) = step {
        let times = (0..=MOST_STEPS + 1).map(|nth| (low.div_euclid(step) + nth) * step);
        return times.map(|time| (time, label(timeline, time, step))).filter(within).collect();
    }

    let mut steps = [1, 2, 3, 6].into_iter().chain(round_numbers().map(|years| 12 * years));
    let step = steps.find(|months| suits(&(months * 31 * DAY))).expect("the steps have no end");
    let tick = |month: i128| {
        let text = date(first_day_of(month) * DAY);
        let unwanted = if step < 12 { "-01" } else { "-01-01" };
        (first_day_of(month) * DAY, text[..text.len() - unwanted.len()].to_owned())
    };
    let first = month_of(low.div_euclid(DAY)).div_euclid(step);
    (first..=first + MOST_STEPS + 1).map(|nth| tick(nth * step)).filter(within).collect()
}

/// 1, 2, 5, 10, 20 and so on.
fn round_numbers() -> impl Iterator<Item = i128> {
    (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i128.pow(power)))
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

pub(crate) fn date(time: i128) -> String {
    let day = time.div_euclid(DAY);
    let month = month_of(day);
    let (year, in_year) = (month.div_euclid(12), month.rem_euclid(12) + 1);
    format!("{year:04}-{in_year:02}-{:02}", day - first_day_of(month) + 1)
}

/// Months count from January of the year 0, and days from the start of 1970.
fn first_day_of(month: i128) -> i128 {
    const DAYS_FROM_MARCH: [i128; 12] = [0, 31, 61, 92, 122, 153, 184, 214, 245, 275, 306, 337];
    const DAYS_BEFORE_1970: i128 = 719_468;
    // A year that starts in March ends with its leap day.
    let (year, in_year) = ((month - 2).div_euclid(12), (month - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + DAYS_FROM_MARCH[in_year as usize] - DAYS_BEFORE_1970
}

fn month_of(day: i128) -> i128 {
    // Four centuries have 4,800 months and 146,097 days, so this is off by at most one.
    let rough = 1970 * 12 + (day * 4800).div_euclid(146_097);
    (rough - 1..=rough + 1).rfind(|&month| first_day_of(month) <= day).unwrap_or(rough)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(feature = "table")]
    #[test]
    fn dates_agree_with_jiff() {
        for day in (-719_000..2_900_000).step_by(97).chain(19_700..19_800) {
            let instant = jiff::Timestamp::from_second(day * 86_400).unwrap();
            assert_eq!(date(i128::from(day) * DAY), instant.to_string()[..10]);
        }
    }

    #[test]
    fn ticks_are_round_at_every_scale() {
        use Timeline::{ClockTimes, Dates, Instants};
        // The leap day of 2024.
        let (day, hour) = (19_782 * DAY, 3600 * SECOND);
        for (timeline, low, length, labels) in [
            (Dates, day, 0, "2024-02-29"),
            (Dates, day, DAY, "2024-02-29 2024-03-01"),
            (Dates, day, 100 * DAY, "2024-03 2024-04 2024-05 2024-06"),
            (Dates, day, 3000 * DAY, "2026 2028 2030 2032"),
            (Instants, day - hour, 2 * hour, "23:00 23:30 2024-02-29 00:30 01:00"),
            (Instants, day + hour, 2, "01:00:00 01:00:00.000000001 01:00:00.000000002"),
            (ClockTimes, -SECOND, 2 * SECOND, "-00:00:01 -00:00:00.5 00:00:00 00:00:00.5 00:00:01"),
            (ClockTimes, 0, 2100 * hour, "00:00 500:00 1000:00 1500:00 2000:00"),
        ] {
            let found: Vec<_> =
                ticks(timeline, low, low + length).into_iter().map(|it| it.1).collect();
            assert_eq!(found.join(" "), labels);
        }
    }
}
