//! Takes an instance that the sweeps solve to one that needs the network solver.
//!
//! It gains columns and conditions, and any demands. New values are drawn from its own
//! positions, so a family keeps its character: its ties, its clusters, its wide integers or its
//! awkward floats. A radius or a penalty is the cost of a real pair, so that it falls on an edge.

use super::columns::SortedPositions;
use super::demands::{self, BoundKind, fit};
use crate::harness::instance::{Domain, Feature, Instance, METRICS};
use crate::model::random::Random;
use crate::model::{Demands, Reach};
use crate::{Metric, Side};

#[derive(Clone, Copy, Debug)]
pub(crate) struct NetworkChoices {
    /// One in eight has none, and stays on the line, where `Problem` takes any demands.
    further_columns: Option<usize>,
    metric: Metric,
    conditions: usize,
    /// A window is narrow, and would leave the rest little to decide, so few stay.
    keeps_window: bool,
    /// Which pair's [cost](cost_of_a_pair) is the radius, and how many steps less than that it is.
    radius: Option<(u8, u64)>,
    /// Which pair's cost is the penalty. A quarter keep their own, which may be the greatest of all.
    penalty: Option<u8>,
    bounds: BoundKind,
    /// Whether hard demands are cut to what can be met.
    is_feasible: bool,
    count_sixths: u8,
    /// It decides the rest, point by point.
    seed: u64,
}

impl From<[u8; 8]> for NetworkChoices {
    fn from(bytes @ [space, reach, radius, penalty, bounds, ..]: [u8; 8]) -> NetworkChoices {
        use BoundKind::{AllAlike, OfFamily, Varied, WithReplacement};
        const FURTHER: [usize; 14] = [0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 5, 11, 19];
        NetworkChoices {
            further_columns: usize::from(space % 16).checked_sub(2).map(|nth| FURTHER[nth]),
            metric: METRICS[usize::from(space / 16) % METRICS.len()].0,
            conditions: [0, 0, 0, 1, 1, 1, 2, 3][usize::from(reach % 8)],
            keeps_window: reach / 8 % 4 == 3,
            radius: (reach / 32 >= 5).then_some((radius, u64::from(reach / 32 == 7))),
            penalty: (penalty % 4 != 3).then_some(penalty),
            bounds: [OfFamily, Varied, AllAlike, WithReplacement][usize::from(bounds % 4)],
            is_feasible: bounds / 4 % 8 != 7,
            count_sixths: bounds / 32,
            seed: u64::from_le_bytes(bytes) >> 40,
        }
    }
}

impl NetworkChoices {
    pub fn of_seed(seed: u64) -> NetworkChoices {
        NetworkChoices::from(seed.to_le_bytes())
    }

    /// With all that the network solver takes.
    pub fn applied_to(self, instance: Instance) -> Instance {
        let all = Domain { columns: true, any_demands: true, windows: true, ..Domain::default() };
        self.applied_within(all, instance)
    }

    /// With only what `domain` asks for.
    pub fn applied_within(self, domain: Domain, mut instance: Instance) -> Instance {
        if instance.sides.iter().any(Vec::is_empty) {
            return instance;
        }
        let mut random = Random::new(self.seed);
        if let Some(count) = self.further_columns.filter(|_| domain.columns) {
            self.add_columns(count, &mut instance, &mut random);
            if domain.allows(Feature::Window) {
                self.add_conditions(&mut instance, &mut random);
            }
        }
        if domain.any_demands {
            demands::redraw(&mut instance, self.bounds, &mut random);
        }
        if domain.any_demands || domain.windows {
            fit(&mut instance, self.is_feasible, self.count_sixths);
        }
        instance
    }

    fn add_columns(self, count: usize, instance: &mut Instance, random: &mut Random) {
        let values = SortedPositions::of(instance);
        instance.space.further = (0..count).map(|_| values.column(instance, random)).collect();
        instance.space.metric = self.metric;
        instance.bring_into_range();
        if let Some(quantile) = instance.penalty_code().and(self.penalty) {
            let cost = cost_of_a_pair(instance, quantile, random);
            instance.terms.demands = Demands::Penalty(cost.into());
        }
    }

    fn add_conditions(self, instance: &mut Instance, random: &mut Random) {
        let values = SortedPositions::of(instance);
        instance.space.conditions =
            (0..self.conditions).map(|_| values.spans(instance, random)).collect();
        if !self.keeps_window {
            instance.terms.reach = Reach::ENDLESS;
        }
        instance.space.radius = self.radius.map(|(quantile, less)| {
            cost_of_a_pair(instance, quantile, random).saturating_sub(less)
        });
        instance.bring_into_range();
    }
}

/// The code of one among some random pairs' costs. The higher `quantile` is, the dearer.
fn cost_of_a_pair(instance: &Instance, quantile: u8, random: &mut Random) -> u64 {
    let mut costs = [(); 16].map(|()| {
        let [s, t] = Side::BOTH.map(|side| random.below(instance.side(side).len()));
        instance.cost_code(s, t)
    });
    costs.sort_unstable();
    costs[usize::from(quantile / 16)]
}
