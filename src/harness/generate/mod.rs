//! Instances, from fuzz bytes or from a seed.
//!
//! Stored corpora depend on every number in here. `tests/formats.rs` pins them: a new family or
//! shape belongs in a new version of the [`layout`].

mod bounds;
mod enumerate;
mod family;
mod layout;
mod positions;
mod random;

pub use self::enumerate::every_instance;
pub use self::family::Family;
pub use self::layout::Input;
pub(crate) use self::layout::{FORMS, POINT_BYTES};
pub(crate) use self::random::{Random, digest};
use crate::harness::instance::{Instance, Point};

/// The randomness behind one point.
#[derive(Clone, Copy, Debug)]
struct Draw {
    side: u8,
    bound: u8,
    /// Its high bits say where on the line, and its low bits are noise.
    place: u64,
}

/// One byte of variations that apply to every family.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape(pub u8);

impl Shape {
    /// Few ties, capacities from 1 to 4, shuffled rows.
    const TYPICAL: Shape = Shape(0b1011);

    /// How many integer positions there are for `points` points.
    fn reach(self, points: usize) -> u64 {
        let points = points as u64;
        [points / 4 + 2, 2 * points + 2, 30 * points, 1000 * points][usize::from(self.0 % 4)]
    }

    fn largest_capacity(self) -> u32 {
        [2, 3, 4, 8][usize::from(self.0 / 4 % 4)]
    }

    /// Whether all points of a side start from the same bounds.
    fn shares_bounds(self) -> bool {
        self.0 & 16 != 0
    }

    fn is_sorted(self) -> bool {
        self.0 & 32 != 0
    }

    fn is_mirrored(self) -> bool {
        self.0 & 64 != 0
    }

    fn swaps_sides(self) -> bool {
        self.0 & 128 != 0
    }
}

fn build(family: Family, shape: Shape, draws: &[Draw]) -> Instance {
    let mut instance = Instance { floats: family.has_floats(), ..Instance::default() };
    let sides = family.sides(draws);
    let positions = positions::Positions::new(family, shape, draws.len());
    let mut shared = [None; 2];
    for (row, (&draw, side)) in draws.iter().zip(sides).enumerate() {
        let own = bounds::of_point(family, shape, side, draw.bound);
        let bounds = if shape.shares_bounds() { *shared[side].get_or_insert(own) } else { own };
        let position = positions.of_point(row, side, draw.place);
        instance.sides[side].push(Point { position, bounds });
    }
    bounds::adjust(family, &mut instance, draws);

    for side in &mut instance.sides {
        if shape.is_sorted() {
            side.sort_by_key(|point| point.position);
        } else {
            Random::new(shape.0.into()).shuffle(side);
        }
    }
    if shape.swaps_sides() {
        instance.sides.reverse();
    }
    instance
}

/// An instance of any size from a seed.
pub(crate) fn grow(family: Family, shape: Shape, points: usize, seed: u64) -> Instance {
    let mut random = Random::new(seed);
    let draw = |_| {
        let [side, bound, ..] = random.next().to_le_bytes();
        Draw { side, bound, place: random.next() }
    };
    build(family, shape, &(0..points).map(draw).collect::<Vec<_>>())
}
