//! Makes a failing instance as small as it can be while it fails in the same way.
//!
//! Passes run in a fixed order, cheap ones first, until none helps. Every accepted change lowers
//! the count of points, a bound's distance from 1, a value's size, the number of options, columns
//! or conditions, or the size of an option, so the loop ends.

use crate::harness::instance::{Instance, Point};
use crate::harness::properties::Fault;
use crate::model::Bounds;
use crate::{PointId, Side};

/// Passes that try every point, or every two, are only for instances up to these sizes.
pub(super) const MOST_FOR_SINGLES: usize = 500;
const MOST_FOR_DOUBLES: usize = 24;

/// A failing input and how it fails.
pub(crate) struct Shrinker<'a, T> {
    pub best: T,
    pub fault: Fault,
    test: &'a dyn Fn(&T) -> Result<(), Fault>,
    /// Hears of the best so far before each step. Once it says no, it must go on saying so.
    pub(super) may_go_on: &'a dyn Fn(&T) -> bool,
}

impl<'a, T: Clone + PartialEq> Shrinker<'a, T> {
    pub fn new(
        best: T,
        fault: Fault,
        test: &'a dyn Fn(&T) -> Result<(), Fault>,
        may_go_on: &'a dyn Fn(&T) -> bool,
    ) -> Self {
        Shrinker { best, fault, test, may_go_on }
    }

    /// Moves to the candidate if it fails in the same way.
    pub(super) fn try_move(&mut self, candidate: T) -> bool {
        if candidate != self.best
            && let Err(fault) = (self.test)(&candidate)
            && fault.is_like(&self.fault)
        {
            (self.best, self.fault) = (candidate, fault);
            return true;
        }
        false
    }

    pub(super) fn until_fixed(mut self, pass: impl Fn(&mut Self)) -> Self {
        loop {
            let before = self.best.clone();
            pass(&mut self);
            if self.best == before {
                return self;
            }
        }
    }

    /// Tries to drop stretches, halving their length.
    pub(super) fn drop_stretches(
        &mut self,
        len: fn(&T) -> usize,
        try_without: fn(&mut Self, std::ops::Range<usize>) -> bool,
    ) {
        let mut length = len(&self.best).div_ceil(2);
        while length > len(&self.best) / MOST_FOR_SINGLES {
            let mut start = 0;
            while start < len(&self.best) && (self.may_go_on)(&self.best) {
                let stretch = start..len(&self.best).min(start + length);
                if !try_without(self, stretch) {
                    start += length;
                }
            }
            length /= 2;
        }
    }
}

impl Shrinker<'_, Vec<u8>> {
    pub fn shrink(self) -> Self {
        self.until_fixed(|shrinker| {
            shrinker.drop_stretches(Vec::len, |shrinker, stretch| {
                shrinker.try_move(
                    [&shrinker.best[..stretch.start], &shrinker.best[stretch.end..]].concat(),
                )
            });
        })
    }
}

impl Shrinker<'_, Instance> {
    pub fn shrink(self) -> Self {
        self.until_fixed(|shrinker| {
            shrinker.try_edit(sort);
            shrinker.drop_stretches(Instance::len, |shrinker, stretch| {
                let doomed = &shrinker.along_line()[stretch];
                shrinker.try_without(doomed)
            });
            shrinker.simplify_space();
            shrinker.simplify_terms();
            shrinker.lower_bounds();
            if shrinker.best.floats {
                shrinker.round_floats();
            } else {
                shrinker.close_gaps();
            }
            shrinker.drop_with_another_change();
            shrinker.drop_couples();
        })
    }

    /// A side is never emptied: that would swap a solver's real fault for its handling of nothing.
    /// Nor do the bounds become general, which the solver may never have been meant for.
    pub fn try_edit(&mut self, edit: impl FnOnce(&mut Instance)) -> bool {
        if !(self.may_go_on)(&self.best) {
            return false;
        }
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        let empty = |instance: &Instance| instance.sides.each_ref().map(Vec::is_empty);
        candidate.is_valid()
            && empty(&candidate) == empty(&self.best)
            && (!candidate.has_general_bounds() || self.best.has_general_bounds())
            && self.try_move(candidate)
    }

    /// Fewer points often make fewer pairs, so a pair count may fall with them.
    fn try_without(&mut self, doomed: &[PointId]) -> bool {
        let pairs = self.best.pair_count();
        let fewer = pairs.map(|pairs| pairs.saturating_sub(doomed.len().div_ceil(2)));
        [pairs].into_iter().chain(fewer.map(Some)).any(|pair_count| {
            self.try_edit(|instance| {
                instance.terms.pair_count = pair_count;
                remove(instance, doomed);
            })
        })
    }

    pub fn point(&self, PointId { side, index }: PointId) -> Point {
        self.best.sides[side][index]
    }

    pub fn along_line(&self) -> Vec<PointId> {
        let mut points: Vec<PointId> = self.best.ids().collect();
        points.sort_by_key(|&at| self.point(at).position);
        points
    }

    /// The points, unless there are more than `most`.
    pub fn each_point(&self, most: usize) -> Vec<PointId> {
        if self.best.len() <= most { self.along_line() } else { Vec::new() }
    }

    /// Finds by bisection a low value, from `low` up to the current `high`, at which `set` fails.
    pub fn lower(&mut self, mut low: u64, mut high: u64, set: impl Fn(&mut Instance, u64)) {
        let mut candidate = low;
        while low < high {
            if self.try_edit(|instance| set(instance, candidate)) {
                high = candidate;
            } else {
                low = candidate + 1;
            }
            // Small values are the likeliest, so grow from below before halving.
            candidate = low.midpoint(high).min(low.saturating_mul(low));
        }
    }

    /// The simplest bound is 1, so an instance of the paper's problem stays one.
    fn lower_bounds(&mut self) {
        for most in 1..=3 {
            let capped = |bounds: Bounds| Bounds {
                demand: bounds.demand.min(most),
                capacity: bounds.capacity.min(most),
            };
            self.try_edit(|instance| {
                *instance = instance.with_each(|point| point.bounds = capped(point.bounds))
            });
        }
        for at @ PointId { side, index } in self.each_point(MOST_FOR_SINGLES) {
            self.try_edit(|instance| {
                let bounds = &mut instance.sides[side][index].bounds;
                *bounds = Bounds { demand: bounds.demand.max(1), capacity: bounds.capacity.max(1) };
            });
            self.lower(1, self.point(at).bounds.demand.into(), |instance, demand| {
                instance.sides[side][index].bounds.demand = demand as u32;
            });
            self.lower(1, self.point(at).bounds.capacity.into(), |instance, capacity| {
                instance.sides[side][index].bounds.capacity = capacity as u32;
            });
        }
    }

    /// Sides that must stay equal can only lose an S with a T. This is for instances that are too
    /// large to try every two.
    fn drop_couples(&mut self) {
        let mut nth = 0;
        while (MOST_FOR_DOUBLES + 1..=MOST_FOR_SINGLES).contains(&self.best.len())
            && self.best.sides.iter().all(|side| nth < side.len())
        {
            nth += usize::from(!self.try_without(&Side::BOTH.map(|side| PointId::new(side, nth))));
        }
    }

    /// Dropping one point often upsets a tight balance that a second change restores.
    fn drop_with_another_change(&mut self) {
        let points = self.each_point(MOST_FOR_DOUBLES);
        for &doomed in &points {
            for &other @ PointId { side, index } in points.iter().filter(|&&other| other != doomed)
            {
                let capacity = self.point(other).bounds.capacity;
                let dropped = (other < doomed && self.try_without(&[doomed, other]))
                    || [capacity.saturating_sub(1), capacity.saturating_add(1)].into_iter().any(
                        |capacity| {
                            self.try_edit(|instance| {
                                instance.sides[side][index].bounds.capacity = capacity;
                                remove(instance, &[doomed]);
                            })
                        },
                    );
                if dropped {
                    return;
                }
            }
        }
    }
}

fn sort(instance: &mut Instance) {
    let mut order = instance.indices();
    for side in Side::BOTH {
        order[side].sort_by_key(|&index| instance.sides[side][index]);
    }
    instance.select(&order);
}

fn remove(instance: &mut Instance, doomed: &[PointId]) {
    let mut is_kept = instance.column_of(|_, _| true);
    doomed.iter().for_each(|&PointId { side, index }| is_kept[side][index] = false);
    let mut kept = instance.indices();
    Side::BOTH.into_iter().for_each(|side| kept[side].retain(|&index| is_kept[side][index]));
    instance.select(&kept);
}
