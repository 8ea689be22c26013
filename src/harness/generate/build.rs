//! Puts instances together: one from a family and its draws, or every small one.

use super::family::{Draw, Variation};
use super::terms::TermChoices;
use super::{Family, bounds, positions};
use crate::Side;
use crate::harness::instance::{Instance, Point};
use crate::model::Bounds;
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

const GAPS: u64 = 3;
const CAPACITIES: u64 = 3;

/// Every instance of exactly `points` points with demands of 1, gaps from 0 to 2 and capacities
/// from 1 to 3. There are 6 × 18^(`points` − 1).
///
/// ```
/// # use linematch::harness::{Target, every_instance};
/// assert_eq!(every_instance(2).count(), 6 * 18);
/// every_instance(2).try_for_each(|instance| Target::Exhaustive.check(&instance))?;
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
///
/// # Panics
/// Above 15 points, where they can no longer be counted in 64 bits.
pub fn every_instance(points: u32) -> impl Iterator<Item = Instance> {
    let count =
        (2 * CAPACITIES * GAPS).checked_pow(points).expect("at most 15 points").div_ceil(GAPS);
    (0..count).map(move |mut code| {
        let mut digit = |base: u64| {
            let digit = code % base;
            code /= base;
            digit
        };
        let (mut instance, mut position) = (Instance::default(), 0);
        for _ in 0..points {
            let bounds = Bounds { demand: 1, capacity: 1 + digit(CAPACITIES) as u32 };
            let side = if digit(2) == 0 { Side::S } else { Side::T };
            instance.sides[side].push(Point { position, bounds });
            position += digit(GAPS).cast_signed();
        }
        instance
    })
}
