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

use std::ops::Range;

use super::rewards::ProofRewards;
use super::stretch::{Margins, Stretch};
use crate::certificate::values::Potentials;
use crate::exact::{Int256, Signed};
use crate::line::{Coordinate, Gaps, Scale, Word};
use crate::{Position, Problem, Side};

/// The potentials by rank. An error is the rank of a point that is in a pair out of reach, or whose
/// degree differs in a better matching.
pub(in crate::certificate) fn greatest<P: Position, W: Word<Coordinate: Signed>>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    degrees: &[u32],
) -> Result<Potentials, usize>
where
    Potentials: From<Vec<W::Coordinate>>,
{
    let (rewards, may_narrow) =
        (ProofRewards::of(problem, scale.diameter.length()), problem.tuning.narrow);
    if let Some(rewards) = rewards.narrowed::<W::Coordinate>().filter(|_| may_narrow) {
        return greatest_in(problem, scale, degrees, rewards).map(Potentials::from);
    }
    if let Some(rewards) = rewards.narrowed::<i128>().filter(|_| may_narrow) {
        return greatest_in(problem, scale, degrees, rewards).map(Potentials::Wide);
    }
    let potentials = greatest_in(problem, scale, degrees, rewards)?;
    Ok(Potentials::of_parts(potentials.into_iter().map(Int256::parts).unzip()))
}

fn greatest_in<P: Position, W: Word, V: Signed>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    degrees: &[u32],
    rewards: ProofRewards<V>,
) -> Result<Vec<V>, usize> {
    let (terms, mut potentials) = (problem.terms, vec![V::default(); degrees.len()]);
    // No cap passes a gap that is wider than the window.
    let are_apart = |a, b| !terms.reach.may_span(scale.position(a), scale.position(b));
    let gaps = Gaps { are_apart, tuning: problem.tuning };
    let mut margins_under = |bonus: V| {
        let cap = |ranks: Range<usize>, potentials: &mut [V]| {
            let (part, first) = (scale.only(&scale.words[ranks.clone()]), ranks.start);
            Stretch::new(part, &degrees[ranks], terms, rewards)?
                .cap(bonus, potentials)
                .map(|margins| margins.map(|(margin, rank)| (margin, first + rank)))
        };
        let worse = |[left, right]: [Option<Margins<V>>; 2]| {
            left.zip(right).map(|(left, right)| Side::BOTH.map(|side| left[side].min(right[side])))
        };
        // The caller tallies the pairs after any error, and so names the one that is out of reach.
        gaps.solve_apart(scale.words, 0, &mut potentials, &cap, &worse).ok_or(0_usize)
    };
    let mut bonus = V::default();
    if terms.pair_count.is_some() {
        // A higher bonus loosens the caps in S and raises its floors. So start too high, and take
        // the highest at which the floors hold under the caps that T causes.
        let (margin, _) = margins_under(rewards.beyond_total)?[Side::S];
        bonus = rewards.beyond_total + margin;
    }
    // S comes first, because with a pair count a fault in S can drag a blameless T below its floor.
    let at_fault = margins_under(bonus)?.into_iter().find(|&(margin, _)| margin < V::default());
    at_fault.map_or(Ok(potentials), |(_, rank)| Err(rank))
}
