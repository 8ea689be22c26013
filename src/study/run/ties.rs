//! Who plays which part among identical points.
//!
//! The solver tells them apart by index alone, so the order of the rows decides. Swapping two of
//! them keeps a matching optimal, and a seed uses that freedom to take the order's place.

use crate::model::network::Network;
use crate::model::random::Streams;
use crate::model::{Grouping, stars_from};
use crate::study::design::estimand::{
    Estimand, shape_of, unscaled_weight, unscaled_weights, weigh_the_same,
};
use crate::{Matching, PointId, Position, Problem, Side};

/// A stratum's problem, whichever solver takes it.
pub(super) trait Classes: Sync {
    fn sizes(&self) -> [usize; 2];
    /// Shows `visit` each set of two or more identical points. Their indices ascend.
    fn for_each_class(&self, visit: impl FnMut(Side, &[u32]));
}

impl<P: Position> Classes for Problem<'_, P> {
    fn sizes(&self) -> [usize; 2] {
        self.sizes()
    }

    fn for_each_class(&self, visit: impl FnMut(Side, &[u32])) {
        self.for_each_class(visit);
    }
}

impl Classes for Network {
    fn sizes(&self) -> [usize; 2] {
        self.sizes()
    }

    fn for_each_class(&self, visit: impl FnMut(Side, &[u32])) {
        self.for_each_class(visit);
    }
}

/// What became of a stratum's identical points.
#[derive(Default)]
pub(super) struct Settled {
    /// Who has taken over each point's part. It is empty for a side on which nobody has.
    successors: [Vec<u32>; 2],
    pub decided_by_order: usize,
}

impl Settled {
    pub fn by_order(decided_by_order: usize) -> Settled {
        Settled { decided_by_order, ..Settled::default() }
    }

    pub fn has_moved_any(&self) -> bool {
        self.successors.iter().any(|side| !side.is_empty())
    }

    #[inline]
    pub fn successor(&self, point @ PointId { side, index }: PointId) -> PointId {
        self.successors[side].get(index).map_or(point, |&index| PointId::new(side, index as usize))
    }
}

/// Deals out the parts within each class of identical points anew, every way being equally likely.
/// That settles at once who is used, who has an extra partner, and who goes with whom.
///
/// `study_index` numbers the points across strata, so that no two classes share their draws.
pub(super) fn shuffle(
    problem: &impl Classes,
    ends: &mut [Vec<u32>; 2],
    seed: u64,
    study_index: impl Fn(Side, u32) -> u32,
) -> Settled {
    let (streams, mut shuffled) = (Streams::new(seed), Vec::new());
    let mut successors = [Vec::new(), Vec::new()];
    problem.for_each_class(|side, members| {
        let name = 2 * u64::from(study_index(side, members[0])) + side as u64;
        let mut random = streams.named(name);
        members.clone_into(&mut shuffled);
        random.shuffle(&mut shuffled);

        if successors[side].is_empty() {
            successors[side].extend(0..problem.sizes()[side] as u32);
        }
        for (&member, &successor) in members.iter().zip(&shuffled) {
            successors[side][member as usize] = successor;
        }
    });
    for (ends, successors) in ends.iter_mut().zip(&successors) {
        if !successors.is_empty() {
            ends.iter_mut().for_each(|end| *end = successors[*end as usize]);
        }
    }
    Settled { successors, decided_by_order: 0 }
}

/// How many points are identical to one that has another weight.
pub(super) fn unequally_weighted<P: Position>(
    problem: &impl Classes,
    matching: &Matching<P>,
    estimand: Estimand,
) -> usize {
    let mut is_tied = problem.sizes().map(|size| vec![false; size]);
    let mut has_ties = false;
    problem.for_each_class(|side, members| {
        members.iter().for_each(|&member| is_tied[side][member as usize] = true);
        has_ties = true;
    });
    if !has_ties {
        return 0;
    }
    let weights = match matching.grouping {
        Grouping::Stars => weights_around(&is_tied, &matching.ends, estimand),
        Grouping::Components(..) => unscaled_weights(estimand, problem.sizes(), matching.pairs()),
    };
    let mut count = 0;
    problem.for_each_class(|side, members| {
        let first = weights[side][members[0] as usize];
        if members.iter().any(|&member| !weigh_the_same(weights[side][member as usize], first)) {
            count += members.len();
        }
    });
    count
}

/// The weights of the points that are `wanted`. Those are often few, so other stars are passed over.
fn weights_around(
    wanted: &[Vec<bool>; 2],
    ends @ [s, t]: &[Vec<u32>; 2],
    estimand: Estimand,
) -> [Vec<f64>; 2] {
    let mut weights = wanted.each_ref().map(|side| vec![0.0; side.len()]);
    let is_wanted =
        |&pair: &usize| wanted[Side::S][s[pair] as usize] | wanted[Side::T][t[pair] as usize];
    let starts_group = |&pair: &usize| s[pair - 1] != s[pair] && t[pair - 1] != t[pair];
    let mut next = 0;
    while let Some(pair) = (next..s.len()).find(is_wanted) {
        let first = (next + 1..=pair).rfind(starts_group).unwrap_or(next);
        let group = stars_from(first, ends).next().expect("a pair is in a group");
        let shape = shape_of(group);
        for side in Side::BOTH {
            let weight = unscaled_weight(estimand, side, shape);
            group.points(side).for_each(|point| weights[side][point] = weight);
        }
        next = first + shape[Side::S].max(shape[Side::T]);
    }
    weights
}
