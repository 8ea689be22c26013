//! Sorts both sides into one [`Line`].

use std::hint::select_unpredictable;

use super::buckets::{self, Sorter};
use crate::line::{Entry, Line, LineBounds, PackedId};
use crate::points::{Bounds, Column};
use crate::{Points, Position, Problem, Side};

impl<P: Position> Problem<'_, P> {
    pub(crate) fn line(&self) -> &Line {
        // Sorting inside `get_or_init` could deadlock: while a rayon thread waits it runs other
        // jobs, and one of them may ask for this same line.
        self.line.get().unwrap_or_else(|| {
            let line = self.sort();
            self.line.get_or_init(|| line)
        })
    }

    fn sort(&self) -> Line {
        let sides = Side::BOTH.map(|side| self.side(side).positions);
        let mut entries = if sides.iter().all(|positions| positions.is_sorted()) {
            merge(sides)
        } else {
            buckets::sort(sides, self.tuning)
        };
        let bounds = match Side::BOTH.map(|side| shared_bounds(self.side(side))) {
            [Some(s), Some(t)] => LineBounds::BySide([s, t]),
            _ => LineBounds::ByRank(self.order_by_bounds(&mut entries)),
        };
        Line { entries, bounds }
    }

    /// Looks up each entry's bounds, and sorts by them where position and side are equal.
    fn order_by_bounds(&self, entries: &mut [Entry]) -> Vec<Bounds> {
        let points = entries.len();
        let middle = entries.partition_point(|entry| entry.key < entries[points / 2].key);
        let mut bounds = vec![Bounds::default(); points];
        let (left, right) = entries.split_at_mut(middle);
        let (left_bounds, right_bounds) = bounds.split_at_mut(middle);
        let halves = [(left, left_bounds), (right, right_bounds)];
        self.tuning.on_both(points, halves, |(entries, mut bounds)| {
            // A loop of its own lets the processor overlap these cache misses.
            for (bounds, entry) in bounds.iter_mut().zip(&*entries) {
                *bounds = self.side(entry.id.side()).bounds(entry.id.index());
            }
            let mut sorter = Sorter::new(self.tuning);
            for tied in entries.chunk_by_mut(|a, b| a.key == b.key && a.id.side() == b.id.side()) {
                let tied_bounds;
                (tied_bounds, bounds) = bounds.split_at_mut(tied.len());
                if !tied_bounds.is_sorted() {
                    sort_tied(tied, tied_bounds, &mut sorter);
                }
            }
        });
        bounds
    }
}

/// The bounds of every point of a side, if they are all the same.
fn shared_bounds<P>(points: &Points<'_, P>) -> Option<Bounds> {
    let shared = |column| match column {
        Column::Same(value) => Some(value),
        Column::Each([]) => Some(0),
        Column::Each([first, rest @ ..]) => rest.iter().all(|next| next == first).then_some(*first),
    };
    Some(Bounds { demand: shared(points.demands)?, capacity: shared(points.capacities)? })
}

/// Sorts entries that share a key by their bounds, which stand in for the key meanwhile.
fn sort_tied(entries: &mut [Entry], bounds: &mut [Bounds], sorter: &mut Sorter) {
    let shared_key = entries[0].key;
    for (entry, bounds) in entries.iter_mut().zip(&*bounds) {
        entry.key = (u64::from(bounds.demand) << 32) + u64::from(bounds.capacity);
    }
    sorter.sort(entries);
    for (entry, bounds) in entries.iter_mut().zip(bounds) {
        *bounds = Bounds { demand: (entry.key >> 32) as u32, capacity: entry.key as u32 };
        entry.key = shared_key;
    }
}

/// Merges two sides that are each in order already.
fn merge<P: Position>([s, t]: [&[P]; 2]) -> Vec<Entry> {
    let mut entries = Vec::with_capacity(s.len() + t.len());
    let (mut next_s, mut next_t) = (0, 0);
    while let (Some(in_s), Some(in_t)) = (s.get(next_s), t.get(next_t)) {
        let from_s = Entry { key: in_s.key(), id: PackedId::new(Side::S, next_s) };
        let from_t = Entry { key: in_t.key(), id: PackedId::new(Side::T, next_t) };
        let s_first = in_s <= in_t;
        entries.push(select_unpredictable(s_first, from_s, from_t));
        next_s += usize::from(s_first);
        next_t += usize::from(!s_first);
    }
    entries.extend(buckets::entries(Side::S, s, next_s..s.len()));
    entries.extend(buckets::entries(Side::T, t, next_t..t.len()));
    entries
}
