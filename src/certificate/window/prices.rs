//! The potentials that prove some degrees optimal under a problem's options, if any do.
//!
//! Pair the sides off in order. The conditions of [`check`](super::check) then each give a *cap* or
//! a *floor* for the potential π of a point:
//!
//! - π(s) ≤ π(t) + |s − t| for each pair in reach, with equality for those that are made;
//! - the rewards of a point's last and next partner cap it and floor it.
//!
//! So find the greatest π under all caps. If even that is below a floor, the degrees are not
//! optimal.

use super::rewards::ProofRewards;
use super::stretch::Stretch;
use crate::exact::{Int256, Signed};
use crate::line::{Coordinate, Scale, Word};
use crate::{Position, Problem, Side};

/// The high parts of the potentials by rank, if any, and their values. An error is the rank of a
/// point that is in a pair out of reach, or whose degree differs in a better matching.
pub(in crate::certificate) fn greatest<P: Position, W: Word>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    degrees: &[u32],
) -> Result<(Vec<i64>, Vec<i128>), usize> {
    let rewards = ProofRewards::of(problem, scale.span.length());
    Ok(match rewards.narrowed().filter(|_| problem.tuning.narrow) {
        Some(rewards) => (Vec::new(), greatest_in(problem, scale, degrees, rewards)?),
        None => {
            greatest_in(problem, scale, degrees, rewards)?.into_iter().map(Int256::parts).unzip()
        }
    })
}

fn greatest_in<P: Position, W: Word, V: Signed>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    degrees: &[u32],
    rewards: ProofRewards<V>,
) -> Result<Vec<V>, usize> {
    let (terms, tuning, points) = (problem.terms, problem.tuning, degrees.len());
    // No cap passes a gap that is wider than the window, so each side of one gets a thread.
    let cut =
        scale.gap_past_middle(|a, b| !terms.reach.may_span(scale.position(a), scale.position(b)));
    let [left, right] = tuning.on_both(points, [0..cut, cut..points], |ranks| {
        Stretch::new(scale.only(&scale.words[ranks.clone()]), &degrees[ranks], terms, rewards)
    });
    // The caller tallies the pairs after any error, and so names the one that is out of reach.
    let stretches = [left.ok_or(0_usize)?, right.ok_or(0_usize)?];

    let mut potentials = vec![V::default(); points];
    let mut margins_under = |bonus: V| {
        let (of_left, of_right) = potentials.split_at_mut(cut);
        let jobs = [(&stretches[0], of_left), (&stretches[1], of_right)];
        let [left, right] = tuning.on_both(points, jobs, |(stretch, own)| stretch.cap(bonus, own));
        // The right stretch counts its ranks from the cut.
        Side::BOTH.map(|side| left[side].min((right[side].0, cut + right[side].1)))
    };
    let mut bonus = V::default();
    if terms.pair_count.is_some() {
        // A higher bonus loosens the caps in S and raises its floors. So start too high, and take
        // the highest at which the floors hold under the caps that T causes.
        let (margin, _) = margins_under(rewards.beyond_total)[Side::S];
        bonus = rewards.beyond_total + margin;
    }
    // S comes first, because with a pair count a fault in S can drag a blameless T below its floor.
    let at_fault = margins_under(bonus).into_iter().find(|&(margin, _)| margin < V::default());
    at_fault.map_or(Ok(potentials), |(_, rank)| Err(rank))
}
