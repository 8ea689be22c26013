//! A study that is off the line, as one problem for the network solver, from which each stratum's is cut.

use super::amount::{Amount, AmountUnit};
use super::conditions::{Gate, GateKind, gates};
use super::coordinates::{CoordinateValues, Coordinates, scaled};
use super::further::Further;
use super::metric::{ArcUnit, StudyMetric};
use super::plan::Setting;
use super::rules::Rules;
use super::sides::{AnySides, with_sides};
use super::spread::in_own_units;
use super::timeline::Timeline;
use super::variable::View;
use crate::exact::{FromTotal, LengthCode, Total};
use crate::model::network::{Condition, Network, Radius, with_space};
use crate::model::{Demands, Progress, Terms};
use crate::study::distance::Distance;
use crate::study::error::{BadRule, StratumError, StudyError};
use crate::{Error, Metric, NetworkProblem, Points, Position, Problem, Side};

#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub network: Network,
    pub gates: Vec<Gate>,
    /// The penalty, in the unit of a distance.
    pub penalty: Option<Amount>,
    /// What a distance counts, if that has a name.
    pub unit: Option<&'static str>,
    /// A cost of 1 stands for ten to this power.
    exponent: i16,
    is_exact: bool,
}

impl Placed {
    /// `setting` is that of the position, whose kind of times is `timeline`. It lacks the `penalty`,
    /// which is in the distance's units and not the position's.
    pub fn new(
        further: &Further<'_>,
        (setting, timeline): (&Setting<'_>, Option<Timeline>),
        penalty: Option<Amount>,
        notes: &mut Vec<String>,
        progress: &Progress<'_>,
    ) -> Result<Placed, StudyError> {
        let sides = setting.sides();
        let refused = |error| match error {
            Error::Cancelled => StudyError::Cancelled,
            _ => StudyError::Refused(StratumError {
                label: String::new(),
                points: sides.sizes(),
                error,
            }),
        };
        // The position must be sound even if only a window uses it.
        with_sides!(sides, |it| Problem::new(it.points[Side::S], it.points[Side::T]).map(drop))
            .map_err(refused)?;
        let views = Vec::from_iter(further.on.iter().map(|it| it.view(sides, timeline)));
        let units = Units { views: &views, metric: further.metric };
        let penalty = penalty.map(|it| units.of("penalty", it)).transpose()?;
        let radius = further
            .radius
            .map(|it| units.of("radius", it.amount))
            .transpose()?
            .filter(|it| it.is_number());

        // As on the line, one more decimal place is always enough for a penalty.
        let needs_finer = |exponent| penalty.is_some_and(|it| it.steps(exponent).1);
        let Coordinates { values, metric, sphere, noise } =
            Coordinates::new(further, &views, needs_finer, notes, progress).map_err(refused)?;
        let (exponent, is_exact) = match (&values, metric) {
            (&CoordinateValues::Decimals(_, exponent), Metric::Squared) => (2 * exponent, true),
            (&CoordinateValues::Decimals(_, exponent), _) => {
                (exponent, metric == Metric::Manhattan)
            }
            (CoordinateValues::Floats(_), _) => (0, false),
        };
        let rules = Rules { penalty, partial: setting.rules.are_demands_soft(), ..Rules::new() };
        let demands = rules.terms(is_exact.then_some(exponent))?.demands;

        let (mut gates, conditions) = gates(further, setting)?;
        progress.poll().map_err(refused)?;
        let others = conditions.len();
        let mut draft = Draft { sides, metric, sphere, conditions, demands, radius: None };
        let mut network = match &values {
            CoordinateValues::Floats(columns) => {
                // A pair that is on the edge must not be shut out by the noise.
                draft.radius = radius.and_then(|it| (it.to_f64() + noise).code()).map(Radius::Cost);
                draft.lowered(columns)
            }
            CoordinateValues::Decimals(columns, _) if is_exact => {
                draft.radius = radius.map(|it| Radius::Sum(it.steps(exponent).0));
                draft.lowered(columns)
            }
            CoordinateValues::Decimals(columns, _) => {
                draft.radius = radius.map(|it| Radius::Sum(squared(it, exponent)));
                // A square root is not whole, so nor need its penalty be. That is set on the grid.
                let cost = penalty.map(|it| scaled(it.to_f64(), -exponent).min(f64::MAX));
                draft.demands = if cost.is_some() { Demands::Soft } else { demands };
                draft.lowered(columns).map(|network| Network {
                    penalty: cost.map(|it| f64::on_grid(it.to_bits().into(), network.grid())),
                    ..network
                })
            }
        }
        .map_err(refused)?;
        network.allow_noise(noise);

        gates.extend(radius.map(|it| Gate {
            kind: GateKind::Radius(Distance::Decimal {
                digits: it.digits.unsigned_abs(),
                exponent: it.exponent,
            }),
            conditions: others..network.conditions.len(),
        }));
        let unit = match further.metric {
            StudyMetric::GreatCircle => {
                Some(further.radius.and_then(|it| it.unit).unwrap_or(ArcUnit::DEGREES).name)
            }
            _ => units.timeline().map(Timeline::unit),
        };
        Ok(Placed { network, gates, penalty, unit, exponent, is_exact })
    }

    /// The distance of a pair that is in reach.
    pub fn distance(&self, s: usize, t: usize) -> Distance {
        match self.is_exact {
            true => self.total([(s, t)].into_iter(), std::iter::empty()),
            false => Distance::Float(
                self.in_units(with_space!(&self.network.space, |it| it.unrounded_cost(s, t))),
            ),
        }
    }

    /// By how much the total distance of some pairs in reach is above that of others.
    pub fn total(
        &self,
        of: impl Iterator<Item = (usize, usize)>,
        over: impl Iterator<Item = (usize, usize)>,
    ) -> Distance {
        let add =
            |sum, (s, t)| sum + Total::of(self.network.cost(s, t).unwrap_or(0).cast_unsigned());
        let excess = of.fold(Total::default(), add) - over.fold(Total::default(), add);
        self.in_distance(excess.max(Total::default()))
    }

    /// A sum of the solver's costs in the user's units.
    pub fn in_distance(&self, total: Total) -> Distance {
        match self.is_exact {
            true => Distance::Decimal {
                digits: u128::from_total(total, self.network.grid()),
                exponent: self.exponent,
            },
            false => Distance::Float(self.in_units(f64::from_total(total, self.network.grid()))),
        }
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

/// All of the solver's problem but its coordinates.
struct Draft<'a> {
    /// These give the bounds.
    sides: AnySides<'a>,
    metric: Metric,
    sphere: Option<f64>,
    radius: Option<Radius>,
    conditions: Vec<Condition>,
    demands: Demands,
}

impl Draft<'_> {
    fn lowered<P: Position>(self, columns: &[[Vec<P>; 2]]) -> Result<Network, Error> {
        let [s, t] = Side::BOTH.map(|side| {
            let [demands, capacities] = self.sides.bounds(side);
            Points { positions: &columns[0][side], demands, capacities }
        });
        let first = NetworkProblem::new(s, t)?.metric(self.metric);
        let mut problem =
            columns[1..].iter().try_fold(first, |problem, [s, t]| problem.column(s, t))?;
        (problem.sphere, problem.radius, problem.conditions) =
            (self.sphere, self.radius, self.conditions);
        problem.terms = Terms { demands: self.demands, ..Terms::PLAIN };
        problem.lowered()
    }
}

/// What a radius or a penalty may be given in.
struct Units<'a> {
    views: &'a [View<'a>],
    metric: StudyMetric,
}

impl Units<'_> {
    /// The kind of times that a distance lies between, if all columns have one unit of time.
    fn timeline(&self) -> Option<Timeline> {
        let of =
            |view: &View<'_>| if let View::Numbers(_, timeline) = view { *timeline } else { None };
        let first = of(&self.views[0]).filter(|_| self.metric.keeps_units())?;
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
            &[View::Numbers(sides, _)] if self.metric.keeps_units() => {
                Ok(with_sides!(sides, |sides| in_own_units(amount, sides)))
            }
            _ => Err(BadRule::of(
                rule,
                "is in standard deviations, but the distance is not that of one column; give a plain number",
            )),
        }
    }
}
