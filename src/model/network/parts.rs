//! Networks that are made from another: with some of its points, or some of its conditions.

use std::ops::RangeBounds;

use super::condition::Condition;
use super::lowered::Network;
use super::ruler::Scalar;
use super::space::{AnySpace, Space, with_space};
use crate::Side;

impl Network {
    /// The points with these indices, which are numbered anew from 0. Costs keep their grid.
    pub fn among(&self, members: [&[u32]; 2]) -> Network {
        Network {
            bounds: pick(&self.bounds, members),
            keys: pick_in_each(&self.keys, members),
            space: match &self.space {
                AnySpace::Floats(space) => AnySpace::Floats(space.among(members)),
                AnySpace::Integers(space) => AnySpace::Integers(space.among(members)),
            },
            conditions: self
                .conditions
                .iter()
                .map(|it| Condition { spans: pick(&it.spans, members), ..*it })
                .collect(),
            ..*self
        }
    }

    /// The same points and reach where every pair costs 1 and a demand has no price.
    pub fn counting(&self, pair_count: Option<usize>) -> Network {
        let mut network = Network { penalties: None, pair_count, lots: None, ..self.clone() };
        with_space!(&mut network.space, |space| space.make_every_cost_one());
        network
    }

    /// The same with only the conditions whose numbers are `kept`, and perhaps without the radius.
    pub fn under_only(&self, kept: impl RangeBounds<usize>, keeps_radius: bool) -> Network {
        let conditions = self.conditions.iter().enumerate().filter(|(nth, _)| kept.contains(nth));
        let conditions = conditions.map(|(_, condition)| condition.clone()).collect();
        let mut network = Network { conditions, ..self.clone() };
        if !keeps_radius {
            with_space!(&mut network.space, |space| space.ruler.most_sum = Scalar::MAX);
        }
        network
    }
}

impl<C: Scalar> Space<C> {
    fn among(&self, members: [&[u32]; 2]) -> Space<C> {
        Space { columns: pick_in_each(&self.columns, members), ..*self }
    }
}

fn pick<T: Copy>(values: &[Vec<T>; 2], members: [&[u32]; 2]) -> [Vec<T>; 2] {
    Side::BOTH.map(|side| members[side].iter().map(|&it| values[side][it as usize]).collect())
}

fn pick_in_each<T: Copy>(columns: &[Vec<Vec<T>>; 2], members: [&[u32]; 2]) -> [Vec<Vec<T>>; 2] {
    Side::BOTH.map(|side| {
        let picked =
            |column: &Vec<T>| members[side].iter().map(|&it| column[it as usize]).collect();
        columns[side].iter().map(picked).collect()
    })
}
