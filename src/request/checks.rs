//! What the variables must hold.

use super::wanted::{Role, Wanted};
use crate::study::Timeline;
use crate::study::design::metric::StudyMetric;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::design::variable::floats;
use crate::study::design::variable::{Measured, VariableValues, View};
use crate::{PointId, Side};

/// Why the variables cannot serve.
pub(crate) struct VariableFault {
    /// The number of the variable and the point whose cell is at fault, if one is.
    pub cell: Option<(usize, PointId)>,
    /// With a cell, this goes on from its name.
    pub cause: String,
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
        let last_day = if *timeline == Some(Timeline::Dates) { 1.0 - 1e-9 } else { 0.0 };
        for side in Side::BOTH {
            let is_period = side == Side::T && matches!(wanted.role, Role::Start | Role::End);
            let indices =
                (0..).filter(|index| !is_period || open.binary_search(&(*index as u32)).is_err());
            for (index, &number) in indices.zip(&numbers[side]) {
                let cause = match wanted.role {
                    Role::Span => continue,
                    Role::End if is_period && (number + last_day) * seconds < starts[index] => {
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
