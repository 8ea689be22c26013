//! Any demands against any capacities, and a pair count that goes with them.

use std::collections::BTreeSet;

use crate::Side;
use crate::harness::instance::Instance;
use crate::model::Bounds;
use crate::model::points::UNLIMITED;
use crate::model::random::Random;

#[derive(Clone, Copy, Debug)]
pub(super) enum BoundKind {
    OfFamily,
    Varied,
    /// Coincident points are then identical.
    AllAlike,
    /// With and without a limit on how often a T is used.
    WithReplacement,
}

pub(super) fn redraw(instance: &mut Instance, kind: BoundKind, random: &mut Random) {
    let mut below = |limit: usize| random.below(limit) as u32;
    let (shared, spare) = (2 + below(2), below(3));
    for side in Side::BOTH {
        for point in &mut instance.sides[side] {
            let (demand, spare) = match (kind, side) {
                (BoundKind::OfFamily, _) => continue,
                (BoundKind::Varied, _) => (below(4), below(3)),
                (BoundKind::AllAlike, _) => (shared, spare),
                (BoundKind::WithReplacement, Side::S) => (1 + below(3), 0),
                (BoundKind::WithReplacement, Side::T) => {
                    (0, if spare == 0 { UNLIMITED } else { 1 + spare })
                }
            };
            point.bounds = Bounds { demand, capacity: demand + spare };
        }
    }
}

/// Few hard demands could be met as they come, so if they `must_be_met` they are cut to what can
/// be. Any pair count is made anew.
pub(crate) fn fit(instance: &mut Instance, must_be_met: bool, count_sixths: u8) {
    let mut greedy = Greedy::new(instance);
    greedy.extend(|lacks| lacks == [true; 2]);
    greedy.extend(|lacks| lacks != [false; 2]);
    let (served, needed) = (greedy.degrees.clone(), greedy.pairs.len());
    greedy.extend(|_| true);
    let (least, most) = (if instance.is_partial() { 0 } else { needed }, greedy.pairs.len());

    if must_be_met && !instance.is_partial() {
        cut_demands(instance, &served);
    }
    instance.terms.pair_count =
        instance.pair_count().map(|_| pair_count(least, most, count_sixths));
}

pub(super) fn cut_demands(instance: &mut Instance, degrees: &[Vec<u32>; 2]) {
    for (point, &degree) in instance.sides.iter_mut().flatten().zip(degrees.iter().flatten()) {
        point.bounds.demand = point.bounds.demand.min(degree);
    }
}

/// So many sixths of the way from about the fewest pairs to the most. Seven are one pair too many.
pub(super) fn pair_count(least: usize, most: usize, sixths: u8) -> usize {
    match usize::from(sixths) {
        7 => most + 1,
        sixths => least + ((most - least) * sixths).div_ceil(6),
    }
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
