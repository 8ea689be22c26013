//! How the differences in several columns make one cost.

use super::any_space::AnySpace;
use super::condition::Condition;
use super::floats::FloatCosts;
use super::space::{Column, Metric, cost_bits, extremes};
use crate::model::Demands;
use crate::model::survey::{Survey, common_grid};
use crate::{Error, PointId, Points, Position, Side};

/// What a pair costs, and the most that it may.
#[derive(Clone, Debug)]
pub(crate) struct Costs<'a, P> {
    /// There is at least one, and every value is finite.
    pub columns: Vec<Column<'a, P>>,
    pub metric: Metric,
    pub radius: Option<Radius>,
    /// The diameter of a sphere on which all points lie, if a cost is the arc between two.
    pub sphere: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Radius {
    /// The [code](crate::exact::LengthCode) of the greatest cost.
    Cost(u64),
    /// Between integers, the greatest sum of terms. This can stand for a radius that is not whole.
    Sum(u128),
}

pub(crate) fn require_finite<P: Position>(column: Column<'_, P>) -> Result<(), Error> {
    for side in Side::BOTH {
        if let Some(index) = column[side].iter().position(|value| !value.is_finite()) {
            return Err(Error::NotFinite { point: PointId { side, index } });
        }
    }
    Ok(())
}

impl<P: Position> Costs<'_, P> {
    /// On a line the radius is added to the `conditions` instead.
    pub(super) fn space(
        &self,
        conditions: &mut Vec<Condition>,
        demands: Demands,
        float_costs: FloatCosts,
    ) -> Result<AnySpace<'static>, Error> {
        // A constant column adds nothing to any cost.
        let mut columns = self.columns.clone();
        columns.retain(|&column| extremes(column).is_some_and(|[low, high]| low < high));
        let line = match columns[..] {
            [] => self.columns[0],
            [only] if self.metric != Metric::Squared && self.sphere.is_none() => only,
            // On a sphere the places count, and not only their differences.
            _ if self.sphere.is_some() => {
                return Ok(AnySpace::Floats(float_costs.space(&self.columns)));
            }
            _ if P::IS_FLOAT => return Ok(AnySpace::Floats(float_costs.space(&columns))),
            _ => {
                return AnySpace::of_integers(
                    &columns,
                    self.metric,
                    self.most_sum(),
                    (demands, float_costs.bits),
                );
            }
        };
        conditions.extend(self.radius_code().map(|code| {
            let is_beyond = |from: P, to: P| match P::IS_FLOAT {
                // As on several columns, it is the rounded difference that counts.
                true => to.nearest_float() - from.nearest_float() > f64::from_bits(code),
                false => !from.reaches(to, code),
            };
            Condition::around(line, |s, t| is_beyond(t, s), is_beyond)
        }));
        let [s, t] = Side::BOTH.map(|side| Survey::of(side, &Points::new(line[side])));

        Ok(AnySpace::line(line, common_grid::<P>(&[s?, t?], demands)))
    }

    pub(super) fn in_floats(&self, has_lots: bool) -> FloatCosts {
        FloatCosts {
            metric: self.metric,
            radius: self.radius_code().filter(|_| P::IS_FLOAT).map(f64::from_bits),
            sphere: self.sphere,
            bits: cost_bits(self.columns[0].iter().map(|side| side.len()).sum(), has_lots),
        }
    }

    fn radius_code(&self) -> Option<u64> {
        self.radius.map(|radius| match radius {
            Radius::Cost(code) => code,
            Radius::Sum(sum) => {
                let cost = if self.metric == Metric::Euclidean { sum.isqrt() } else { sum };
                cost.try_into().unwrap_or(u64::MAX)
            }
        })
    }

    fn most_sum(&self) -> Option<u128> {
        self.radius.map(|radius| match radius {
            Radius::Cost(cost) if self.metric == Metric::Euclidean => u128::from(cost).pow(2),
            Radius::Cost(cost) => cost.into(),
            Radius::Sum(sum) => sum,
        })
    }
}
