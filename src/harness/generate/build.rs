//! Puts an instance together from a family, a variation and a draw for each point.

use super::terms::TermChoices;
use super::variation::{Draw, Variation};
use super::{Family, bounds, positions};
use crate::harness::instance::{Instance, Point};
use crate::model::random::Random;

impl Family {
    /// The instance that `linematch generate` writes for these numbers.
    ///
    /// ```
    /// # use linematch::harness::Family;
    /// assert_eq!(Family::Ties.instance(50, 1), Family::Ties.instance(50, 1));
    /// assert_ne!(Family::Ties.instance(50, 1), Family::Ties.instance(50, 2));
    /// ```
    pub fn instance(self, points: usize, seed: u64) -> Instance {
        let instance = grow(self, Variation::of(Variation::TYPICAL), points, seed);
        if self.has_window() { TermChoices::typical().applied_to(instance) } else { instance }
    }
}

pub(super) fn build(family: Family, variation: Variation, draws: &[Draw]) -> Instance {
    let mut instance = Instance { floats: family.has_floats(), ..Instance::default() };
    let sides = family.sides(draws);
    let placer = positions::Placer::new(family, variation, draws.len());
    let mut shared = [None; 2];
    for (row, (&draw, side)) in draws.iter().zip(sides).enumerate() {
        let own = bounds::of_point(family, variation, side, draw.bound);
        let bounds = if variation.shares_bounds { *shared[side].get_or_insert(own) } else { own };
        let position = placer.position(row, side, draw.place);
        instance.sides[side].push(Point { position, bounds });
    }
    bounds::adjust(family, &mut instance, draws);

    for side in &mut instance.sides {
        match variation.shuffle {
            Some(seed) => Random::new(seed).shuffle(side),
            None => side.sort_by_key(|point| point.position),
        }
    }
    if variation.swaps_sides {
        instance.sides.reverse();
    }
    instance
}

/// An instance of any size from a seed.
pub(crate) fn grow(family: Family, variation: Variation, points: usize, seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let draw = |_| {
        let [side, bound, ..] = random.next().to_le_bytes();
        Draw { side, bound, place: random.next() }
    };
    build(family, variation, &(0..points).map(draw).collect::<Vec<_>>())
}
