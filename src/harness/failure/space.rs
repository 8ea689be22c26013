//! Shrinks an instance's further columns, its metric, its radius and its conditions.

use super::shrink::{MOST_FOR_SINGLES, Shrinker};
use crate::Metric;
use crate::harness::instance::{Instance, Space, float_of};

/// The values of the `nth` among the further columns and then the conditions.
fn values(instance: &mut Instance, nth: usize) -> Vec<&mut i64> {
    let Space { further, conditions, .. } = &mut instance.space;
    match nth.checked_sub(further.len()) {
        None => further[nth].iter_mut().flatten().collect(),
        Some(nth) => conditions[nth].iter_mut().flatten().flatten().collect(),
    }
}

impl Shrinker<'_, Instance> {
    /// The line is simplest. After it come few columns and conditions, and then small numbers.
    pub fn simplify_space(&mut self) {
        if self.best.space.is_line() || self.try_edit(|it| it.space = Space::default()) {
            return;
        }
        self.try_edit(|instance| instance.space.radius = None);
        for nth in (0..self.best.space.conditions.len()).rev() {
            self.try_edit(|instance| _ = instance.space.conditions.remove(nth));
        }
        for nth in (0..self.best.space.further.len()).rev() {
            // Either this column goes, or the position goes and this column takes its place.
            let _ = self.try_edit(|instance| _ = instance.space.further.remove(nth))
                || self.try_edit(|instance| {
                    instance.swap_position_with(nth);
                    instance.space.further.remove(nth);
                });
        }
        // Sums are easier to follow than roots. In one column they are the same, and need no note.
        let is_single = self.best.space.further.is_empty();
        let simplest = if is_single { Metric::Euclidean } else { Metric::Manhattan };
        self.try_edit(|instance| instance.space.metric = simplest);

        self.scale_down();
        for nth in 0..self.best.space.further.len() + self.best.space.conditions.len() {
            self.lower_values(nth);
        }
        if let Some(code) = self.best.space.radius {
            self.lower(0, code, |instance, code| instance.space.radius = Some(code));
        }
    }

    /// The columns and the radius are in proportion, so often none can fall alone.
    fn scale_down(&mut self) {
        for divisor in [1000_u64, 10, 2] {
            let power = if self.best.space.metric == Metric::Squared { 2 } else { 1 };
            while !self.best.floats
                && self.try_edit(|instance| {
                    instance.codes_mut().for_each(|code| *code /= divisor.cast_signed());
                    instance.space.radius.iter_mut().for_each(|it| *it /= divisor.pow(power));
                })
            {}
        }
    }

    fn lower_values(&mut self, nth: usize) {
        let codes =
            |best: &mut Instance| Vec::from_iter(values(best, nth).into_iter().map(|it| *it));
        let mut distinct = codes(&mut self.best);
        distinct.sort_unstable();
        distinct.dedup();
        let ranks: Vec<i64> = (0..distinct.len()).map(|it| self.best.code_of(it as i64)).collect();
        let are_ranks = self.try_edit(|instance| {
            for code in values(instance, nth) {
                *code = ranks[distinct.partition_point(|other| other < code)];
            }
        });
        if let (false, false, Some(&lowest)) = (are_ranks, self.best.floats, distinct.first()) {
            self.try_edit(|instance| {
                values(instance, nth).into_iter().for_each(|it| *it = it.saturating_sub(lowest));
            });
        }

        if self.best.len() > MOST_FOR_SINGLES {
            return;
        }
        for (at, code) in codes(&mut self.best).into_iter().enumerate() {
            let whole = if self.best.floats { float_of(code) as i64 } else { code };
            // Any small whole number is simpler than a negative one or a fraction.
            let is_whole = whole >= 0 && self.best.code_of(whole) == code;
            self.lower(0, if is_whole { whole.cast_unsigned() } else { 3 }, |instance, whole| {
                *values(instance, nth)[at] = instance.code_of(whole.cast_signed());
            });
        }
    }
}
