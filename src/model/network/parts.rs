//! Networks that are made from another: with some of its points, or some of its conditions.

use std::ops::RangeBounds;

use super::any_space::{AnySpace, with_space};
use super::condition::Condition;
use super::given::GivenCosts;
use super::lowered::Network;
use super::ruler::Scalar;
use super::space::Space;
use crate::Side;

impl Network<'_> {
    /// The points with these indices, which are numbered anew from 0. The costs of columns keep their grid.
    pub fn among(&self, members: [&[u32]; 2]) -> Self {
        let keys = || pick_in_each(&self.keys, members);
        let (space, keys) = match &self.space {
            AnySpace::Floats(space) => (AnySpace::Floats(space.among(members)), keys()),
            AnySpace::Integers(space) => (AnySpace::Integers(space.among(members)), keys()),
            AnySpace::Given(whole) => {
                let (matrix, terms) =
                    (whole.matrix.among(members), (self.recipe.demands, self.recipe.penalty()));
                let (costs, census) =
                    GivenCosts::new(matrix.into(), whole.meaning, terms, self.tuning);
                (AnySpace::Given(costs), census.firsts_alike.map(|it| vec![it]))
            }
        };
        Network {
            bounds: pick(&self.bounds, members),
            keys,
            penalties: space.given().map_or(self.penalties, |it| self.recipe.penalties(it.grid)),
            space,
            conditions: self
                .conditions
                .iter()
                .map(|it| Condition { spans: pick(&it.spans, members), ..*it })
                .collect(),
            ..*self
        }
    }

    /// The same points and reach, whose optimum has as many pairs as there can be.
    pub fn filled(&self) -> Self {
        let mut network =
            Network { penalties: None, pair_count: None, is_hard: false, ..self.clone() };
        network.bounds[Side::S].iter_mut().for_each(|it| it.demand = it.capacity);
        network.bounds[Side::T].iter_mut().for_each(|it| it.demand = 0);
        network
    }

    /// The same points and reach where every pair costs 1 and a demand has no price.
    pub fn counting(&self, pair_count: Option<usize>) -> Self {
        let mut network = Network { penalties: None, pair_count, lots: None, ..self.clone() };
        with_space!(&mut network.space, |space| space.make_every_cost_one());
        network
    }

    /// The same with only the conditions whose numbers are `kept`, and perhaps without the radius.
    pub fn under_only(&self, kept: impl RangeBounds<usize>, keeps_radius: bool) -> Self {
        let conditions = self.conditions.iter().enumerate().filter(|(nth, _)| kept.contains(nth));
        let conditions = conditions.map(|(_, condition)| condition.clone()).collect();
        let mut network = Network { conditions, ..self.clone() };
        match &mut network.space {
            _ if keeps_radius => {}
            AnySpace::Floats(space) => space.ruler.most_sum = Scalar::MAX,
            AnySpace::Integers(space) => space.ruler.most_sum = Scalar::MAX,
            AnySpace::Given(costs) => costs.meaning.radius = f64::INFINITY,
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
