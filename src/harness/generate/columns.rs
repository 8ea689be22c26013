//! Further columns and spans, made of the values that an instance has already.

use crate::Side;
use crate::harness::instance::{Column, Instance, Point, Span, float_code};
use crate::model::random::Random;

/// The codes of an instance's positions, in order.
pub(super) struct SortedPositions(Vec<i64>);

impl SortedPositions {
    pub fn of(instance: &Instance) -> SortedPositions {
        let mut codes: Vec<i64> = instance.points().map(|point| point.position).collect();
        codes.sort_unstable();
        SortedPositions(codes)
    }

    fn rank(&self, point: Point) -> usize {
        self.0.partition_point(|&code| code < point.position)
    }

    /// The value of this rank, or else the last.
    fn at(&self, rank: usize) -> i64 {
        self.0[rank.min(self.0.len() - 1)]
    }

    pub fn column(&self, instance: &Instance, random: &mut Random) -> Column<i64> {
        let (count, style, salt) = (self.0.len(), random.below(8), random.next());
        instance.column_of(|side, point| match style {
            // A small lattice, on which many pairs cost the same, and some roots are whole.
            0 => instance.code_of(random.below(5) as i64),
            // Both ends and the middle.
            1 => self.at(random.below(3) * count / 2),
            // A crowded tail: all of S lie at the top, and want the few T that are there too.
            2 if side == Side::S || random.below(6) == 0 => {
                self.at(count - random.below(count / 4 + 1))
            }
            2 => self.at(random.below(count / 2)),
            // Close to the first column.
            3 => self.at(self.rank(point) + random.below(3)),
            // Points that coincide go on doing so.
            4 => self.at(Random::new(salt ^ point.position.cast_unsigned()).below(count)),
            _ => self.at(random.below(count)),
        })
    }

    /// Starts and ends come from the same few values, so many spans only just meet.
    pub fn spans(&self, instance: &Instance, random: &mut Random) -> Column<Span> {
        let count = self.0.len();
        let [style, follows_position] = [4, 3].map(|choices| random.below(choices));
        let [before, after] = [(); 2].map(|()| random.below(count / 2 + 2));
        let [lowest, highest] = match instance.floats {
            true => [f64::NEG_INFINITY, f64::INFINITY].map(float_code),
            false => [i64::MIN, i64::MAX],
        };
        instance.column_of(|side, point| {
            let rank = if follows_position == 0 { self.rank(point) } else { random.below(count) };
            let around = |before, after| [rank.saturating_sub(before), rank + after];
            let ranks = match (style, side) {
                // A caliper.
                (0, Side::S) => around(before, after),
                // An instant, against a caliper or against a period that may be open.
                (0, Side::T) | (1, Side::S) => [rank; 2],
                (1, Side::T) => match random.below(6) {
                    0 => return [self.at(rank), highest],
                    1 => return [lowest, self.at(rank)],
                    _ => around(random.below(count), random.below(count)),
                },
                // Two strata, which no pair joins.
                (2, _) => [2 * rank / count * count; 2],
                _ => around(random.below(before + 1), random.below(after + 1)),
            };
            ranks.map(|rank| self.at(rank))
        })
    }
}
