//! One pass along the line that finds the degrees with the least distance less rewards.
//!
//! Each side keeps a list of [`Steps`]: what it would cost to give one more partner to a point at
//! the sweep's coordinate. A new point buys the other side's cheapest steps while they cost less
//! than its units earn. Every purchase leaves steps that undo it, so a later point can take over
//! a partner at the true price, and there is no backward pass.

use std::ops::Range;

use super::queue::{StepRun, Unit};
use super::rewards::{GRADES, grade, units_left};
use super::steps::{StepOrigin, Steps};
use crate::exact::Signed;
use crate::line::{Kind, Scale, Word};
use crate::model::{Reach, Tuning};
use crate::{Position, Side};

#[derive(Clone)]
pub(super) struct Pass<'a, P, W: Word, V> {
    scale: Scale<'a, P, W>,
    reach: Reach,
    rewards: [[V; GRADES]; 2],
    /// The reward of each side's best unit.
    highest: [V; 2],
    /// The rank that it started at.
    first: usize,
    lists: [Steps<V>; 2],
    /// A point is *young* while the pass is within its reach.
    first_young: [usize; 2],
}

impl<'a, P: Position, W: Word, V: Signed> Pass<'a, P, W, V> {
    pub fn new(
        scale: Scale<'a, P, W>,
        reach: Reach,
        rewards: [[V; GRADES]; 2],
        highest: [V; 2],
        tuning: Tuning,
    ) -> Self {
        let lists = Side::BOTH.map(|_| Steps::new(tuning.queue_room));
        Pass { scale, reach, rewards, highest, first: 0, lists, first_young: [0; 2] }
    }

    /// A copy of a pass that has not begun, which will know nothing of the points before the rank `first`.
    pub fn starting_at(&self, first: usize) -> Self {
        Pass { first, first_young: [first; 2], ..self.clone() }
    }

    /// The degrees of all its points, where no pair joins two neighbours that `are_apart`.
    ///
    /// Between two such gaps there are often only one or two points, which need no steps. Nor need any
    /// step expire at a gap, since all are then forgotten.
    pub fn gap_to_gap(mut self, are_apart: impl Fn(W, W) -> bool, degrees: &mut [u32]) {
        let mut first = 0;
        for stretch in self.scale.words.chunk_by(|&a, &b| !are_apart(a, b)) {
            let ranks = first..first + stretch.len();
            match *stretch {
                [_] => {}
                [a, b] => degrees[ranks.clone()].fill(self.would_pair(a, b).into()),
                _ => {
                    self.lists.iter_mut().for_each(Steps::clear);
                    self.first_young = [first; 2];
                    self.over(ranks.clone(), degrees);
                }
            }
            first = ranks.end;
        }
    }

    /// Whether the later of two points would buy the earlier's first unit. No sweep makes a pair twice.
    #[inline]
    fn would_pair(&self, a: W, b: W) -> bool {
        let ([of_a, of_b], [from, to]) =
            ([a, b].map(|it| self.scale.kind(it)), [a, b].map(|it| self.scale.position(it)));
        let reward = |Kind { side, bounds }| self.rewards[side][grade(bounds, 0)];
        let shifts = self.scale.shift(b) - self.scale.shift(a);
        let length =
            V::truncate(self.scale.in_fine_steps(self.scale.distance(from, to)) + shifts.into());
        (of_a.side != of_b.side)
            & (of_a.bounds.capacity.min(of_b.bounds.capacity) > 0)
            & self.reach.extends(of_a.side, from, to)
            & (length + length < reward(of_a) + reward(of_b))
    }

    /// Whether two passes that have come equally far will do the same from here on.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.first_young == other.first_young && self.lists == other.lists
    }

    /// Goes on over the next `ranks`. The `degrees` count from the rank that it started at.
    ///
    /// Returns its *turns*, the purchases and deletions. All else takes constant time a point.
    pub fn over(&mut self, ranks: Range<usize>, degrees: &mut [u32]) -> u64 {
        let mut turns = 0;
        let Pass { scale, reach, rewards, highest, first, mut first_young, .. } = *self;
        let plain_ends = Side::BOTH.map(|side| reach.plain_end(side));
        for (rank, &word) in ranks.clone().zip(&scale.words[ranks]) {
            let Kind { side, bounds } = scale.kind(word);
            let coordinate: V = scale.fine(word);
            // Values count in halves of fine steps, as the rewards do.
            let here = coordinate + coordinate;
            let [mine, theirs] = (self.lists)
                .get_disjoint_mut([side as usize, side.other() as usize])
                .expect("the sides differ");

            // A list has a step for each unit of its side's points. Only young ones can still serve
            // anybody, so as many steps must go as units have aged: the dearest, which keep their
            // state for good.
            let (other, young) = (side.other(), &mut first_young[side.other()]);
            let position = scale.position(word);
            let aged = match plain_ends[other] {
                // At the latest, this point reaches itself.
                Some(end) => {
                    age(scale, other, young, |it| scale.position(it).reaches(position, end))
                }
                None => age(scale, other, young, |it| {
                    it == word || is_young(scale, &reach, other, it, position)
                }),
            };
            // If both lists search the same queues, no branch depends on the side.
            turns += theirs.drop_dearest_ripe(aged, *young, mine.in_use | theirs.in_use);

            // Its units buy in order of reward, so once one cannot pay, none of the rest can.
            let (unit, mut used) = (Unit::unused(rank), 0);
            while used < bounds.capacity {
                let grade = grade(bounds, used);
                let reward = rewards[side][grade];
                // A step's value is its key plus `here`. Buying pays only if that is below the
                // reward.
                let Some((key, bought)) = theirs.pop_below(reward - here) else { break };
                // The step either uses an idle unit of the other side, or frees a unit of this side
                // whose partner the buyer takes over. Both flip that unit's state.
                let (flipped, degree) = (bought.flipped(), &mut degrees[bought.rank() - first]);
                *degree = *degree + u32::from(flipped.is_used()) - u32::from(bought.is_used());
                used += 1;

                // A later point of the other side can get back what this one paid.
                let paid = key + here;
                mine.push(
                    StepOrigin::Moved,
                    StepRun { key: -paid - here, unit: flipped, count: 1 },
                );
                // A later one of this side can take its place, if it earns enough more.
                if reward < highest[side] {
                    let run = StepRun { key: reward - here, unit: unit.flipped(), count: 1 };
                    theirs.push(StepOrigin::Used(grade), run);
                } else {
                    theirs.push_unaffordable();
                }
            }
            degrees[rank - first] = used;
            turns += u64::from(used);
            // Each unit that is left offers itself to later points, at the distance from here less
            // what it earns.
            for (grade, count) in units_left(bounds, used).into_iter().enumerate() {
                if count > 0 {
                    let key = -rewards[side][grade] - here;
                    mine.push(StepOrigin::Unused(grade), StepRun { key, unit, count });
                }
            }
        }
        self.first_young = first_young;
        turns
    }
}

/// Moves `first_young` on to the first word that `is_young`, and returns the total capacity of the
/// points of `side` that it has passed.
#[inline]
fn age<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    side: Side,
    first_young: &mut usize,
    is_young: impl Fn(W) -> bool,
) -> u64 {
    let mut aged = 0;
    while !is_young(scale.words[*first_young]) {
        let kind = scale.kind(scale.words[*first_young]);
        aged += u64::from(kind.side == side) * u64::from(kind.bounds.capacity);
        *first_young += 1;
    }
    aged
}

/// Whether a point of `side` at `word` would still reach as far as `here`, under any window.
#[inline]
fn is_young<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    reach: &Reach,
    side: Side,
    word: W,
    here: P,
) -> bool {
    // After a delay only each side's own points are in order, so the other's must be passed.
    let is_in_order = reach.earlier_side().is_none() || scale.kind(word).side == side;
    is_in_order & reach.extends(side, scale.position(word), here)
}
