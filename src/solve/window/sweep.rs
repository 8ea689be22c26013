//! One pass along the line that finds the degrees with the least distance less rewards.
//!
//! Each side keeps a list of [`Steps`]: what it would cost to give one more partner to a point at
//! the sweep's coordinate. A new point buys the other side's cheapest steps while they cost less
//! than its units earn. Every purchase leaves steps that undo it, so a later point can take over
//! a partner at the true price, and there is no backward pass.

use super::rewards::{GRADES, Rewards, grade, units_left};
use super::steps::{Run, Source, Steps, Unit};
use crate::exact::{Int256, Signed};
use crate::line::{Kind, Scale, Word};
use crate::model::{Terms, Tuning};
use crate::{Position, Side};

/// Values stay within 64 spans of zero.
const SPAN_IN_64_BITS: i128 = 1 << 56;
const SPAN_IN_128_BITS: i128 = 1 << 120;

#[derive(Clone, Copy)]
pub(super) struct Sweep<'a, P, W: Word> {
    pub scale: Scale<'a, P, W>,
    pub terms: Terms,
    pub has_demand: [bool; 2],
    pub rewards: Rewards,
    pub tuning: Tuning,
}

impl<P: Position, W: Word> Sweep<'_, P, W> {
    /// The degrees by rank of the best matching if every pair earned `bonus` as well. Of several
    /// that are best, it is one with the fewest pairs.
    pub fn degrees(self, bonus: Int256) -> Vec<u32> {
        // Charging half a step a pair breaks ties toward fewer pairs and changes no other choice,
        // since all else is whole. So values count in half steps.
        let extras = [bonus.times(2) - 1.into(), Int256::ZERO];
        let rewards = extras.map(|extra| self.rewards.0.map(|reward| reward.times(2) + extra));
        // The two parts are separate problems, for a thread each.
        let cut = self.scale.gap_past_middle(self.are_apart(bonus));
        match self.scale.span.into() {
            ..=SPAN_IN_64_BITS if self.tuning.narrow => self.degrees_in::<i64>(rewards, cut),
            ..=SPAN_IN_128_BITS if self.tuning.narrow => self.degrees_in::<i128>(rewards, cut),
            _ => self.degrees_in::<Int256>(rewards, cut),
        }
    }

    fn degrees_in<V: Signed>(self, rewards: [[Int256; GRADES]; 2], cut: usize) -> Vec<u32> {
        let (words, rewards) = (self.scale.words, rewards.map(|side| side.map(V::truncate)));
        let mut degrees = vec![0; words.len()];
        let ((left, right), (of_left, of_right)) = (words.split_at(cut), degrees.split_at_mut(cut));
        self.tuning.on_both(
            words.len(),
            [(left, of_left), (right, of_right)],
            |(words, degrees)| self.pass(words, rewards, degrees),
        );
        degrees
    }

    /// Whether no pair that is worth making can pass between two neighbours.
    pub fn are_apart(self, bonus: Int256) -> impl Fn(W, W) -> bool {
        let (scale, [of_s, of_t]) = (self.scale, Side::BOTH.map(|side| self.top_grade(side)));
        let most_earned = self.rewards.0[of_s] + self.rewards.0[of_t] + bonus;
        let longest = i128::truncate(most_earned.clamp(Int256::ZERO, scale.span.into().into()));
        move |a, b| {
            (scale.at(b) - scale.at(a)).into() > longest
                || !self.terms.may_span(scale.position(a), scale.position(b))
        }
    }

    /// The grade of the best unit that a side has.
    fn top_grade(self, side: Side) -> usize {
        if self.has_demand[side] { 0 } else { GRADES - 1 }
    }

    /// Ranks count from the first of `words`.
    fn pass<V: Signed>(self, words: &[W], rewards: [[V; GRADES]; 2], degrees: &mut [u32]) {
        let scale = self.scale;
        let highest = Side::BOTH.map(|side| rewards[side][self.top_grade(side)]);
        let mut lists = [Steps::new(), Steps::new()];
        // A point is *young* while the sweep is within its reach.
        let mut first_young = [0; 2];

        for (rank, &word) in words.iter().enumerate() {
            let Kind { side, bounds } = scale.kind(word);
            let coordinate = V::truncate(scale.at(word).into());
            let here = coordinate + coordinate;
            let [mine, theirs] = lists
                .get_disjoint_mut([side as usize, side.other() as usize])
                .expect("the sides differ");

            // A list has a step for each unit of its side's points. Only young ones can still serve
            // anybody, so as many steps must go as units have aged: the dearest, which keep their
            // state for good.
            let aged = self.age(side.other(), &words[..rank], &mut first_young[side.other()], word);
            theirs.drop_dearest_ripe(aged, first_young[side.other()]);

            // Its units buy in order of reward, so once one cannot pay, none of the rest can.
            let (unit, mut used) = (Unit::unused(rank), 0);
            while used < bounds.capacity {
                let grade = grade(bounds, used);
                let reward = rewards[side][grade];
                let Some((key, bought)) = theirs.pop_below(reward - here) else { break };
                let (flipped, degree) = (bought.flipped(), &mut degrees[bought.rank()]);
                *degree = *degree + u32::from(flipped.is_used()) - u32::from(bought.is_used());
                used += 1;

                // A later point of the other side can get back what this one paid.
                let paid = key + here;
                mine.push(Source::Moved, Run { key: -paid - here, unit: flipped, count: 1 });
                // A later one of this side can take its place, if it earns enough more.
                if reward < highest[side] {
                    let run = Run { key: reward - here, unit: unit.flipped(), count: 1 };
                    theirs.push(Source::Used(grade), run);
                } else {
                    theirs.push_unaffordable();
                }
            }
            degrees[rank] = used;
            for (grade, count) in units_left(bounds, used).into_iter().enumerate() {
                if count > 0 {
                    let key = -rewards[side][grade] - here;
                    mine.push(Source::Unused(grade), Run { key, unit, count });
                }
            }
        }
    }

    /// Moves `first_young` past the points of `passed` that cannot reach `word` as one of `side`
    /// would, and returns the total capacity of those that are of `side`.
    #[inline]
    fn age(&self, side: Side, passed: &[W], first_young: &mut usize, word: W) -> u64 {
        let (scale, here, mut aged) = (self.scale, self.scale.position(word), 0);
        while let Some(&oldest) = passed.get(*first_young)
            && !scale.position(oldest).reaches(here, self.terms.reach[side])
        {
            let kind = scale.kind(oldest);
            aged += u64::from(kind.side == side) * u64::from(kind.bounds.capacity);
            *first_young += 1;
        }
        aged
    }
}
