//! The way in, a *class* of identical points at a time.
//!
//! To pass a class is to pass one point that has the sum of their bounds. The way out still wants a note
//! for each member, and the notes before and after the class tell what those would have been.

use super::slopes::Slopes;
use crate::Position;
use crate::line::{Coordinate, Kind, Scale, Word};
use crate::model::{Bounds, Tuning};

/// How many points are looked at to judge the size of the classes.
const SAMPLE: usize = 32;

/// Whether most points are in classes that are worth passing whole.
pub(super) fn are_large<P: Position, W: Word>(scale: Scale<'_, P, W>, tuning: Tuning) -> bool {
    let sample =
        scale.words.windows(tuning.large_class).step_by(SAMPLE.max(scale.words.len() / SAMPLE));
    let size = sample.len();
    2 * sample.filter(|some| scale.are_identical(some[0], some[some.len() - 1])).count() > size
}

/// Leaves the same slopes and notes as [`inward`](super::inward) does.
pub(super) fn inward<'a, P: Position, W: Word + 'a, C: Coordinate>(
    scale: Scale<'_, P, W>,
    mut words: impl Iterator<Item = &'a W> + Clone,
    mut cells: impl Iterator<Item = &'a mut i32>,
    from_end: impl Fn(C) -> C,
) -> Slopes<C> {
    let mut slopes = Slopes::new(C::truncate(scale.span.into()));
    while let Some(&word) = words.clone().next() {
        let members = words.clone().take_while(|&&it| scale.are_identical(it, word)).count();
        words.nth(members - 1);
        let (here, Kind { side, bounds }) =
            (from_end(C::truncate(scale.at(word).into())), scale.kind(word));
        let [demand, capacity] = [bounds.demand, bounds.capacity];
        let pooled = Bounds {
            demand: demand * members as u32,
            capacity: capacity.saturating_mul(members as u32),
        };

        // Here a flow counts as positive if it is of the class's own side.
        let before = side.sign() * slopes.advance(here);
        slopes.pass(here, Kind { side, bounds: pooled });
        let after = side.sign() * slopes.advance(here);

        // The flows that minimise F form an interval, of which a note is the flow nearest to 0. Each
        // member adds its demand to the interval's low end, and its capacity to the high end. So a
        // negative note is the high end, and a positive one the low end.
        let mut high = before.min(0);
        let mut low = if after > 0 { after - i64::from(pooled.demand) } else { i64::MIN };
        for cell in cells.by_ref().take(members) {
            *cell = (side.sign() * high.min(0).max(low)) as i32;
            (low, high) = (low + i64::from(demand), high + i64::from(capacity));
        }
    }
    slopes
}
