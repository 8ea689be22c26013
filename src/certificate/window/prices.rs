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

use std::collections::VecDeque;
use std::iter::repeat_n;

use super::rewards::Rewards;
use crate::exact::{BEYOND_ANY_TOTAL, Int256};
use crate::line::{Kind, Scale, Word};
use crate::model::Terms;
use crate::{Position, Problem, Side};

/// The potential of a T that has no room for a partner, until its pairs give it a cap.
const UNCAPPED: Int256 = Int256::MAX;

struct Finder<'a, P, W: Word> {
    scale: Scale<'a, P, W>,
    degrees: &'a [u32],
    terms: Terms,
    rewards: Rewards,
    /// The ranks of each pair's S and T, from left to right.
    pairs: Vec<[u32; 2]>,
}

/// The potentials by rank. An error is the rank of a point whose degree differs in a better
/// matching.
pub(in crate::certificate) fn greatest<P: Position, W: Word>(
    problem: &Problem<'_, P>,
    scale: Scale<'_, P, W>,
    degrees: &[u32],
) -> Result<Vec<Int256>, usize> {
    let ranks =
        |side| (0..degrees.len()).filter(move |&rank| scale.kind(scale.words[rank]).side == side);
    let [in_s, in_t] = Side::BOTH
        .map(|side| ranks(side).flat_map(|rank| repeat_n(rank as u32, degrees[rank] as usize)));
    let pairs = in_s.zip(in_t).map(|(s, t)| [s, t]).collect();
    let finder =
        Finder { scale, degrees, terms: problem.terms, rewards: Rewards::of(problem), pairs };

    let mut bonus = Int256::ZERO;
    if problem.terms.pair_count.is_some() {
        // A higher bonus loosens the caps in S and raises its floors. So start too high, and take
        // the highest at which the floors hold under the caps that T causes.
        let potentials = finder.under_caps(BEYOND_ANY_TOTAL);
        let room = |rank| Some(potentials[rank] - finder.floor(rank, Int256::ZERO)?);
        bonus = ranks(Side::S).filter_map(room).fold(BEYOND_ANY_TOTAL, Int256::min);
    }
    let potentials = finder.under_caps(bonus);
    // S comes first, because with a pair count a fault in S can drag a blameless T below its floor.
    let is_too_low =
        |&rank: &usize| finder.floor(rank, bonus).is_some_and(|floor| potentials[rank] < floor);
    let at_fault = Side::BOTH.into_iter().flat_map(ranks).find(is_too_low);
    at_fault.map_or(Ok(potentials), Err)
}

impl<P: Position, W: Word> Finder<'_, P, W> {
    fn kind(&self, rank: usize) -> Kind {
        self.scale.kind(self.scale.words[rank])
    }

    fn floor(&self, rank: usize, bonus: Int256) -> Option<Int256> {
        let (Kind { side, bounds }, degree) = (self.kind(rank), self.degrees[rank]);
        match side {
            Side::S => self.rewards.of_next(bounds, degree).map(|next| next + bonus),
            Side::T => self.rewards.of_last(bounds, degree).map(|last| -last),
        }
    }

    fn own_cap(&self, rank: usize, bonus: Int256) -> Int256 {
        let (Kind { side, bounds }, degree) = (self.kind(rank), self.degrees[rank]);
        match side {
            _ if bounds.capacity == 0 => Some(Int256::ZERO),
            // An S with no partner caps nobody, so its floor is as good as anything higher.
            Side::S => self.rewards.of_last(bounds, degree.max(1)).map(|last| last + bonus),
            Side::T => self.rewards.of_next(bounds, degree).map(|next| -next),
        }
        .unwrap_or(UNCAPPED)
    }

    /// A cap starts at a point, passes from a T with no partner to an S, runs along the pairs in
    /// one direction, and ends at an S with no partner. Any other route is no lower.
    fn under_caps(&self, bonus: Int256) -> Vec<Int256> {
        let mut potentials: Vec<Int256> =
            (0..self.degrees.len()).map(|rank| self.own_cap(rank, bonus)).collect();
        self.cap_s_by_t_in_reach(&mut potentials);
        self.carry_along(self.pairs.iter(), &mut potentials);
        self.carry_along(self.pairs.iter().rev(), &mut potentials);
        self.cap_s_by_t_in_reach(&mut potentials);
        potentials
    }

    /// The S and the T of these ranks: how far apart they are, if they are in reach.
    fn length(&self, s: usize, t: usize) -> Option<Int256> {
        let (scale, [s, t]) = (self.scale, [s, t].map(|rank| self.scale.words[rank]));
        let apart = || (scale.at(s).into() - scale.at(t).into()).abs().into();
        self.terms.is_in_reach(scale.position(s), scale.position(t)).then(apart)
    }

    /// Distance in a window is convex, so among the points that have partners it is enough to heed
    /// the pairs themselves and the two crossings between each pair and the next.
    fn carry_along<'a>(
        &self,
        pairs: impl Iterator<Item = &'a [u32; 2]>,
        potentials: &mut [Int256],
    ) {
        let mut previous_t = None;
        for [s, t] in pairs.map(|pair| pair.map(|rank| rank as usize)) {
            for from in [previous_t.replace(t), Some(t)].into_iter().flatten() {
                if let Some(length) = self.length(s, from).filter(|_| potentials[from] != UNCAPPED)
                {
                    potentials[s] = potentials[s].min(potentials[from] + length);
                }
            }
            // Valid pairs in any order are in reach, and so are these.
            potentials[t] = potentials[s] - self.length(s, t).unwrap_or_default();
        }
    }

    fn cap_s_by_t_in_reach(&self, potentials: &mut [Int256]) {
        let (ranks, span) = (0..potentials.len(), self.scale.span);
        self.cap_from_behind(ranks.clone(), |here| here, potentials);
        self.cap_from_behind(ranks.rev(), |here| span - here, potentials);
    }

    /// A sliding minimum of π less the coordinate, over the T that have been passed.
    fn cap_from_behind(
        &self,
        ranks: impl Iterator<Item = usize>,
        from_end: impl Fn(W::Coordinate) -> W::Coordinate,
        potentials: &mut [Int256],
    ) {
        let mut passed: VecDeque<(P, Int256)> = VecDeque::new();
        for rank in ranks.filter(|&rank| self.kind(rank).bounds.capacity > 0) {
            let word = self.scale.words[rank];
            let (position, here) =
                (self.scale.position(word), from_end(self.scale.at(word)).into().into());
            if self.kind(rank).side == Side::S {
                while passed.front().is_some_and(|&(t, _)| !self.terms.is_in_reach(position, t)) {
                    passed.pop_front();
                }
                if let Some(&(_, least)) = passed.front() {
                    potentials[rank] = potentials[rank].min(least + here);
                }
            } else if potentials[rank] != UNCAPPED {
                let value = potentials[rank] - here;
                while passed.back().is_some_and(|&(_, earlier)| earlier >= value) {
                    passed.pop_back();
                }
                passed.push_back((position, value));
            }
        }
    }
}
