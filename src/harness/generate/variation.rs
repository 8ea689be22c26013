//! What an instance is made from, besides its family.

/// The randomness behind one point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draw {
    pub side: u8,
    pub bound: u8,
    /// Its high bits say where on the line, and its low bits are noise.
    pub place: u64,
}

/// The choices that apply to every family.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variation {
    /// From 0 to 3: how widely the positions spread.
    pub(super) spread: usize,
    /// From 0 to 3: how large the capacities are, and any floats.
    pub(super) size: usize,
    /// Whether all points of a side start from the same bounds.
    pub(super) shares_bounds: bool,
    /// The seed that shuffles the rows, unless they are sorted.
    pub(super) shuffle: Option<u64>,
    pub(super) is_mirrored: bool,
    pub(super) swaps_sides: bool,
}

impl Variation {
    /// Few ties, capacities from 1 to 4, shuffled rows.
    pub(super) const TYPICAL: u8 = 0b1011;

    pub fn of(byte: u8) -> Variation {
        Variation {
            spread: usize::from(byte % 4),
            size: usize::from(byte / 4 % 4),
            shares_bounds: byte & 16 != 0,
            shuffle: (byte & 32 == 0).then_some(byte.into()),
            is_mirrored: byte & 64 != 0,
            swaps_sides: byte & 128 != 0,
        }
    }

    /// How many integer positions there are for `points` points.
    pub(super) fn reach(self, points: usize) -> u64 {
        let points = points as u64;
        [points / 4 + 2, 2 * points + 2, 30 * points, 1000 * points][self.spread]
    }

    pub(super) fn largest_capacity(self) -> u32 {
        [2, 3, 4, 8][self.size]
    }
}
