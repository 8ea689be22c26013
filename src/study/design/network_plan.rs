//! A study that is off the line, as one problem for the network solver, from which each stratum's is cut.

use super::aim::Aim;
use super::amount::{Amount, AmountUnit, scaled};
use super::conditions::{ExactCondition, StatedCondition};
use super::coordinates::{CoordinateValues, Coordinates, require_like_spreads};
use super::costs::{CostNotation, StatedCosts};
use super::metric::{ArcUnit, StudyMetric};
use super::sides::{AnySides, with_sides};
use super::spread::in_own_units;
use super::study::Study;
use super::timeline::Timeline;
use super::variable::View;
use super::window::ExactWindow;
use crate::exact::{FloatSum, FromTotal, LengthCode, Sealed, Total};
use crate::model::network::{Condition, Costs, Meaning, Network, Radius, require_finite};
use crate::model::random::Lots;
use crate::model::{Demands, Progress, Terms, Tuning};
use crate::study::distance::Distance;
use crate::study::error::{BadRule, StratumError, StudyError};
use crate::{Algorithm, Error, Position, Problem, Side};

#[derive(Clone, Debug)]
pub(crate) struct NetworkPlan<'a> {
    pub network: Network<'a>,
    costs: Option<&'a StatedCosts<'a>>,
    /// Any radius comes last.
    pub conditions: Vec<ExactCondition<'a>>,
    /// In the unit of a distance.
    pub radius: Option<Amount>,
    pub aim: Aim,
    /// What a distance counts, if that has a name.
    pub unit: Option<&'static str>,
    /// A cost of 1 stands for ten to this power.
    exponent: i16,
    is_exact: bool,
}

impl<'a> NetworkPlan<'a> {
    /// `position` has the points as they are matched, with their bounds.
    pub fn new(
        study: &Study<'a>,
        position: AnySides<'_>,
        position_window: Option<ExactWindow>,
        notes: &mut Vec<String>,
        progress: &Progress<'_>,
    ) -> Result<NetworkPlan<'a>, StudyError> {
        if !matches!(study.algorithm, Algorithm::Sweep | Algorithm::Network) {
            let cause =
                "must be sweep or network with costs, a metric, a radius or further columns";
            return Err(BadRule::of("algorithm", cause).into());
        }
        let refused = |error| match error {
            Error::Cancelled => StudyError::Cancelled,
            _ => StudyError::Refused(StratumError {
                label: String::new(),
                points: position.sizes(),
                error,
            }),
        };
        // The position must be sound even if only a window uses it.
        with_sides!(position, |it| Problem::new(it.points[Side::S], it.points[Side::T]).map(drop))
            .map_err(refused)?;
        let views = Vec::from_iter(study.on.iter().map(|it| it.view(position, study.timeline)));
        let units = Units { views: &views, study };
        let (penalty, radius) = (units.penalty()?, units.radius()?);
        if let Some(costs) = study.costs {
            let (conditions, spans) = exact_conditions(study, position, position_window)?;
            let (aim, exponent) =
                (Aim::of(study.rules, study.are_demands_soft(), penalty, radius), costs.exponent());
            let meaning = Meaning {
                sign: if study.rules.maximize { -1.0 } else { 1.0 },
                radius: radius.map_or(f64::INFINITY, |it| it.in_steps(exponent).to_f64()),
                are_rounded: costs.notation == CostNotation::Printed,
            };
            let terms = (aim.in_steps(exponent).demands(None)?, Tuning::FASTEST);
            let network = with_sides!(position, |it| Network::of_matrix(
                &it.points,
                (costs.matrix.clone(), meaning),
                spans,
                terms
            ));
            let (network, costs) = (network.map_err(refused)?, Some(costs));
            return Ok(NetworkPlan {
                network,
                costs,
                conditions,
                radius,
                aim,
                unit: None,
                exponent,
                is_exact: true,
            });
        }
        require_like_spreads(study, &views)?;

        // As on the line, one more decimal place is always enough for a penalty.
        let needs_finer = |exponent| penalty.is_some_and(|it| it.steps(exponent).1);
        let coordinates =
            Coordinates::new(study, &views, needs_finer, notes, progress).map_err(refused)?;
        let (exponent, is_exact) = coordinates.scale_of_costs();

        let (mut conditions, spans) = exact_conditions(study, position, position_window)?;
        progress.poll().map_err(refused)?;
        let widths = study.on.iter().zip(&views).map(|(variable, &view)| {
            let window = conditions.iter().find(|it| it.stated.is_window_on(variable))?.window?;
            if let View::Numbers(values, _) = view { window.longest(values) } else { None }
        });
        let of_windows =
            widths.collect::<Option<Vec<_>>>().and_then(|it| coordinates.cost_across(&it));
        let limit = radius.into_iter().chain(of_windows).min_by(|a, b| a.compare(*b));
        let aim = Aim::of(study.rules, study.are_demands_soft(), penalty, limit);
        let demands = match is_exact {
            true => aim.demands(Some(exponent))?,
            false => aim.in_floats(coordinates.noise, |it| scaled(it, -exponent)).demands(None)?,
        };
        let mut network = coordinates.network(position, spans, radius, demands).map_err(refused)?;
        network.refuses_blur = !study.is_case;
        // On one column the solver makes a condition of the radius. One with no limit is none.
        if let Some(last) = conditions.pop_if(|it| matches!(it.stated, StatedCondition::Radius(_)))
        {
            let numbers = last.numbers.start..network.conditions.len();
            conditions.extend(radius.map(|_| ExactCondition { numbers, ..last }));
        }
        Ok(NetworkPlan {
            network,
            costs: None,
            conditions,
            radius,
            aim,
            unit: units.name(),
            exponent,
            is_exact,
        })
    }

    /// The distance of a pair that is in reach.
    pub fn distance(&self, s: usize, t: usize) -> Distance {
        if let Some(costs) = self.costs.filter(|it| !matches!(it.notation, CostNotation::Steps(_)))
        {
            return Distance::Float(costs.cell((s, t)));
        }
        match self.is_exact {
            true => self.total([(s, t)].into_iter(), std::iter::empty()),
            false => Distance::Float(self.in_units(self.network.true_cost(s, t))),
        }
    }

    pub fn largest_distance(
        &self,
        pairs: impl Iterator<Item = (usize, usize)>,
    ) -> Option<Distance> {
        if let Some(costs) = self.costs {
            let order =
                |&pair: &_| (costs.cell(pair).key(), costs.decimal(pair).map(|it| it.digits));
            return pairs.max_by_key(order).map(|(s, t)| self.distance(s, t));
        }
        // Floats that are not negative are in the order of their bits.
        let longest = pairs.max_by_key(|&(s, t)| match self.is_exact {
            true => self.network.cost(s, t),
            false => Some(self.network.true_cost(s, t).to_bits().into()),
        });
        longest.map(|(s, t)| self.distance(s, t))
    }

    /// By how much the total distance of some pairs in reach is above that of others.
    pub fn total(
        &self,
        of: impl Iterator<Item = (usize, usize)> + Clone,
        over: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Distance {
        if let Some(costs) = self.costs {
            return costs.total(of, over);
        }
        if !self.is_exact {
            // The grid of all points may be far coarser than those on which the strata were solved.
            let mut sum = FloatSum::new();
            of.for_each(|pair| self.network.add_true_cost(pair, 1.0, &mut sum));
            over.for_each(|pair| self.network.add_true_cost(pair, -1.0, &mut sum));
            return Distance::Float(self.in_units(sum.rounded()));
        }
        let add =
            |sum, (s, t)| sum + Total::of(self.network.cost(s, t).unwrap_or(0).cast_unsigned());
        let excess = of.fold(Total::default(), add) - over.fold(Total::default(), add);
        let digits = u128::from_total(excess.max(Total::default()), self.network.grid());
        Distance::Decimal { digits, exponent: self.exponent }
    }

    /// One of the solver's costs in the user's units.
    pub fn in_units(&self, cost: f64) -> f64 {
        scaled(cost, self.exponent)
    }
}

/// The whole number of 10^(2 × `exponent`) in the square of an amount.
fn squared(amount: Amount, exponent: i16) -> u128 {
    match amount.digits.checked_mul(amount.digits).zip(exponent.checked_mul(2)) {
        Some((digits, step)) => {
            Amount { digits, exponent: 2 * amount.exponent, ..amount }.steps(step).0
        }
        None => scaled(amount.to_f64(), -exponent).powi(2) as u128,
    }
}

/// Each of the study's conditions, and the solver's that stand for them.
fn exact_conditions<'a>(
    study: &Study<'a>,
    position: AnySides<'_>,
    position_window: Option<ExactWindow>,
) -> Result<(Vec<ExactCondition<'a>>, Vec<Condition>), BadRule> {
    let on_position = position_window.map(|_| &StatedCondition::PositionWindow);
    let (stated, mut spans) = (on_position.into_iter().chain(study.conditions), Vec::new());
    let exact = stated.map(|it| {
        it.add_to(&mut spans, position, position_window, study.uncounted, study.are_floats_printed)
    });
    Ok((exact.collect::<Result<_, _>>()?, spans))
}

impl Coordinates {
    /// The solver's problem. `sides` give the bounds, and the radius is in the unit of a distance.
    fn network(
        &self,
        sides: AnySides<'_>,
        spans: Vec<Condition>,
        radius: Option<Amount>,
        demands: Demands,
    ) -> Result<Network<'static>, Error> {
        let (exponent, is_exact) = self.scale_of_costs();
        let mut network = match &self.values {
            CoordinateValues::Floats(columns) => {
                // A pair that is on the edge must not be shut out by the noise.
                let radius = radius.and_then(|it| (it.to_f64() + self.noise).code());
                self.lowered(columns, sides, spans, radius.map(Radius::Cost), demands)?
            }
            CoordinateValues::Decimals(columns, _) if is_exact => {
                let radius = radius.map(|it| Radius::Sum(it.steps(exponent).0));
                self.lowered(columns, sides, spans, radius, demands)?
            }
            CoordinateValues::Decimals(columns, _) => {
                let radius = radius.map(|it| Radius::Sum(squared(it, exponent)));
                // A square root is not whole, and nor are its penalties. They are set on the grid.
                let whole = if demands.have_price() { Demands::Soft } else { demands };
                self.lowered(columns, sides, spans, radius, whole)?.with_float_penalties(demands)
            }
        };
        network.noise = self.noise;
        Ok(network)
    }

    fn lowered<P: Position>(
        &self,
        columns: &[[Vec<P>; 2]],
        sides: AnySides<'_>,
        spans: Vec<Condition>,
        radius: Option<Radius>,
        demands: Demands,
    ) -> Result<Network<'static>, Error> {
        let columns = Vec::from_iter(columns.iter().map(|[s, t]| [&s[..], t]));
        columns.iter().copied().try_for_each(require_finite)?;
        let costs = Costs { columns, metric: self.metric, radius, sphere: self.sphere };
        with_sides!(sides, |it| Network::new(
            &it.points,
            &costs,
            spans,
            Terms { demands, ..Terms::PLAIN },
            // Each stratum draws its own, if any. The costs are the same either way.
            Some(Lots(0))
        ))
    }
}

/// What a radius or a penalty may be given in.
struct Units<'a> {
    views: &'a [View<'a>],
    study: &'a Study<'a>,
}

impl Units<'_> {
    fn name(&self) -> Option<&'static str> {
        match self.study.metric {
            StudyMetric::GreatCircle => Some(ArcUnit::of(self.study.radius()).name),
            _ => self.timeline().map(Timeline::unit),
        }
    }

    fn penalty(&self) -> Result<Option<Amount>, BadRule> {
        self.study.rules.penalty.map(|it| self.of("penalty", it)).transpose()
    }

    /// `None` if there is no limit.
    fn radius(&self) -> Result<Option<Amount>, BadRule> {
        let radius = self.study.radius().map(|it| self.of("radius", it.amount)).transpose()?;
        Ok(radius.filter(|it| it.is_number()))
    }

    /// The kind of times that a distance lies between, if all columns have one unit of time.
    fn timeline(&self) -> Option<Timeline> {
        let of =
            |view: &View<'_>| if let View::Numbers(_, timeline) = view { *timeline } else { None };
        let first = of(self.views.first()?).filter(|_| self.study.metric.keeps_units())?;
        self.views
            .iter()
            .all(|it| of(it).map(Timeline::unit) == Some(first.unit()))
            .then_some(first)
    }

    /// An amount of `rule` as a plain number, or with no limit.
    fn of(&self, rule: &'static str, amount: Amount) -> Result<Amount, BadRule> {
        let cause =
            "has a unit of time, but the distance is no length of time; give a plain number";
        let amount = amount.on(self.timeline()).ok_or(BadRule::of(rule, cause))?;
        match self.views {
            _ if amount.unit != AmountUnit::Deviations => Ok(amount),
            &[View::Numbers(sides, _)] if self.study.metric.keeps_units() => {
                Ok(in_own_units(amount, sides, self.study.uncounted))
            }
            _ => Err(BadRule::of(
                rule,
                "is in standard deviations, but the distance is not that of one column; give a plain number",
            )),
        }
    }
}
