//! Shrinks an instance's positions: integers by closing their gaps, and floats by rounding them.

use super::shrink::{MOST_FOR_SINGLES, Shrinker};
use crate::PointId;
use crate::harness::instance::{End, Instance, Point, float_code, float_of};

impl Shrinker<'_, Instance> {
    pub fn close_gaps(&mut self) {
        let order = self.along_line();
        let Some(&first) = order.first() else { return };
        // Lays the points out from `start`, with each gap changed by `gap`.
        let laid_out = |instance: &mut Instance, start: i64, gap: &dyn Fn(usize, u64) -> u64| {
            let (mut old, mut new) = (instance.sides[first.side][first.index].position, start);
            for (nth, &PointId { side, index }) in order.iter().enumerate() {
                let position = &mut instance.sides[side][index].position;
                new = new.saturating_add_unsigned(gap(nth, position.abs_diff(old)));
                old = std::mem::replace(position, new);
            }
        };

        self.try_edit(|instance| laid_out(instance, 0, &|_, gap| gap));
        // A share needs its S some way from 0.
        if self.best.has_share() {
            // A pair on the edge of a fine share stays on an edge only if all becomes small at once.
            for (start, most) in [0, 1, 2, -1, -2, -3].into_iter().flat_map(|it| [(it, 1), (it, 2)])
            {
                for (parts, whole) in [(1, 1), (5, 10)] {
                    if self.best.lies_within(100) {
                        break;
                    }
                    self.try_edit(|instance| {
                        laid_out(instance, start, &|_, gap| gap.min(most));
                        instance.change_lengths(|length| length.min(most));
                        for end in End::BOTH {
                            let sign = end.shape(&mut instance.terms).parts.signum();
                            _ = end.set_share(&mut instance.terms, sign * parts, whole);
                        }
                    });
                }
            }
            let start = self.point(first).position;
            self.lower(0, start.unsigned_abs(), |instance, size| {
                laid_out(instance, size.cast_signed() * start.signum(), &|_, gap| gap);
            });
        }
        for most in [0, 1, 2, 10] {
            let start = self.point(first).position;
            self.try_edit(|instance| laid_out(instance, start, &|_, gap| gap.min(most)));
            self.try_edit(|instance| {
                laid_out(instance, start, &|_, gap| gap.min(most));
                instance.change_lengths(|length| length.min(most));
            });
        }
        for nth in 1..self.each_point(MOST_FOR_SINGLES).len() {
            let start = self.point(first).position;
            let width_of = |instance: &Instance| {
                let [left, right] = [order[nth - 1], order[nth]]
                    .map(|at| instance.sides[at.side][at.index].position);
                right.abs_diff(left)
            };
            let narrowed = |instance: &mut Instance, width: u64| {
                laid_out(instance, start, &|at, gap| if at == nth { width } else { gap });
            };
            self.lower(0, width_of(&self.best), narrowed);
            // A pair on the window's edge stays there only if the window narrows with it.
            if !self.best.terms.is_plain() {
                self.lower(0, width_of(&self.best), |instance, width| {
                    let less = width_of(instance).saturating_sub(width);
                    narrowed(instance, width);
                    instance.change_lengths(|length| length.saturating_sub(less));
                });
            }
        }
    }

    /// Whole numbers are simplest, the smaller the better. After them come short mantissas.
    pub fn round_floats(&mut self) {
        let is_small_whole =
            |value: f64| value.is_sign_positive() && value < 1000.0 && value.fract() == 0.0;
        let mut distinct: Vec<i64> = self.best.points().map(|point| point.position).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let rank = |point: &mut Point| {
            point.position =
                float_code(distinct.partition_point(|&other| other < point.position) as f64);
        };
        self.try_edit(|instance| *instance = instance.with_each(rank));

        for at @ PointId { side, index } in self.each_point(MOST_FOR_SINGLES) {
            let value = float_of(self.point(at).position);
            let wholes = [0.0, 1.0, 2.0]
                .into_iter()
                .filter(|&whole| !is_small_whole(value) || whole < value);
            let shortened =
                (1..=52).rev().map(|bits| f64::from_bits(value.to_bits() >> bits << bits));
            for simpler in wholes.chain(shortened) {
                if self
                    .try_edit(|instance| instance.sides[side][index].position = float_code(simpler))
                {
                    break;
                }
            }
        }
    }
}
