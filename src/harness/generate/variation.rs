//! What an instance is made from, besides its family.

/// The randomness behind one point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draw {
    pub side: u8,
    pub bound: u8,
    /// Its high bits say where on the line, and its low bits are noise.
    pub place: u64,
}

/// One byte of choices that apply to every family. Its lowest two bits choose the reach, the next
/// two the largest capacity, and the other four are switches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variation(pub u8);

impl Variation {
    /// Few ties, capacities from 1 to 4, shuffled rows.
    pub(super) const TYPICAL: Variation = Variation(0b1011);

    /// How many integer positions there are for `points` points.
    pub(super) fn reach(self, points: usize) -> u64 {
        let points = points as u64;
        [points / 4 + 2, 2 * points + 2, 30 * points, 1000 * points][usize::from(self.0 % 4)]
    }

    pub(super) fn largest_capacity(self) -> u32 {
        [2, 3, 4, 8][usize::from(self.0 / 4 % 4)]
    }

    /// Whether all points of a side start from the same bounds.
    pub(super) fn shares_bounds(self) -> bool {
        self.0 & 16 != 0
    }

    pub(super) fn is_sorted(self) -> bool {
        self.0 & 32 != 0
    }

    pub(super) fn is_mirrored(self) -> bool {
        self.0 & 64 != 0
    }

    pub(super) fn swaps_sides(self) -> bool {
        self.0 & 128 != 0
    }
}
