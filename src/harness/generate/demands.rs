//! Any demands against any capacities, and a pair count that goes with them.

use std::collections::BTreeSet;

use crate::Side;
use crate::harness::instance::Instance;
use crate::model::Bounds;
use crate::model::points::UNLIMITED;
use crate::model::random::Random;

/// Kind 0 keeps the family's own bounds.
pub(super) fn redraw(instance: &mut Instance, kind: u8, random: &mut Random) {
    let mut below = |limit: usize| random.below(limit) as u32;
    let (shared, spare) = (2 + below(2), below(3));
    for side in Side::BOTH {
        for point in &mut instance.sides[side] {
            let (demand, spare) = match (kind, side) {
                (0, _) => continue,
                (1, _) => (below(4), below(3)),
                // All alike, so that coincident points are identical.
                (2, _) => (shared, spare),
                // Matching with replacement, with and without a limit on it.
                (_, Side::S) => (1 + below(3), 0),
                (_, Side::T) => (0, if spare == 0 { UNLIMITED } else { 1 + spare }),
            };
            point.bounds = Bounds { demand, capacity: demand + spare };
        }
    }
}

/// Few hard demands could be met as they come, so if they `must_be_met` they are cut to what can
/// be. Any pair count moves to a place between about the fewest pairs and one more than the most.
pub(crate) fn fit(instance: &mut Instance, must_be_met: bool, count_die: u8) {
    let mut greedy = Greedy::new(instance);
    greedy.extend(|lacks| lacks == [true; 2]);
    greedy.extend(|lacks| lacks != [false; 2]);
    let (served, needed) = (greedy.degrees.clone(), greedy.pairs.len());
    greedy.extend(|_| true);
    let (least, most) = (if instance.is_partial() { 0 } else { needed }, greedy.pairs.len());

    if must_be_met && !instance.is_partial() {
        for (point, &degree) in instance.sides.iter_mut().flatten().zip(served.iter().flatten()) {
            point.bounds.demand = point.bounds.demand.min(degree);
        }
    }
    instance.terms.pair_count = instance.pair_count().map(|_| match usize::from(count_die) {
        7 => most + 1,
        sixths => least + ((most - least) * sixths).div_ceil(6),
    });
}

/// Distinct pairs in reach and within the capacities.
struct Greedy<'a> {
    instance: &'a Instance,
    /// The indices of T, by position.
    order: Vec<usize>,
    pairs: BTreeSet<(usize, usize)>,
    degrees: [Vec<u32>; 2],
}

impl Greedy<'_> {
    /// Each S tries only so many T to its left and to its right, so a large instance is quick too.
    const NEIGHBOURS: usize = 40;

    fn new(instance: &Instance) -> Greedy<'_> {
        let [_, mut order] = instance.indices();
        order.sort_by_key(|&t| instance.side(Side::T)[t].position);
        Greedy { instance, order, pairs: BTreeSet::new(), degrees: instance.degrees(&[]) }
    }

    /// Adds the pairs that are wanted, given which of their ends still lack a partner.
    fn extend(&mut self, is_wanted: impl Fn([bool; 2]) -> bool) {
        let [in_s, in_t] = &self.instance.sides;
        for (s, point) in in_s.iter().enumerate() {
            let middle = self.order.partition_point(|&t| in_t[t].position < point.position);
            let first = middle.saturating_sub(Greedy::NEIGHBOURS);
            for &t in self.order[first..].iter().take(2 * Greedy::NEIGHBOURS) {
                let ends = [
                    (self.degrees[Side::S][s], point.bounds),
                    (self.degrees[Side::T][t], in_t[t].bounds),
                ];
                if ends.iter().all(|(degree, bounds)| *degree < bounds.capacity)
                    && is_wanted(ends.map(|(degree, bounds)| degree < bounds.demand))
                    && self.instance.is_in_reach(s, t)
                    && self.pairs.insert((s, t))
                {
                    self.degrees[Side::S][s] += 1;
                    self.degrees[Side::T][t] += 1;
                }
            }
        }
    }
}
