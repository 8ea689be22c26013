//! A time as a count of seconds.

use crate::study::calendar::{Date, SECOND};
use crate::study::design::timeline::SECONDS_IN_DAY;

pub(super) const DAY: i64 = SECONDS_IN_DAY as i64;

/// Which parts a time has. With an offset, it counts in UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct TimeParts {
    pub date: bool,
    pub clock: bool,
    pub offset: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Moment {
    /// Since 1970 or, without a date, since midnight. As in Unix time, every day has 86,400.
    pub seconds: i64,
    pub nanoseconds: i32,
    pub parts: TimeParts,
}

impl Moment {
    pub fn in_nanoseconds(self) -> i128 {
        i128::from(self.seconds) * SECOND + i128::from(self.nanoseconds)
    }

    pub(super) fn on(self, date: Date) -> Moment {
        let midnight = date.0 * DAY;
        Moment {
            seconds: midnight + self.seconds,
            parts: TimeParts { date: true, ..self.parts },
            ..self
        }
    }
}
