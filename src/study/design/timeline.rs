//! Positions that are times.

/// What kind of times a study's positions are. Each counts from the start of 1970, or of its day.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Rules, Study, Timeline};
///
/// let study = Study::decimals(Points::new(&[0, 9000]), Points::new(&[60, 9061]), 0);
/// let rules = Rules::new().within("1min".parse()?);
/// assert!(study.timeline(Timeline::Instants).rules(rules)?.solve()?.pairs().eq([(0, 0)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Timeline {
    /// Days.
    Dates,
    /// Seconds, on a clock that has no zone.
    LocalTimes,
    /// Seconds, in UTC.
    Instants,
    /// Seconds, with no date.
    ClockTimes,
}

pub(crate) const SECONDS_IN_DAY: u32 = 86_400;

impl Timeline {
    /// What its positions and distances count: `days` or `seconds`.
    pub fn unit(self) -> &'static str {
        if self == Timeline::Dates { "days" } else { "seconds" }
    }
}
