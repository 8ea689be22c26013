//! The network simplex on a pool of arcs that grows between its runs.
//!
//! The vertices are S's slots, T's slots, the source and the sink. Without a pair count those two
//! are one vertex. With one, an arc leads from the sink back to the source, which takes only so much
//! flow, and rewards each unit of it with more than any distance.

use std::collections::VecDeque;

use super::basis::Basis;
use super::jitter::Jitter;
use super::pool::{NONE, Pool};
use crate::exact::Signed;
use crate::model::network::{MAX_PAIRS, Network};
use crate::model::{Bounds, NetworkTuning, Progress};
use crate::{Error, Side};

pub(super) struct Simplex<V> {
    pool: Pool<V>,
    basis: Basis<V>,
    /// The first vertex of each side.
    starts: [u32; 2],
    source: u32,
    /// The arc from the sink to the source, if there is one.
    arc_back: Option<u32>,
    /// An arc that may enter has an end that is `waiting`, or has been `offered` a new pair.
    waiting: Waiting,
    offered: VecDeque<u32>,
    tuning: NetworkTuning,
    /// How many vertices and arcs the pivots have looked at.
    pub work: usize,
}

/// A queue that holds no vertex twice.
struct Waiting {
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
}

impl Waiting {
    #[inline]
    fn push(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.is_queued[vertex as usize], true) {
            self.queue.push_back(vertex);
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<u32> {
        self.queue.pop_front().inspect(|&vertex| self.is_queued[vertex as usize] = false)
    }
}

impl<V: Signed> Simplex<V> {
    /// The optimum of a pool without pairs, for points with these bounds by slot.
    pub fn new(network: &Network, bounds: [&[Bounds]; 2], jitter: Jitter) -> Simplex<V> {
        let (rewards, source) = (network.rewards(), network.len() as u32);
        let (starts, vertices) = ([0, bounds[Side::S].len() as u32], network.len() + 2);
        let own_sink = network.pair_count.map(|_| source + 1);
        let (mut pool, mut basis) = (Pool::new(vertices), Basis::new(vertices, own_sink));

        // The real arcs into the sink point up the tree and have no flow to give back, so T and the
        // sink hang by artificial arcs. Each costs what the best arc back up earns, and so flow
        // through it never gains anything.
        let (sink, artificial) = (own_sink.unwrap_or(source), (NONE, u32::MAX));
        let mut arc_back = None;
        if let Some(pairs) = network.pair_count {
            let (reward, pairs) =
                (jitter.in_fine_steps::<V>(rewards.decisive), pairs.min(MAX_PAIRS) as u32);
            basis.hang(sink, source, artificial, reward);
            arc_back = (pairs > 0).then(|| pool.add_with_capacity([sink, source], -reward, pairs));
        }
        for side in Side::BOTH {
            for (vertex, &bounds) in (starts[side]..).zip(bounds[side]) {
                for (nth, (reward, count)) in rewards.of_units(bounds).enumerate() {
                    let (ends, reward) = (
                        [[source, vertex], [vertex, sink]][side],
                        jitter.in_fine_steps::<V>(reward),
                    );
                    let arc = pool.add_with_capacity(ends, -reward, count);
                    match (nth, side) {
                        (0, Side::S) => basis.hang(vertex, source, (arc, count), -reward),
                        (0, Side::T) => basis.hang(vertex, sink, artificial, reward),
                        _ => {}
                    }
                }
            }
        }
        let waiting = Waiting { queue: VecDeque::new(), is_queued: vec![false; vertices] };
        Simplex {
            pool,
            basis,
            starts,
            source,
            arc_back,
            waiting,
            offered: VecDeque::new(),
            tuning: network.tuning.network,
            work: 0,
        }
    }

    /// For a problem without a pair count.
    pub fn resume(network: &Network, (pool, basis): (Pool<V>, Basis<V>)) -> Simplex<V> {
        let source = network.len() as u32;
        let mut simplex = Simplex {
            pool,
            basis,
            starts: [0, network.sizes()[Side::S] as u32],
            source,
            arc_back: None,
            waiting: Waiting { queue: VecDeque::new(), is_queued: vec![false; network.len() + 2] },
            offered: VecDeque::new(),
            tuning: network.tuning.network,
            work: 0,
        };
        let entering = (0..simplex.pool.arcs.len() as u32)
            .filter(|&arc| simplex.reduced_cost(arc) < V::default());
        // The source has the highest number, and never waits.
        let ends = entering.map(|arc| simplex.pool.arcs[arc as usize].ends);
        simplex.offered = ends.map(|[tail, head]| tail.min(head)).collect();
        simplex
    }

    #[inline]
    fn vertex(&self, side: Side, slot: usize) -> u32 {
        self.starts[side] + slot as u32
    }

    /// Prices are such that a pair's reduced cost is its cost less its two prices.
    #[inline]
    pub fn price(&self, side: Side, slot: usize) -> V {
        let potential = self.basis.potential(self.vertex(side, slot));
        if side == Side::S { -potential } else { potential }
    }

    /// Makes room for so many more pairs, and no more: the pool is most of the solver's memory.
    pub fn make_room(&mut self, pairs: usize) -> Result<(), Error> {
        if self.pool.arcs.len() + pairs >= NONE as usize {
            return Err(Error::TooManyPairs { limit: MAX_PAIRS });
        }
        self.pool.arcs.reserve_exact(pairs);
        Ok(())
    }

    /// Adds the pair of a slot of `side` and a `partner`, which must not be in the pool yet.
    #[inline]
    pub fn offer(&mut self, side: Side, [slot, partner]: [u32; 2], cost: V) {
        let (own, other) = (self.starts[side] + slot, self.starts[side.other()] + partner);
        if self.offered.back() != Some(&own) {
            self.offered.push_back(own);
        }
        self.pool.add([own.min(other), own.max(other)], cost);
    }

    /// Pivots until no arc of the pool has a negative reduced cost, or the work passes `most_work`.
    pub fn optimise(&mut self, most_work: usize, progress: &Progress<'_>) -> Result<(), Error> {
        loop {
            let (sink_shift, mut has_sink_moved, mut polled) =
                (self.basis.sink_shift, false, self.work);
            while let Some(entering) = self.choose() {
                self.work +=
                    self.basis.pivot(&mut self.pool, entering, |vertex| self.waiting.push(vertex));
                // Even if it moves back later, some arcs have been passed at another potential.
                has_sink_moved |= self.basis.sink_shift != sink_shift;
                if self.work > most_work {
                    return Ok(());
                }
                if self.work - polled >= self.tuning.steps_between_polls {
                    progress.poll()?;
                    polled = self.work;
                }
            }
            if !has_sink_moved {
                return Ok(());
            }
            // All that hangs below the sink has moved with it, unannounced.
            (0..self.source).for_each(|vertex| self.waiting.push(vertex));
            progress.poll()?;
        }
    }

    /// The best arc of the first waiting vertex that has one. Comparing more arcs than that saves
    /// hardly any pivots.
    fn choose(&mut self) -> Option<u32> {
        // The hubs never wait, since their lists are long. Only this arc has no other end.
        if let Some(arc) = self.arc_back.filter(|&arc| self.reduced_cost(arc) < V::default()) {
            return Some(arc);
        }
        loop {
            if self.waiting.queue.is_empty() {
                let some = self.offered.len().min(self.tuning.offers_at_once);
                self.offered.drain(..some).for_each(|vertex| self.waiting.push(vertex));
            }
            let (vertex, mut best) = (self.waiting.pop()?, (V::default(), NONE));
            for arc in self.pool.arcs_at(vertex) {
                let reduced_cost = self.reduced_cost(arc);
                self.work += 1;
                if reduced_cost < best.0 {
                    best = (reduced_cost, arc);
                }
            }
            if best.1 != NONE {
                self.waiting.push(vertex);
                return Some(best.1);
            }
        }
    }

    #[inline]
    fn reduced_cost(&self, arc: u32) -> V {
        let arc = &self.pool.arcs[arc as usize];
        arc.cost + self.basis.potential(arc.ends[0]) - self.basis.potential(arc.ends[1])
    }

    /// The slot of each point that the pool pairs with this one, and whether that pair is in use.
    pub fn neighbours(&self, side: Side, slot: usize) -> impl Iterator<Item = (u32, bool)> {
        let arcs = self.pool.arcs_at(self.vertex(side, slot));
        arcs.take_while(|&arc| arc >= self.pool.first_pair())
            .map(move |arc| (self.slots(arc)[side.other()], self.is_used(arc)))
    }

    /// The slots in S and T of each pair in use.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        self.pair_arcs().filter(|&arc| self.is_used(arc)).map(|arc| self.slots(arc))
    }

    pub fn pair_arcs(&self) -> std::ops::Range<u32> {
        self.pool.first_pair()..self.pool.arcs.len() as u32
    }

    #[inline]
    fn slots(&self, pair: u32) -> [u32; 2] {
        let [a, b] = self.pool.arcs[pair as usize].ends;
        [a.min(b), a.max(b) - self.starts[Side::T]]
    }

    #[inline]
    fn is_used(&self, pair: u32) -> bool {
        let [tail, head] = self.pool.arcs[pair as usize].ends;
        // The tree has room downward, so a pair in it is used if its S hangs from its T. Any other
        // faces the way that it can change.
        let (s, t) = (tail.min(head), tail.max(head));
        self.basis.link(s).arc == pair || self.basis.link(t).arc != pair && tail == t
    }

    /// If more than `most` pairs are idle, keeps the half of that many that are nearest to entering.
    /// Tells `dropped` the slots of the others. The pool must be at its optimum.
    pub fn prune(&mut self, most: usize, mut dropped: impl FnMut([u32; 2])) {
        if self.pair_arcs().len() <= most {
            return;
        }
        let is_idle = |&pair: &u32| {
            let t = self.starts[Side::T] + self.slots(pair)[Side::T];
            !self.is_used(pair) && self.basis.link(t).arc != pair
        };
        let mut idle = Vec::from_iter(self.pair_arcs().filter(is_idle));
        if idle.len() <= most {
            return;
        }
        // Of equally near pairs the latest are kept, since they have had the least chance.
        idle.select_nth_unstable_by_key(most / 2, |&pair| (self.reduced_cost(pair), !pair));
        let mut kept = vec![true; self.pool.arcs.len()];
        for &pair in &idle[most / 2..] {
            kept[pair as usize] = false;
            dropped(self.slots(pair));
        }
        self.basis.renumber_arcs(&self.pool.retain(&kept));
    }
}
