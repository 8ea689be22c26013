//! What the variables must hold, and notes on values that may not be what was meant.

use std::collections::BTreeSet;

use super::options::Options;
use super::points::{PointColumns, Positions};
use super::strata::lookalikes;
use super::wanted::{Role, Wanted};
use crate::study::design::conditions::StatedCondition;
use crate::study::design::coordinates::floats;
use crate::study::design::metric::StudyMetric;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::design::variable::{Measured, VariableValues, View};
use crate::study::{Amount, Timeline};
use crate::{PointId, Side};

/// Why the variables cannot serve.
pub(crate) struct VariableFault {
    /// The number of the variable and the point whose cell is at fault, if one is.
    pub cell: Option<(usize, PointId)>,
    /// With a cell, this goes on from its name.
    pub cause: String,
}

/// A note for each column with two categories that may be one.
pub(super) fn lookalike_categories(
    wanted: &[Wanted<'_>],
    values: &[VariableValues<'_>],
) -> BTreeSet<String> {
    let note = |(wanted, values): (&Wanted<'_>, &VariableValues<'_>)| {
        let VariableValues::Categories { labels, .. } = values else { return None };
        lookalikes(&format!("in {:?}, the categories", wanted.names[Side::S]), labels)
    };
    wanted.iter().zip(values).filter_map(note).collect()
}

/// Values must be finite but for the ends of a period, a latitude must be one, and a period must not
/// end before it starts.
pub(super) fn require_in_range(
    metric: StudyMetric,
    wanted: &[Wanted<'_>],
    values: &[VariableValues<'_>],
) -> Result<(), VariableFault> {
    let mut starts = Vec::new();
    let longitude = wanted.iter().position(|it| it.role == Role::Distance);
    for (nth, (wanted, values)) in wanted.iter().zip(values).enumerate() {
        let VariableValues::Measured(Measured { positions, timeline, open }) = values else {
            continue;
        };
        let numbers = floats(View::Numbers(positions.sides(), None));
        let is_angle = metric == StudyMetric::GreatCircle && wanted.role == Role::Distance;
        // Dates count days, and the other end of a period may count seconds.
        let seconds = if *timeline == Some(Timeline::Dates) { SECONDS_IN_DAY.into() } else { 1.0 };
        for side in Side::BOTH {
            let is_period = side == Side::T && matches!(wanted.role, Role::Start | Role::End);
            let indices =
                (0..).filter(|index| !is_period || open.binary_search(&(*index as u32)).is_err());
            for (index, &number) in indices.zip(&numbers[side]) {
                let cause = match wanted.role {
                    Role::End if is_period && number * seconds < starts[index] => {
                        "is before the start of its period"
                    }
                    _ if !is_period && !number.is_finite() => "is not finite",
                    _ if is_angle && timeline.is_some() => {
                        "is a time, but a great circle needs degrees"
                    }
                    _ if is_angle && Some(nth) != longitude && number.abs() > 90.0 => {
                        "is no latitude, for it lies beyond 90 degrees; name the longitude first and the latitude second"
                    }
                    _ => continue,
                };
                return Err(VariableFault {
                    cell: Some((nth, PointId::new(side, index))),
                    cause: cause.to_owned(),
                });
            }
        }
        if wanted.role == Role::Start {
            starts = numbers[Side::T].iter().map(|start| start * seconds).collect();
        }
    }
    Ok(())
}

impl PointColumns<'_> {
    /// A note, if some plain distance is on a column whose every time is a midnight. pandas and many
    /// exports store dates so, and their unit is then the second.
    pub(crate) fn doubt_about_days(&self, options: &Options) -> Option<String> {
        let on_column = |condition: &StatedCondition<'_>| match condition {
            StatedCondition::Window { values, window, .. } => {
                may_mean_days(&values.positions, values.timeline, window.amounts())
            }
            _ => false,
        };
        let rules = options.rules;
        let of_position = (rules.window.amounts().chain(self.position_window.amounts()))
            .chain(rules.offset)
            .chain(rules.penalty);
        let note =
            "every time is a midnight, but a plain number counts seconds; write days as \"3d\"";
        (self.conditions.iter().any(on_column)
            || may_mean_days(&self.positions, self.timeline, of_position))
        .then(|| note.to_owned())
    }
}

fn may_mean_days(
    positions: &Positions<'_>,
    timeline: Option<Timeline>,
    mut amounts: impl Iterator<Item = Amount>,
) -> bool {
    let Positions::Decimals { values, exponent } = positions else { return false };
    let steps_in_second = 10_i64.checked_pow(exponent.unsigned_abs().into());
    let day = steps_in_second.and_then(|it| it.checked_mul(SECONDS_IN_DAY.into()));
    matches!(timeline, Some(Timeline::LocalTimes | Timeline::Instants))
        && amounts.any(|it| it.is_number() && it.digits != 0)
        && day.is_some_and(|day| values.iter().all(|side| side.iter().all(|time| time % day == 0)))
}
