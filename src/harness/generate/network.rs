//! Takes an instance that the sweeps solve to one that needs the network solver.
//!
//! It gains [`columns`] and conditions, and any [`demands`]. New values are drawn from its own
//! positions, so a family keeps its character: its ties, its clusters, its wide integers or its
//! awkward floats. A radius or a penalty is the cost of a real pair, so that it falls on an edge.

use super::columns::Values;
use super::demands::{self, fit};
use crate::Side;
use crate::harness::instance::{Domain, Feature, Instance, METRICS};
use crate::model::random::Random;
use crate::model::{Demands, Reach};

/// Eight bytes of choices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lift {
    /// Four bits for the number of columns, and four for the metric.
    space: u8,
    /// Three bits for the number of conditions, two for the window, and three for the radius.
    reach: u8,
    /// Which pair's cost is the radius.
    radius: u8,
    /// Which pair's cost is the penalty.
    penalty: u8,
    /// Two bits for the kind of bounds, three for feasibility, and three for the pair count.
    bounds: u8,
    /// The last three bytes decide the rest, point by point.
    seed: u64,
}

impl From<[u8; 8]> for Lift {
    fn from(bytes @ [space, reach, radius, penalty, bounds, ..]: [u8; 8]) -> Lift {
        Lift { space, reach, radius, penalty, bounds, seed: u64::from_le_bytes(bytes) >> 40 }
    }
}

impl Lift {
    pub fn of_seed(seed: u64) -> Lift {
        Lift::from(seed.to_le_bytes())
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
        // One in eight stays on the line, where `Problem` takes any demands.
        if domain.columns && self.space % 16 >= 2 {
            self.add_columns(&mut instance, &mut random);
            if domain.allows(Feature::Window) {
                self.add_conditions(&mut instance, &mut random);
            }
        }
        if domain.any_demands {
            demands::redraw(&mut instance, self.bounds % 4, &mut random);
        }
        if domain.any_demands || domain.windows {
            fit(&mut instance, self.bounds / 4 % 8 != 7, self.bounds / 32);
        }
        instance
    }

    fn add_columns(self, instance: &mut Instance, random: &mut Random) {
        const FURTHER: [usize; 16] = [0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 5, 11, 19];
        let values = Values::of(instance);
        let count = FURTHER[usize::from(self.space % 16)];
        instance.space.further = (0..count).map(|_| values.column(instance, random)).collect();
        instance.space.metric = METRICS[usize::from(self.space / 16) % METRICS.len()].0;
        instance.bring_into_range();
        // A quarter keep the penalty that they came with, which may be the greatest of all.
        if instance.penalty_code().is_some() && self.penalty % 4 != 3 {
            let cost = cost_of_a_pair(instance, self.penalty, random);
            instance.terms.demands = Demands::Penalty(cost.into());
        }
    }

    fn add_conditions(self, instance: &mut Instance, random: &mut Random) {
        let values = Values::of(instance);
        let count = [0, 0, 0, 1, 1, 1, 2, 3][usize::from(self.reach % 8)];
        instance.space.conditions = (0..count).map(|_| values.spans(instance, random)).collect();
        // A window is narrow, and would leave the rest little to decide.
        if self.reach / 8 % 4 != 3 {
            instance.terms.reach = Reach::ENDLESS;
        }
        instance.space.radius = match self.reach / 32 {
            5 | 6 => Some(cost_of_a_pair(instance, self.radius, random)),
            7 => Some(cost_of_a_pair(instance, self.radius, random).saturating_sub(1)),
            _ => None,
        };
        instance.bring_into_range();
    }
}

/// The code of one among some random pairs' costs. The higher `die` is, the dearer.
fn cost_of_a_pair(instance: &Instance, die: u8, random: &mut Random) -> u64 {
    let mut costs = [(); 16].map(|()| {
        let [s, t] = Side::BOTH.map(|side| random.below(instance.side(side).len()));
        instance.cost_code(s, t)
    });
    costs.sort_unstable();
    costs[usize::from(die / 16)]
}
