//! Who plays which part among identical points.
//!
//! The solver tells them apart by index alone, so the order of the rows decides. Swapping two of
//! them keeps a matching optimal, and a seed uses that freedom to take the order's place.

use super::design::Estimand;
use super::weights::{shape_of, unscaled_weight};
use crate::model::groups_of;
use crate::model::random::Random;
use crate::{Position, Problem, Side};

/// Deals out the parts within each class of identical points anew, every way being equally likely.
/// That settles at once who is used, who has an extra partner, and who goes with whom.
///
/// `study_index` numbers the points across strata, so that no two classes share their draws.
pub(super) fn shuffle<P: Position>(
    problem: &Problem<'_, P>,
    ends: &mut [Vec<u32>; 2],
    seed: u64,
    study_index: impl Fn(Side, u32) -> u32,
) {
    let (scrambled_seed, mut shuffled) = (Random::new(seed).next(), Vec::new());
    // Who takes over each point's part. It stays empty for a side with no identical points.
    let mut successors = [Vec::new(), Vec::new()];
    problem.for_each_class(|side, members| {
        // A stream for each class makes the draws the same in any order of strata or threads.
        let name = 2 * u64::from(study_index(side, members[0])) + side as u64;
        let mut random = Random::new(Random::new(scrambled_seed ^ name).next());
        members.clone_into(&mut shuffled);
        random.shuffle(&mut shuffled);

        if successors[side].is_empty() {
            successors[side].extend(0..problem.side(side).len() as u32);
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
}

/// How many points are identical to one that has another weight.
pub(super) fn unequally_weighted<P: Position>(
    problem: &Problem<'_, P>,
    ends: &[Vec<u32>; 2],
    estimand: Estimand,
) -> usize {
    let weights_of = |side: Side| {
        let mut weights = vec![0.0; problem.side(side).len()];
        for group in groups_of(ends) {
            let weight = unscaled_weight(estimand, side, shape_of(group));
            group.points(side).for_each(|point| weights[point] = weight);
        }
        weights
    };
    // Worked out only for a side that has identical points.
    let (mut weights, mut count) = ([None, None], 0);
    problem.for_each_class(|side, members| {
        let weights = weights[side].get_or_insert_with(|| weights_of(side));
        let first = weights[members[0] as usize];
        if members.iter().any(|&member| weights[member as usize] != first) {
            count += members.len();
        }
    });
    count
}
