//! Numbers the distinct combinations of side and bounds, so that a few bits stand for each.

use super::word::Kind;
use crate::model::Bounds;
use crate::{Position, Problem, Side};

/// Every kind in ascending order, and how to find a point's kind among them.
pub(super) struct Kinds {
    pub list: Vec<Kind>,
    numberings: [Numbering; 2],
}

#[derive(Clone, Copy)]
enum Numbering {
    /// The list has every combination from the least bounds up to the greatest, used or not.
    Box { first: usize, least: Bounds, capacities: u32 },
    /// It has only those in use, and must be searched.
    Search { first: usize, end: usize },
}

impl Kinds {
    pub fn of<P: Position>(problem: &Problem<'_, P>) -> Kinds {
        let mut list = Vec::with_capacity(16);
        let numberings = Side::BOTH.map(|side| {
            let (first, [least, most]) = (list.len(), problem.extreme_bounds(side));
            let (demands, capacities) =
                (least.demand..=most.demand, least.capacity..=most.capacity);
            let [rows, columns] =
                [&demands, &capacities].map(|range| u64::from(range.end() - range.start()) + 1);
            if rows.saturating_mul(columns) <= problem.tuning.kinds_in_box {
                for demand in demands {
                    list.extend(
                        capacities
                            .clone()
                            .map(|capacity| Kind { side, bounds: Bounds { demand, capacity } }),
                    );
                }
                Numbering::Box { first, least, capacities: columns as u32 }
            } else {
                let points = problem.side(side);
                let all = (0..points.len()).map(|index| points.bounds(index));
                extend_with_distinct(&mut list, side, all);
                Numbering::Search { first, end: list.len() }
            }
        });
        Kinds { list, numberings }
    }

    /// The function from a point's bounds to its kind's place in the list.
    #[inline]
    pub fn numbering(&self, side: Side) -> impl Fn(Bounds) -> usize + Copy + Sync {
        let (list, numbering) = (self.list.as_slice(), self.numberings[side]);
        move |bounds| match numbering {
            Numbering::Box { first, least, capacities } => {
                first
                    + ((bounds.demand - least.demand) * capacities
                        + (bounds.capacity - least.capacity)) as usize
            }
            Numbering::Search { first, end } => {
                first
                    + list[first..end]
                        .partition_point(|kind| as_number(kind.bounds) < as_number(bounds))
            }
        }
    }
}

/// Sorts as the bounds do, and compares without a branch.
#[inline]
fn as_number(bounds: Bounds) -> u64 {
    (u64::from(bounds.demand) << 32) + u64::from(bounds.capacity)
}

/// Appends one side's kinds to a list that has only lower ones.
fn extend_with_distinct(list: &mut Vec<Kind>, side: Side, all: impl Iterator<Item = Bounds>) {
    // Most inputs repeat a few values, and remembering the latest keeps those out of the sort.
    // No point has demand 1 and capacity 0, so that marks a slot as unused.
    let mut latest = [Bounds { demand: 1, capacity: 0 }; 31];
    let is_news = |&bounds: &Bounds| {
        std::mem::replace(&mut latest[(as_number(bounds) % 31) as usize], bounds) != bounds
    };
    let first = list.len();
    list.extend(all.filter(is_news).map(|bounds| Kind { side, bounds }));
    list[first..].sort_unstable_by_key(|kind| as_number(kind.bounds));
    list.dedup();
}
