//! One pass along the line that finds the degrees with the least distance less rewards.
//!
//! Each side keeps a list of [`Steps`]: what it would cost to give one more partner to a point at
//! the sweep's coordinate. A new point buys the other side's cheapest steps while they cost less
//! than its units earn. Every purchase leaves steps that undo it, so a later point can take over
//! a partner at the true price, and there is no backward pass.

use super::rewards::{GRADES, Rewards, units};
use super::steps::{Run, Source, Steps, Unit};
use super::value::Value;
use crate::exact::Int256;
use crate::line::{Kind, Scale, Word};
use crate::model::Tuning;
use crate::{Position, Side};

#[derive(Clone, Copy)]
pub(super) struct Sweep<'a, P, W: Word> {
    pub scale: Scale<'a, P, W>,
    pub reach: [u64; 2],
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
        match self.scale.span.into() {
            ..=<i64 as Value>::MOST_SPAN if self.tuning.narrow => self.degrees_in::<i64>(rewards),
            ..=<i128 as Value>::MOST_SPAN if self.tuning.narrow => self.degrees_in::<i128>(rewards),
            _ => self.degrees_in::<Int256>(rewards),
        }
    }

    fn degrees_in<V: Value>(self, rewards: [[Int256; GRADES]; 2]) -> Vec<u32> {
        let (scale, rewards) = (self.scale, rewards.map(|side| side.map(V::truncate)));
        let mut degrees = vec![0; scale.words.len()];
        let mut lists = [Steps::new(), Steps::new()];
        // A point is *young* while the sweep is within its reach.
        let mut first_young = [0; 2];

        for (rank, &word) in scale.words.iter().enumerate() {
            let Kind { side, bounds } = scale.kind(word);
            let coordinate = V::truncate(Int256::from(scale.at(word).into()));
            let here = coordinate + coordinate;
            let [mine, theirs] = lists
                .get_disjoint_mut([side as usize, side.other() as usize])
                .expect("the sides differ");

            // A list has a step for each unit of its side's points. Only young ones can still serve
            // anybody, so as many steps must go as units have aged: the dearest, which keep their
            // state for good.
            let aged = self.age(side.other(), &mut first_young[side.other()], word);
            theirs.drop_dearest_ripe(aged, first_young[side.other()]);

            let unit = Unit::unused(rank);
            for (grade, mut count) in units(bounds).into_iter().enumerate() {
                let reward = rewards[side][grade];
                while count > 0
                    && let Some((key, bought)) = theirs.pop_below(reward - here)
                {
                    let flipped = bought.flipped();
                    if flipped.is_used() {
                        degrees[flipped.rank()] += 1;
                    } else {
                        degrees[flipped.rank()] -= 1;
                    }
                    degrees[rank] += 1;
                    count -= 1;
                    // A later point of the other side can get back what this one paid, and a later
                    // one of this side can take its place by making up its reward.
                    let paid = key + here;
                    mine.push(Source::Moved, Run { key: -paid - here, unit: flipped, count: 1 });
                    let used = Run { key: reward - here, unit: unit.flipped(), count: 1 };
                    theirs.push(Source::Used(grade), used);
                }
                if count > 0 {
                    mine.push(Source::Unused(grade), Run { key: -reward - here, unit, count });
                }
            }
        }
        degrees
    }

    /// Moves `first_young` past the points of `side` that cannot reach `word`, and returns their
    /// total capacity.
    #[inline]
    fn age(&self, side: Side, first_young: &mut usize, word: W) -> u64 {
        let (scale, mut aged) = (self.scale, 0);
        // Every point reaches itself, so this ends at `word` at the latest.
        while !scale
            .position(scale.words[*first_young])
            .reaches(scale.position(word), self.reach[side])
        {
            let kind = scale.kind(scale.words[*first_young]);
            aged += u64::from(kind.side == side) * u64::from(kind.bounds.capacity);
            *first_young += 1;
        }
        aged
    }
}
