//! The named kinds of instance, and the variation and draws from which one is made.

use std::fmt;

use crate::Side;

/// A kind of instance. With two points or more, all but `OneShort` are feasible. `Events`,
/// `Edge`, `Chain`, `Crowded` and `Outbid` come with a window and soft demands, and their points are
/// feasible without them too.
///
/// ```
/// # use linematch::harness::Family;
/// # use linematch::Side;
/// let instance = Family::Unlimited.instance(6, 0);
/// assert!(instance.capacities(Side::S).iter().all(|&capacity| capacity == u32::MAX));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Family {
    /// Evenly spread, with small capacities.
    Uniform,
    /// About √n clusters, far apart.
    Clustered,
    /// S and T take turns along the line.
    Alternating,
    /// Long blocks of one side.
    Blocks,
    /// One side wholly to the left of the other.
    Separated,
    /// One side shifted by a quarter of the range, which makes long runs of flow.
    Drifting,
    /// About √n distinct positions.
    Ties,
    /// One side's capacities total exactly the other side's demands.
    Tight,
    /// As `Tight`, less one: infeasible.
    OneShort,
    /// One large capacity among ones.
    OneLarge,
    /// Sizes 1:20.
    Lopsided,
    /// Demands of 0 and 1, and some capacities of 0.
    Optional,
    /// Demands up to 3 against capacities of 1.
    OneToK,
    /// Positions near the ends of `i64` and its large powers of two, and huge capacities.
    Extreme,
    /// Signed zeros, subnormals, and exponents far apart.
    Floats,
    /// Positions spread evenly over 40 powers of two.
    Skewed,
    /// No limit on any capacity.
    Unlimited,
    /// Floats shaped like propensity scores.
    Scores,
    /// Two streams, one to one: most events have a counterpart nearby, and some have none.
    Events,
    /// Points on a lattice or one off it, so that many pairs lie on a window's edge or just past
    /// it.
    Edge,
    /// One to one, with each S nearer to its neighbour's T, so that serving all shifts a whole
    /// chain.
    Chain,
    /// An S and a T close together, each the only partner in reach of points beyond the other.
    Crowded,
    /// Floats whose total passes 2¹²⁸ times their lowest bit, and often lies halfway between two
    /// floats, or just beside that.
    Halfway,
    /// The most work that is known for the windowed sweep: an S with no demand takes a block of T,
    /// and one with a demand takes it over.
    Outbid,
    /// Two groups just over 2²⁴ apart, and one pair that must cross. The best choice of its ends
    /// wins by 2, which is lost if the costs are rounded to `f32`.
    NearTie,
    /// A run of pairs that point one way through six blocks, with spare capacity only in its middle.
    /// The paper's algorithm has no case for it.
    Pivot,
    /// Ordinary floats, among which a few stand for missing ones, as −3.4e38 does. T is optional.
    NoData,
}

/// In the order of the enum and of the byte layout.
pub(super) const FAMILIES: [(Family, &str); 27] = [
    (Family::Uniform, "uniform"),
    (Family::Clustered, "clustered"),
    (Family::Alternating, "alternating"),
    (Family::Blocks, "blocks"),
    (Family::Separated, "separated"),
    (Family::Drifting, "drifting"),
    (Family::Ties, "ties"),
    (Family::Tight, "tight"),
    (Family::OneShort, "one-short"),
    (Family::OneLarge, "one-large"),
    (Family::Lopsided, "lopsided"),
    (Family::Optional, "optional"),
    (Family::OneToK, "one-to-k"),
    (Family::Extreme, "extreme"),
    (Family::Floats, "floats"),
    (Family::Skewed, "skewed"),
    (Family::Unlimited, "unlimited"),
    (Family::Scores, "scores"),
    (Family::Events, "events"),
    (Family::Edge, "edge"),
    (Family::Chain, "chain"),
    (Family::Crowded, "crowded"),
    (Family::Halfway, "halfway"),
    (Family::Outbid, "outbid"),
    (Family::NearTie, "near-tie"),
    (Family::Pivot, "pivot"),
    (Family::NoData, "no-data"),
];

impl Family {
    /// Every family.
    ///
    /// ```
    /// # use linematch::harness::Family;
    /// assert!(Family::all().any(|family| family.to_string() == "one-to-k"));
    /// ```
    pub fn all() -> impl Iterator<Item = Family> + Clone {
        FAMILIES.into_iter().map(|(family, _)| family)
    }

    pub(crate) fn name(self) -> &'static str {
        FAMILIES[self as usize].1
    }

    pub(crate) fn has_floats(self) -> bool {
        matches!(self, Family::Floats | Family::Scores | Family::Halfway | Family::NoData)
    }

    pub(crate) fn has_window(self) -> bool {
        (Family::Events..=Family::Crowded).contains(&self) || self == Family::Outbid
    }

    /// The side of each point. Both sides get one if there are two.
    pub(super) fn sides(self, draws: &[Draw]) -> Vec<Side> {
        let block_length = (draws.len().isqrt() + 1).min(256);
        let mut in_s = true;
        let side = |(row, draw): (usize, &Draw)| {
            let one_in = |odds: usize| usize::from(draw.side) % odds == 0;
            in_s = match self {
                Family::Alternating | Family::NearTie => row % 2 == 0,
                Family::Pivot => matches!(row, 0 | 1 | 3 | 5) || row >= 8 && row % 2 == 0,
                Family::Halfway => row == 0,
                // T comes first, so that there are enough of it.
                Family::Events | Family::Chain | Family::Crowded => row % 2 == 1,
                Family::Outbid => (1..=2).contains(&rows_after(row, draws.len())),
                Family::Blocks => in_s != one_in(block_length),
                Family::Lopsided => one_in(21),
                Family::OneToK => one_in(4),
                Family::Tight | Family::OneShort | Family::Scores | Family::NoData => one_in(3),
                _ => one_in(2),
            };
            if in_s { Side::S } else { Side::T }
        };
        let mut sides: Vec<Side> = draws.iter().enumerate().map(side).collect();
        if let [first, middle @ .., last] = sides.as_mut_slice()
            && middle.iter().chain([&*last]).all(|side| side == first)
        {
            *last = first.other();
        }
        sides
    }
}

/// The rows in a block of `Outbid`: many T, two S, and a T that sets the width of the window.
pub(super) fn outbid_block(points: usize) -> usize {
    points.isqrt().min(61) + 3
}

/// How many rows of its block come after this one.
pub(super) fn rows_after(row: usize, points: usize) -> usize {
    outbid_block(points) - 1 - row % outbid_block(points)
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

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
