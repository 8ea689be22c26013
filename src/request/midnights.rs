//! Dates that are stored as times, as pandas and many exports have them. Their unit is the second.

use super::options::Options;
use super::points::{PointColumns, Positions};
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::{Rules, Timeline};

impl PointColumns<'_> {
    /// A note, if some plain distance is on a column whose every time is a midnight.
    pub(crate) fn doubt_about_days(&self, options: &Options) -> Option<String> {
        let windows = self.further.iter().flat_map(|further| &further.windows);
        let on_columns = windows.map(|it| (&it.values.positions, it.values.timeline, it.ends));
        let on_position =
            [options.rules, self.position_window].map(|it| (&self.positions, self.timeline, it));
        let note =
            "every time is a midnight, but a plain number counts seconds; write days as \"3d\"";
        on_columns.chain(on_position).any(may_mean_days).then(|| note.to_owned())
    }
}

fn may_mean_days(
    (positions, timeline, mut rules): (&Positions<'_>, Option<Timeline>, Rules),
) -> bool {
    let Positions::Decimals { values, exponent } = positions else { return false };
    let mut amounts = rules.amounts_mut().into_iter().filter_map(|(_, amount)| *amount);
    let steps_in_second = 10_i64.checked_pow(exponent.unsigned_abs().into());
    let day = steps_in_second.and_then(|it| it.checked_mul(SECONDS_IN_DAY.into()));
    matches!(timeline, Some(Timeline::LocalTimes | Timeline::Instants))
        && amounts.any(|it| it.is_number() && it.digits != 0)
        && day.is_some_and(|day| values.iter().all(|side| side.iter().all(|time| time % day == 0)))
}
