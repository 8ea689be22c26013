//! Spreads a family's small integers over the range that a solver is said to take.
//!
//! A family's positions are about as large as its number of points. Yet solvers fail at a size:
//! where a cost passes the constant that stands for infinity, or no longer fits a narrow float.

use crate::harness::instance::Instance;
use crate::model::random::{Random, share};

impl Instance {
    /// Moves integer positions to somewhere in `low..=high`. They keep their order, and unless they
    /// are too wide for that range, they coincide only where they did. Most distances that were equal
    /// stay so, unless it `is_noisy`.
    pub(crate) fn spread(&mut self, [low, high]: [i64; 2], is_noisy: bool, random: &mut Random) {
        let Some((least, own_width)) = self.extent() else { return };
        let room = high.abs_diff(low);
        // Half take nearly all the room. The widths of the others are even in their logarithm.
        let halvings = (room / own_width.max(1)).checked_ilog2().unwrap_or(0) as usize;
        let width = match random.below(2) {
            0 => room - share(random.next(), room / 16),
            _ => room >> random.below(halvings + 1),
        };
        let (spare, noise) = (width.saturating_sub(own_width), random.next());
        let cut = self.points().nth(random.below(self.len())).map_or(least, |it| it.position);
        let cut = cut.abs_diff(least).max(1);
        let factor = (width / own_width.saturating_add(1)).max(1);
        let (moved, width): (&dyn Fn(u64) -> u64, u64) = match random.below(5) {
            _ if own_width > width => return self.squeeze([low, high]),
            // The noise gives the distances low bits of their own.
            0 | 1 if is_noisy => {
                (&|at| at * factor + share(Random::new(noise ^ at).next(), factor), width)
            }
            0 | 1 => (&|at| at * factor, width),
            // Two dense groups far apart, whose long distances differ by very little.
            2 | 3 => (&|at| if at < cut { at } else { at + spare }, width),
            // Small distances between large positions.
            _ => (&|at| at, own_width),
        };
        let start = low.wrapping_add_unsigned(share(random.next(), room - width));
        self.move_each(|position| start.wrapping_add_unsigned(moved(position.abs_diff(least))));
    }

    /// Brings integer positions into `low..=high` if any lies outside, by halving them as often as
    /// that needs.
    pub(crate) fn squeeze(&mut self, [low, high]: [i64; 2]) {
        let Some((least, width)) = self.extent() else { return };
        if self.points().all(|point| (low..=high).contains(&point.position)) {
            return;
        }
        let halved = |length: u64, times| length.checked_shr(times).unwrap_or(0);
        let times = (0..64).find(|&it| halved(width, it) <= high.abs_diff(low)).unwrap_or(64);
        self.move_each(|at| low.wrapping_add_unsigned(halved(at.abs_diff(least), times)));
    }

    /// The least position, and how far the greatest lies from it.
    fn extent(&self) -> Option<(i64, u64)> {
        let positions = self.points().map(|point| point.position);
        positions.clone().min().zip(positions.max()).map(|(low, high)| (low, high.abs_diff(low)))
    }

    fn move_each(&mut self, moved: impl Fn(i64) -> i64) {
        self.sides.iter_mut().flatten().for_each(|point| point.position = moved(point.position));
    }
}
