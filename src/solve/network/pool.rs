//! The arcs of the flow network that the simplex knows.
//!
//! Flow runs from the source to S, along pairs to T, and on to the sink. The arcs of the points'
//! units are all here from the start. Those of pairs are added as the prices call for them.

use crate::exact::Signed;

/// In place of the number of a vertex or an arc, where there is none.
pub(super) const NONE: u32 = u32::MAX;

/// An arc outside the basis is empty or full, and so can change in one direction only. It is kept
/// facing that way, so that one test serves all: it may enter if its reduced cost is negative.
#[derive(Clone, Copy)]
pub(super) struct Arc<V> {
    pub cost: V,
    /// Its tail and its head.
    pub ends: [u32; 2],
    /// For each end, the next arc in that vertex's list.
    next: [u32; 2],
}

impl<V: Signed> Arc<V> {
    #[inline]
    pub fn turn_round(&mut self) {
        self.cost = -self.cost;
        self.ends.reverse();
        self.next.reverse();
    }
}

pub(super) struct Pool<V> {
    pub arcs: Vec<Arc<V>>,
    /// The capacities of the first arcs. Those after them are pairs, with capacity 1.
    capacities: Vec<u32>,
    /// The first arc in each vertex's list.
    firsts: Vec<u32>,
}

impl<V: Signed> Pool<V> {
    pub fn new(vertices: usize) -> Pool<V> {
        Pool { arcs: Vec::new(), capacities: Vec::new(), firsts: vec![NONE; vertices] }
    }

    /// All of these come before the first pair.
    pub fn add_with_capacity(&mut self, ends: [u32; 2], cost: V, capacity: u32) -> u32 {
        self.capacities.push(capacity);
        self.add(ends, cost)
    }

    #[inline]
    pub fn add(&mut self, ends: [u32; 2], cost: V) -> u32 {
        let number = self.arcs.len() as u32;
        let next = ends.map(|end| std::mem::replace(&mut self.firsts[end as usize], number));
        self.arcs.push(Arc { cost, ends, next });
        number
    }

    #[inline]
    pub fn capacity(&self, arc: u32) -> u32 {
        self.capacities.get(arc as usize).copied().unwrap_or(1)
    }

    pub fn first_pair(&self) -> u32 {
        self.capacities.len() as u32
    }

    /// The numbers of the arcs that have an end at `vertex`, the latest first.
    #[inline]
    pub fn arcs_at(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let real = |arc: u32| (arc != NONE).then_some(arc);
        std::iter::successors(real(self.firsts[vertex as usize]), move |&arc| {
            let Arc { ends, next, .. } = &self.arcs[arc as usize];
            real(next[usize::from(ends[1] == vertex)])
        })
    }

    /// Drops the arcs that are not `kept`, and returns the new number of each that is.
    pub fn retain(&mut self, kept: &[bool]) -> Vec<u32> {
        self.firsts.fill(NONE);
        let (mut numbers, mut count) = (vec![NONE; kept.len()], 0);
        for old in (0..kept.len()).filter(|&old| kept[old]) {
            let arc = self.arcs[old];
            let next = arc.ends.map(|end| std::mem::replace(&mut self.firsts[end as usize], count));
            (self.arcs[count as usize], numbers[old]) = (Arc { next, ..arc }, count);
            count += 1;
        }
        self.arcs.truncate(count as usize);
        numbers
    }
}
