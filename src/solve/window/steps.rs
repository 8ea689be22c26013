//! One side's steps in order of value, with constant time at both ends.
//!
//! A *step* is a way to serve one more partner from this side: to use one of its unused units, or
//! to release a used unit of the other side. Its value grows by the length of each gap, so it is
//! stored as a *key*, the value less the coordinate.
//!
//! Steps come from six sources, and each new one is the cheapest of its source so far. So a queue
//! for each source stays sorted by itself.

use std::hint::select_unpredictable;

use super::queue::{Queue, StepRun, Unit};
use super::rewards::GRADES;
use crate::exact::Signed;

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

#[derive(Clone)]
pub(super) struct Steps<V> {
    queues: [Queue<V>; SOURCES],
    /// The key of each queue's cheapest run.
    cheapest: [V; SOURCES],
    /// Ripe steps that are too dear ever to be taken. Which of them goes first makes no difference.
    unaffordable: u64,
    /// A bit for each queue that has ever had a step. Most problems need only three or four.
    pub in_use: u8,
}

impl<V: Signed> PartialEq for Steps<V> {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|it| it.queues.each_ref().map(Queue::runs));
        own == others && self.unaffordable == other.unaffordable
    }
}

impl<V: Signed> Steps<V> {
    pub fn new(room: usize) -> Steps<V> {
        let queues = std::array::from_fn(|_| Queue::new(room));
        Steps { queues, cheapest: [V::MAX; SOURCES], unaffordable: 0, in_use: 0 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.queues.iter_mut().for_each(Queue::clear);
        (self.cheapest, self.unaffordable) = ([V::MAX; SOURCES], 0);
    }

    #[inline(always)]
    pub fn push(&mut self, source: StepOrigin, run: StepRun<V>) {
        debug_assert!(run.key <= self.cheapest[source.queue()], "each queue stays sorted");
        self.cheapest[source.queue()] = run.key;
        self.queues[source.queue()].push(run);
        self.in_use |= 1 << source.queue();
    }

    /// For a used unit with the highest reward of its side, which no later one can outbid.
    #[inline]
    pub fn push_unaffordable(&mut self) {
        self.unaffordable += 1;
    }

    /// Takes the cheapest step, if its key is below `limit`.
    #[inline(always)]
    pub fn pop_below(&mut self, limit: V) -> Option<(V, Unit)> {
        // Which queue wins follows the data, so a branch would often be mispredicted.
        let cheaper = |a: (usize, V), b: (usize, V)| select_unpredictable(b.1 < a.1, b, a);
        let (nth, key) = self.cheapest.into_iter().enumerate().reduce(cheaper)?;
        if key >= limit {
            return None;
        }
        let unit = self.queues[nth].take_cheapest();
        self.cheapest[nth] = self.queues[nth].cheapest().key;
        Some((key, unit))
    }

    /// Deletes the `count` dearest steps that are *ripe*: all but the unused units of the points
    /// from the rank `first_young` on. It searches the queues that have a bit in `searched`.
    ///
    /// Only the front of each queue is looked at. In a queue of unused units the front is the
    /// oldest. In that of moved steps a young front may hide ripe ones, but then enough older
    /// steps are ripe, and none of those is cheaper (docs/algorithms.md).
    ///
    /// Returns how many runs it has taken from.
    #[inline(always)]
    pub fn drop_dearest_ripe(&mut self, mut count: u64, first_young: usize, searched: u8) -> u64 {
        // These are dearer than every stored step, so they go first.
        let unaffordable = count.min(self.unaffordable);
        (count, self.unaffordable) = (count - unaffordable, self.unaffordable - unaffordable);
        let mut turns = 0;
        while count > 0 {
            turns += 1;
            let (mut nth, mut dearest) = (0, -V::MAX);
            for (at, queue) in
                self.queues.iter().enumerate().filter(|(at, _)| searched >> at & 1 == 1)
            {
                // A young unused unit can still reach a new partner by itself, so its step must stay.
                let run = queue.dearest();
                let is_ripe = run.unit.is_used() | (run.unit.rank() < first_young);
                (nth, dearest) = select_unpredictable(
                    is_ripe & (run.key >= dearest),
                    (at, run.key),
                    (nth, dearest),
                );
            }
            count -= self.queues[nth].drop_dearest(count);
            // The cheapest key is at the other end, and changes only if the queue is now empty.
            self.cheapest[nth] = self.queues[nth].cheapest().key;
        }
        turns
    }
}
