//! One side's steps in order of value, with constant time at both ends.
//!
//! A *step* is a way to serve one more partner from this side: to use one of its unused units, or
//! to release a used unit of the other side. Its value grows by the length of each gap, so it is
//! stored as a *key*, the value less the coordinate.
//!
//! Steps come from six sources, and each new one is the cheapest of its source so far. So a queue
//! for each source stays sorted by itself.

use std::collections::VecDeque;
use std::hint::select_unpredictable;

use super::rewards::GRADES;
use crate::exact::Signed;

/// A unit of some point, and its present state.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit(u32);

impl Unit {
    #[inline]
    pub fn unused(rank: usize) -> Unit {
        Unit(2 * rank as u32)
    }

    #[inline]
    pub fn rank(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub fn is_used(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline]
    pub fn flipped(self) -> Unit {
        Unit(self.0 ^ 1)
    }
}

/// Where a step comes from.
#[derive(Clone, Copy)]
pub(super) enum StepOrigin {
    /// The other side's list. It was the cheapest there, and is the cheapest here.
    Moved,
    /// The point at hand, which has left a unit of this grade unused.
    Unused(usize),
    /// The point at hand, of the other side, which has used a unit of this grade. It is never the
    /// first, whose steps are all [unaffordable](Steps::push_unaffordable).
    Used(usize),
}

const SOURCES: usize = 2 * GRADES;

impl StepOrigin {
    #[inline]
    fn queue(self) -> usize {
        match self {
            StepOrigin::Moved => 0,
            StepOrigin::Unused(grade) => 1 + grade,
            StepOrigin::Used(grade) => GRADES + grade,
        }
    }
}

/// Equal steps, for units of one point.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct StepRun<V> {
    pub key: V,
    pub unit: Unit,
    pub count: u32,
}

#[derive(Clone, PartialEq)]
pub(super) struct Steps<V> {
    /// The front of a queue is its dearest run, and the back its cheapest.
    queues: [VecDeque<StepRun<V>>; SOURCES],
    /// The key at the back of each queue, or [`Signed::MAX`].
    cheapest: [V; SOURCES],
    /// Ripe steps that are too dear ever to be taken. Which of them goes first makes no difference.
    unaffordable: u64,
}

impl<V: Signed> Steps<V> {
    pub fn new() -> Steps<V> {
        Steps { queues: Default::default(), cheapest: [V::MAX; SOURCES], unaffordable: 0 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.queues.iter_mut().for_each(VecDeque::clear);
        (self.cheapest, self.unaffordable) = ([V::MAX; SOURCES], 0);
    }

    #[inline]
    pub fn push(&mut self, source: StepOrigin, run: StepRun<V>) {
        debug_assert!(run.key <= self.cheapest[source.queue()], "each queue stays sorted");
        self.cheapest[source.queue()] = run.key;
        self.queues[source.queue()].push_back(run);
    }

    /// For a used unit with the highest reward of its side, which no later one can outbid.
    #[inline]
    pub fn push_unaffordable(&mut self) {
        self.unaffordable += 1;
    }

    /// Takes the cheapest step, if its key is below `limit`.
    #[inline]
    pub fn pop_below(&mut self, limit: V) -> Option<(V, Unit)> {
        // Which queue wins follows the data, so a branch would often be mispredicted.
        let cheaper = |a: (usize, V), b: (usize, V)| select_unpredictable(b.1 < a.1, b, a);
        let (nth, key) = self.cheapest.into_iter().enumerate().reduce(cheaper)?;
        if key >= limit {
            return None;
        }
        let queue = &mut self.queues[nth];
        let run = queue.back_mut()?;
        let unit = run.unit;
        run.count -= 1;
        if run.count == 0 {
            queue.pop_back();
            self.cheapest[nth] = queue.back().map_or(V::MAX, |run| run.key);
        }
        Some((key, unit))
    }

    /// Deletes the `count` dearest steps that are *ripe*: all but the unused units of the points
    /// from the rank `first_young` on.
    ///
    /// Only the front of each queue is looked at. In a queue of unused units the front is the
    /// oldest. In that of moved steps a young front may hide ripe ones, but then enough older
    /// steps are ripe, and none of those is cheaper (docs/algorithms.md).
    ///
    /// Returns how many runs it has taken from.
    #[inline(always)]
    pub fn drop_dearest_ripe(&mut self, mut count: u64, first_young: usize) -> u64 {
        // These are dearer than every stored step, so they go first.
        let unaffordable = count.min(self.unaffordable);
        (count, self.unaffordable) = (count - unaffordable, self.unaffordable - unaffordable);
        let mut turns = 0;
        while count > 0 {
            turns += 1;
            let (mut nth, mut dearest) = (0, -V::MAX);
            for (at, queue) in self.queues.iter().enumerate() {
                if let Some(run) = queue.front() {
                    // A young unused unit can still reach a new partner by itself, so its step must
                    // stay.
                    let is_ripe = run.unit.is_used() | (run.unit.rank() < first_young);
                    (nth, dearest) = select_unpredictable(
                        is_ripe & (run.key >= dearest),
                        (at, run.key),
                        (nth, dearest),
                    );
                }
            }
            let run =
                self.queues[nth].front_mut().expect("each unit that has aged has left a ripe step");
            let dropped = count.min(run.count.into());
            count -= dropped;
            run.count -= dropped as u32;
            // The cheapest key is at the other end, and changes only if the queue is now empty.
            if run.count == 0 {
                self.queues[nth].pop_front();
                if self.queues[nth].is_empty() {
                    self.cheapest[nth] = V::MAX;
                }
            }
        }
        turns
    }
}
