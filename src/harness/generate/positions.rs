//! Where each family puts its points.

use super::family::{outbid_block, rows_after};
use super::{Family, Variation};
use crate::Side;
use crate::harness::instance::float_code;
use crate::model::random::{Random, share};

pub(super) struct Placer {
    family: Family,
    variation: Variation,
    points: u64,
    reach: u64,
}

impl Placer {
    pub fn new(family: Family, variation: Variation, points: usize) -> Placer {
        Placer { family, variation, points: points as u64, reach: variation.reach(points) }
    }

    /// An integer position, or the code of a float.
    pub fn position(&self, row: usize, side: Side, place: u64) -> i64 {
        let position = self.unmirrored(row, side, place);
        match self.family {
            _ if !self.variation.is_mirrored => position,
            // `!` negates a float's code, and mirrors an integer without overflow.
            family if family == Family::Extreme || family.has_floats() => !position,
            // Mirroring in the middle gives positions of both signs.
            _ => (self.reach / 2).cast_signed() - position,
        }
    }

    fn unmirrored(&self, row: usize, side: Side, place: u64) -> i64 {
        let (reach, root) = (self.reach, self.points.isqrt() + 1);
        let (noise, in_t) = (place % (1 << 32), u64::from(side == Side::T));
        let position = match self.family {
            Family::Clustered => {
                let width = reach / root + 1;
                noise % root * 100 * width + share(place, width)
            }
            Family::Alternating | Family::Blocks => {
                let step = reach / self.points + 1;
                row as u64 * step + share(place, step)
            }
            Family::Pivot => {
                // The run is evenly spaced, and the other rows lie too far off to help it.
                let step = reach / self.points + 1;
                row as u64 * step + if row < 8 { 0 } else { 16 * step + share(place, step) }
            }
            Family::Separated => share(place, reach) + in_t * (reach - 1),
            Family::Drifting => share(place, reach) + in_t * (reach / 4),
            Family::Ties => share(place, root) * (reach / root + 1),
            Family::Skewed => ((place >> 24) | (1 << 39)) >> (noise % 40),
            Family::Events => {
                // Rows 2k and 2k + 1 are one event in the two streams, unless one has strayed.
                let period = 2 * reach / self.points + 4;
                let jitter = if noise % 5 == 0 { 3 * period } else { period / 2 };
                row as u64 / 2 * period + share(place, jitter)
            }
            Family::Edge => {
                let spacing = reach / self.points + 2;
                share(place, self.points / 2 + 1) * spacing + u64::from(noise % 4 == 0)
            }
            Family::Chain => {
                // Each S lies 1 before the next T, but belongs to the T before it. Now and then a
                // point is lost to a neighbour, which ends the chain.
                let link = reach / self.points + 3;
                let nth = row as u64 / 2 + u64::from(noise % 16 == 0);
                nth * link + (1 - in_t) * (link - 1)
            }
            Family::Crowded => {
                // Six rows are T T S T S S along the line, with the middle two close or coincident.
                let arm = reach / self.points + 2;
                let within = [0, arm, arm + noise % 2, 2 * arm, noise % 2, 2 * arm + noise % 2];
                row as u64 / 6 * 4 * arm + within[row % 6]
            }
            Family::Outbid => {
                let block = outbid_block(self.points as usize) as u64;
                let arm = (reach / self.points + 1) * block / 4;
                let within = match rows_after(row, self.points as usize) {
                    0 => 2 * arm,
                    1 | 2 => arm,
                    _ => share(place, arm),
                };
                row as u64 / block * 4 * arm + within
            }
            Family::NearTie => return near_tie(row, place),
            Family::Extreme => return extreme(place, noise),
            Family::Floats => return float_code(awkward(place, noise, self.variation)),
            Family::Scores => return float_code(score(place, side)),
            Family::Halfway => return float_code(halfway(row, place, self.variation)),
            Family::NoData => return float_code(no_data(share(place, reach), noise, side)),
            _ => share(place, reach),
        };
        position.cast_signed()
    }
}

/// The first six rows are S T S on the left and T S T on the right, each a step from the next. The
/// middle two are 2^24 + 3 apart, which `f32` rounds up, and it rounds 2^24 + 5 down to the same. The
/// other rows are pairs further out, where they offer the long pair no other way.
fn near_tie(row: usize, place: u64) -> i64 {
    const LEFT: i64 = -(1 << 23);
    const RIGHT: i64 = (1 << 23) + 3;
    let (pair, noise) = (row as i64 / 2, share(place, 2).cast_signed());
    match [LEFT, RIGHT, LEFT - 2, LEFT - 1, RIGHT + 1, RIGHT + 2].get(row) {
        Some(&position) => position,
        None if pair % 2 == 0 => LEFT - 2 * pair - noise,
        None => RIGHT + 2 * pair + noise,
    }
}

/// A landmark where some width of integer overflows, give or take a little, or anywhere at all.
fn extreme(place: u64, noise: u64) -> i64 {
    const LANDMARKS: [i64; 9] =
        [i64::MIN, -1 << 62, -1 << 60, 0, 1 << 31, 1 << 53, 1 << 60, 1 << 61, i64::MAX];
    match LANDMARKS.get((noise % 12) as usize) {
        Some(landmark) => landmark.saturating_add(share(place, 7).cast_signed() - 3),
        None => place.cast_signed(),
    }
}

fn awkward(place: u64, noise: u64, variation: Variation) -> f64 {
    // Exponents lie in a window: narrow, about as wide as 64 or 128 bits can hold, or unbounded.
    let width = [3, 12, 76, 2047][variation.spread];
    let lowest = [0, 980, 1023, 2047][variation.size].min(2047 - width);
    let exponent = lowest + share(place, width);
    let fraction = match noise % 8 {
        0 => return if noise & 8 == 0 { 0.0 } else { -0.0 },
        1 => 0,
        2 => 1,
        3 => (1 << 52) - 1,
        4 => (place % (1 << 52)) >> 49 << 49,
        _ => place % (1 << 52),
    };
    f64::from_bits(((noise & 8) << 60) + (exponent << 52) + fraction)
}

/// The one S lies at the grid's lower end and all T but one at its upper end, so nine pairs pass
/// 2^128. There floats are 2^76 apart, and these positions are multiples of half that. The other T
/// lies a few steps from zero, and so decides which way a tie rounds.
fn halfway(row: usize, place: u64, variation: Variation) -> f64 {
    let far = ((1 << 124) - (u128::from(1 + share(place, 64)) << 75)) as f64;
    let steps = match row {
        0 => -far,
        1 => [1.0, -1.0, 1.0, 0.0, 2.0, 3.0][share(place, 6) as usize],
        _ => far,
    };
    let exponent = [1023, 1, 899, 1900][variation.spread];
    steps * f64::from_bits(exponent << 52)
}

/// So many tenths, or else what some program writes for a missing value. An S seldom has one.
fn no_data(tenths: u64, noise: u64, side: Side) -> f64 {
    const MISSING: [f64; 6] = [-3.402_823_5e38, 9.969_21e36, f64::MIN, 1e20, 1e30, 1e300];
    let odds = if side == Side::S { 40 } else { 5 };
    if noise.is_multiple_of(odds) {
        MISSING[(noise / odds % 6) as usize]
    } else {
        tenths as f64 / 10.0
    }
}

/// Log-odds that are roughly normal, and higher in S. Only exactly rounded operations are used,
/// so every platform gets the same bits.
fn score(place: u64, side: Side) -> f64 {
    let mut random = Random::new(place);
    let mut uniform = || (random.next() | 1) as f64;
    let odds =
        (uniform() / uniform()) * (uniform() / uniform()) * if side == Side::S { 0.9 } else { 0.3 };
    odds / (1.0 + odds)
}
