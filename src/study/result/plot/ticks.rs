//! Ticks at round times, which are in nanoseconds.

use crate::study::calendar::{DAY, Date, SECOND, date, label};
use crate::study::design::timeline::Timeline;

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
        let time = i128::from(Date::first_of(month as i64).0) * DAY;
        let text = date(time);
        let unwanted = if step < 12 { "-01" } else { "-01-01" };
        (time, text[..text.len() - unwanted.len()].to_owned())
    };
    let first = i128::from(Date(low.div_euclid(DAY) as i64).month_count()).div_euclid(step);
    (first..=first + MOST_STEPS + 1).map(|nth| tick(nth * step)).filter(within).collect()
}

/// 1, 2, 5, 10, 20 and so on.
fn round_numbers() -> impl Iterator<Item = i128> {
    (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i128.pow(power)))
}

#[cfg(test)]
mod tests {
    use super::*;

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
