//! Numbers that may be times written without any separator, such as 20240131.

use super::message::{Cause, Remedy};

/// What to tell the user if all `values`, in steps of 10^`exponent`, may be such stamps. It calls
/// them `subject`.
pub(super) fn doubt(
    subject: &str,
    values: impl Iterator<Item = i64>,
    exponent: i16,
) -> Option<Cause> {
    let one = 10_i64.checked_pow((-exponent).try_into().ok()?)?;
    let mut longest = None;
    for value in values {
        longest = longest.max(Some(clock_digits(value / one, value % one != 0)?));
    }
    let example = match longest? {
        0 => "dates such as 20240131",
        2 => "times such as 2024013123, which is '%Y%m%d%H'",
        4 => "times such as 202401312359, which is '%Y%m%d%H%M'",
        6 => "times such as 20240131235959, which is '%Y%m%d%H%M%S%.f'",
        _ => "times such as 20240131235959000, which is '%Y%m%d%H%M%S%f'",
    };
    let cause = Cause::from(format!("{subject} are read as numbers, but may be {example}"));
    Some(cause.remedy(Remedy::DateFormat))
}

/// How many digits follow the date, if this may be a stamp. Only seconds have a fraction.
fn clock_digits(stamp: i64, has_fraction: bool) -> Option<u32> {
    let digits = stamp.checked_ilog10()?.checked_sub(7)?;
    let (date, clock) = (stamp / 10_i64.pow(digits), stamp % 10_i64.pow(digits));
    let hhmmss = match (digits, has_fraction) {
        (0 | 2 | 4, false) | (6, _) => clock * 10_i64.pow(6 - digits),
        (9, false) => clock / 1000,
        _ => return None,
    };
    let [date, clock] = [date, hhmmss].map(|it| (it / 10_000, it / 100 % 100, it % 100));
    matches!((date, clock), ((1900..=2099, 1..=12, 1..=31), (0..=24, 0..=59, 0..=60)))
        .then_some(digits)
}
