//! A problem as the network solver and its check take it.

use std::sync::Arc;

use super::any_space::{AnySpace, with_space};
use super::condition::Condition;
use super::costs::Costs;
use super::floats::FloatCosts;
use super::given::{GivenCosts, Meaning};
use super::matrix::CostMatrix;
use super::problem::NetworkProblem;
use super::recipe::Recipe;
use super::rewards::Rewards;
use super::space::convert;
use crate::exact::{FromTotal, Grid, Int256, LengthCode, Total};
use crate::model::points::Bounds;
use crate::model::random::Lots;
use crate::model::reach::Reach;
use crate::model::terms::{Demands, Terms};
use crate::model::tuning::Tuning;
use crate::{Error, Points, Position, Problem, Side};

/// The most pairs that the network solver makes. Its arcs have indices of 32 bits.
pub(crate) const MAX_PAIRS: usize = (1 << 30) - 1;

#[derive(Clone, Debug)]
pub(crate) struct Network<'a> {
    /// Each side's bounds, by index.
    pub bounds: [Vec<Bounds>; 2],
    /// Each side's columns as integers that sort as the caller's values do. Unlike coordinates, they
    /// have not been rounded, and so tell any two values apart. Given costs make one such column.
    pub keys: [Vec<Vec<u64>>; 2],
    pub space: AnySpace<'a>,
    pub conditions: Vec<Condition>,
    pub is_hard: bool,
    /// See [`Demands::penalties`].
    pub penalties: Option<[Int256; 2]>,
    /// How far a cost may be off, in the caller's units, because the columns were worked out in floats.
    pub noise: f64,
    pub(super) recipe: Recipe,
    /// See [`Problem::refuses_blur`].
    pub refuses_blur: bool,
    pub pair_count: Option<usize>,
    pub tuning: Tuning,
    /// With these the solver chooses among equally good matchings at random.
    pub lots: Option<Lots>,
}

impl<P: Position> Problem<'_, P> {
    pub(crate) fn lowered(&self) -> Network<'static> {
        let (positions, reach) = (self.positions(), self.terms.reach);
        Network {
            bounds: Side::BOTH.map(|side| bounds_of(self.side(side))),
            keys: convert(&[positions], |_, position| position.key()),
            space: AnySpace::line(positions, self.grid),
            conditions: Vec::from_iter(
                (reach != Reach::ENDLESS).then(|| Condition::window(positions, reach)),
            ),
            is_hard: self.terms.demands == Demands::Hard,
            penalties: self.penalties(),
            noise: 0.0,
            recipe: Recipe::of::<P>(FloatCosts::LINE, self.terms.demands),
            refuses_blur: self.refuses_blur,
            pair_count: self.terms.pair_count,
            tuning: self.tuning,
            lots: self.lots,
        }
    }
}

impl<P: Position> NetworkProblem<'_, P> {
    pub(crate) fn lowered(&self) -> Result<Network<'static>, Error> {
        let network =
            Network::new(&self.sides, &self.costs, self.conditions.clone(), self.terms, self.lots)?;
        Ok(Network { tuning: self.tuning, refuses_blur: self.refuses_blur, ..network })
    }
}

fn bounds_of<P>(points: &Points<'_, P>) -> Vec<Bounds> {
    (0..points.len()).map(|index| points.bounds(index)).collect()
}

impl<'a> Network<'a> {
    /// The `sides` give only the bounds, which must be valid. Any window is among the `conditions`.
    pub fn new<P: Position, Q>(
        sides: &[Points<'_, Q>; 2],
        costs: &Costs<'_, P>,
        mut conditions: Vec<Condition>,
        terms: Terms,
        lots: Option<Lots>,
    ) -> Result<Self, Error> {
        let float_costs = costs.in_floats(lots.is_some());
        let space = costs.space(&mut conditions, terms.demands, float_costs)?;
        let grid = with_space!(&space, |space| space.grid);
        Ok(Network {
            bounds: sides.each_ref().map(bounds_of),
            keys: convert(&costs.columns, |_, position| position.key()),
            space,
            conditions,
            is_hard: terms.demands == Demands::Hard,
            penalties: terms.demands.penalties::<P::Length>(grid),
            noise: 0.0,
            recipe: Recipe::of::<P>(float_costs, terms.demands),
            refuses_blur: true,
            pair_count: terms.pair_count,
            tuning: Tuning::FASTEST,
            lots,
        })
    }

    /// The same for costs that the caller gives. Any penalty is a float.
    pub fn of_matrix<Q>(
        sides: &[Points<'_, Q>; 2],
        (matrix, meaning): (Arc<CostMatrix<'a>>, Meaning),
        conditions: Vec<Condition>,
        (demands, tuning): (Demands, Tuning),
    ) -> Result<Self, Error> {
        let recipe = Recipe::of::<f64>(FloatCosts::LINE, demands);
        let (costs, census) = GivenCosts::new(matrix, meaning, (demands, recipe.penalty()), tuning);
        costs.require_sound(&census)?;
        Ok(Network {
            bounds: sides.each_ref().map(bounds_of),
            keys: census.firsts_alike.map(|it| vec![it]),
            conditions,
            is_hard: demands == Demands::Hard,
            penalties: recipe.penalties(costs.grid),
            space: AnySpace::Given(costs),
            noise: 0.0,
            recipe,
            refuses_blur: true,
            pair_count: None,
            tuning,
            lots: None,
        })
    }

    pub fn sizes(&self) -> [usize; 2] {
        self.bounds.each_ref().map(Vec::len)
    }

    pub fn len(&self) -> usize {
        self.sizes().iter().sum()
    }

    /// A cost counts steps of this grid.
    pub fn grid(&self) -> Grid {
        with_space!(&self.space, |space| space.grid)
    }

    /// No cost is further from 0.
    pub fn longest(&self) -> i128 {
        with_space!(&self.space, |space| space.longest)
    }

    pub fn rewards(&self) -> Rewards {
        Rewards::new(self.len(), self.longest(), self.penalties)
    }

    /// A point's bounds, cut to the size of the other side, since no pair is used twice.
    #[inline]
    pub fn usable_bounds(&self, side: Side, index: usize) -> Bounds {
        let (Bounds { demand, capacity }, others) =
            (self.bounds[side][index], self.bounds[side.other()].len() as u32);
        Bounds { demand: demand.min(others), capacity: capacity.min(others) }
    }

    /// The sum of one of the usable bounds over a side.
    pub fn total(&self, side: Side, bound: impl Fn(Bounds) -> u32) -> u64 {
        let each = |index| u64::from(bound(self.usable_bounds(side, index)));
        (0..self.bounds[side].len()).map(each).sum()
    }

    /// S, if they have the same total demand.
    pub fn more_demanding_side(&self) -> Side {
        let [s, t] = Side::BOTH.map(|side| self.total(side, |bounds| bounds.demand));
        if s < t { Side::T } else { Side::S }
    }

    /// `None` for a pair that is out of reach.
    #[inline]
    pub fn cost(&self, s: usize, t: usize) -> Option<i128> {
        let is_allowed = self.conditions.iter().all(|condition| condition.allows(s, t));
        with_space!(&self.space, |space| space.cost(s, t)).filter(|_| is_allowed)
    }

    /// It may be false though they are.
    pub fn is_every_pair_in_reach(&self) -> bool {
        self.conditions.is_empty() && with_space!(&self.space, |space| space.allows_every_pair())
    }

    /// What a pair of this cost adds to a matching's *distance*, by which its rounding is judged.
    #[inline]
    pub fn length(&self, cost: i128) -> Total {
        let is_sentinel = self.space.given().is_some_and(|it| it.is_sentinel(cost));
        Total::of(if is_sentinel { 0 } else { cost.unsigned_abs() })
    }

    /// Whether a pair may be worth making though it serves no demand.
    pub fn has_negative_costs(&self) -> bool {
        self.space.given().is_some_and(|it| it.has_negative_costs)
    }

    fn noise_in_steps(&self) -> i128 {
        let steps = f64::on_grid(self.noise.to_bits().into(), self.grid());
        // The noise of all pairs together must stay below what a reward outweighs.
        steps.min((self.longest() >> 32).into()).parts().1
    }

    /// The most pairs that an optimal matching needs: each serves a demand or the count, or gains.
    fn most_pairs(&self) -> u32 {
        let demand = || match self.has_negative_costs() {
            true => Side::BOTH
                .iter()
                .map(|&side| self.total(side, |it| it.capacity))
                .fold(u64::MAX, u64::min),
            false => Side::BOTH.iter().map(|&side| self.total(side, |it| it.demand)).sum(),
        };
        self.pair_count.map_or_else(demand, |pairs| pairs as u64).min(MAX_PAIRS as u64) as u32
    }

    /// How many steps rounding can put between two matchings that are truly equally
    /// good, if one has this distance and leaves this much demand unmet.
    pub fn slack(&self, distance: Total, unmet: u64) -> Int256 {
        if self.noise_in_steps() == 0 && !with_space!(&self.space, |space| space.rounds_costs()) {
            let pairs = self.len().max(self.most_pairs() as usize);
            return self.grid().error_steps(pairs, self.penalties.is_some()).into();
        }
        let pairs = self.most_pairs();
        // The other matching is longer only by what it saves in penalties.
        let saved = self.penalties.map_or(Int256::ZERO, |[penalty, _]| {
            let at_most = Int256::from(self.longest()).times(pairs);
            u32::try_from(unmet).map_or(at_most, |unmet| penalty.times(unmet).min(at_most))
        });
        // A cost passes through fewer than this many roundings, each by 2^-53 of it, in each of
        // the two matchings.
        let roundings = match &self.space {
            AnySpace::Floats(space) => space.columns[Side::S].len() as u32 + 4,
            AnySpace::Integers(space) => space.columns[Side::S].len() as u32 + 4,
            AnySpace::Given(costs) => costs.meaning.are_rounded.into(),
        };
        let relative = (distance.widened() + saved).times(roundings);
        // The grid takes less than a step from a pair, and two from each of the two penalties it saves.
        relative.divided_by(1 << 26).divided_by(1 << 26)
            + Int256::from(5 + 2 * self.noise_in_steps()).times(pairs + 1)
    }

    /// See [`Matching::error_bound`](crate::Matching::error_bound).
    pub fn error_bound(&self, distance: Total, unmet: u64) -> Option<f64> {
        let (grid, slack) = (self.grid(), self.slack(distance, unmet));
        if slack == Int256::ZERO {
            return None;
        }
        // The slack is below the longest cost, and so fits. A total that underflows is
        // still off by up to the least float.
        Some(f64::from_total(Total::of(slack.parts().1.cast_unsigned()), grid).next_up())
    }
}
