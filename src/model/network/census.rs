//! One pass over a caller's costs, for their range and for the points whose costs are all alike.

use std::ops::Range;

use super::matrix::CostMatrix;
use super::ruler::Scalar;
use crate::Side;
use crate::exact::{NO_BIT, exponent_of};
use crate::model::Tuning;
use crate::model::random::Lots;

/// So many cells are taken side by side, in vector instructions.
const LANES: usize = 4;

pub(super) struct Census {
    /// The least and the greatest finite value, or 0 if that is further out.
    pub range: [f64; 2],
    /// Every finite value is a multiple of two to this power.
    pub lowest_bit: i32,
    /// Whether some cell is NaN, and whether some is −∞.
    pub has_nan: bool,
    pub has_minus_infinity: bool,
    /// For each point, the index of the first whose cells have the same hash. Should two that differ
    /// ever share one, the result would fail its check.
    pub firsts_alike: [Vec<u64>; 2],
}

/// Of some lines.
struct Part {
    extremes: Extremes,
    /// That of each of those lines, and their share in that of each point of the other side.
    hashes: [Vec<u64>; 2],
}

#[derive(Clone, Copy)]
struct Extremes {
    least: [f64; LANES],
    greatest: [f64; LANES],
    least_bit: [f64; LANES],
    /// The sum of the cells that are NaN or −∞.
    unsound: [f64; LANES],
}

impl Extremes {
    #[inline]
    fn add(&mut self, values: [f64; LANES]) {
        for (lane, value) in values.into_iter().enumerate() {
            let finite = if value.abs() < f64::INFINITY { value } else { 0.0 };
            self.least[lane] = finite.lesser(self.least[lane]);
            self.greatest[lane] = finite.greater(self.greatest[lane]);
            self.unsound[lane] += if value > f64::NEG_INFINITY { 0.0 } else { value };
            // Clearing the lowest bit takes away its value, or from a power of two at least half.
            let bits = finite.abs().to_bits();
            let bit = finite.abs() - f64::from_bits(bits & bits.wrapping_sub(1));
            let bit = if bit > 0.0 { bit } else { f64::INFINITY };
            self.least_bit[lane] = bit.lesser(self.least_bit[lane]);
        }
    }
}

impl Census {
    pub fn of(matrix: &CostMatrix<'_>, tuning: Tuning) -> Census {
        let (major, lines) = (matrix.major, matrix.sizes[matrix.major]);
        let most = matrix.sizes[Side::S].max(matrix.sizes[Side::T]) as u64;
        let weights = Vec::from_iter((0..most).map(|index| Lots(1).of(index, u64::BITS) | 1));
        let halves = [0..lines / 2, lines / 2..lines];
        let [first, second] =
            tuning.on_both(matrix.cells.floats.len(), halves, |it| part(matrix, it, &weights));

        let ([mut own, mut others], [later, more]) = (first.hashes, second.hashes);
        own.extend(later);
        others.iter_mut().zip(more).for_each(|(hash, more)| *hash = hash.wrapping_add(more));
        let mut firsts_alike = [own, others].map(firsts_alike);
        firsts_alike.rotate_left(major as usize);

        let all = |lanes: fn(Extremes) -> [f64; LANES]| {
            [first.extremes, second.extremes].into_iter().flat_map(lanes)
        };
        let least_bit = all(|it| it.least_bit).fold(f64::INFINITY, f64::min);
        let unsound: f64 = all(|it| it.unsound).sum();
        Census {
            range: [
                all(|it| it.least).fold(0.0, f64::min),
                all(|it| it.greatest).fold(0.0, f64::max),
            ],
            // This rounds up to a power of two.
            lowest_bit: match least_bit {
                f64::INFINITY => NO_BIT,
                bit => exponent_of(bit) + i32::from(bit.is_normal() && bit.to_bits() << 12 != 0),
            },
            has_nan: unsound.is_nan(),
            has_minus_infinity: unsound < 0.0,
            firsts_alike,
        }
    }
}

fn part(matrix: &CostMatrix<'_>, lines: Range<usize>, weights: &[u64]) -> Part {
    let (zeros, least_bit) = ([0.0; LANES], [f64::INFINITY; LANES]);
    let mut extremes = Extremes { least: zeros, greatest: zeros, least_bit, unsound: zeros };
    let (mut own, mut others) = (Vec::new(), vec![0_u64; matrix.sizes[matrix.major.other()]]);
    for line in lines {
        let floats = &matrix.cells.floats[matrix.places(line)];
        let (blocks, rest) = floats.as_chunks();
        blocks.iter().for_each(|&values| extremes.add(values));
        rest.iter().for_each(|&value| extremes.add([value; LANES]));

        let (mut hash, own_weight) = (0_u64, weights[line]);
        let mut add = |cell: u64, weight: u64, other: &mut u64| {
            hash = hash.wrapping_add(cell.wrapping_mul(weight));
            *other = other.wrapping_add(cell.wrapping_mul(own_weight));
        };
        match (&matrix.listing, &matrix.cells.whole) {
            (None, None) => (floats.iter().zip(weights).zip(&mut others))
                .for_each(|((&value, &weight), other)| add(mixed(value, 0), weight, other)),
            (_, whole) => matrix.cells_of(line).for_each(|(partner, place)| {
                let whole = whole.as_ref().map_or(0, |it| it[place]);
                let cell = mixed(matrix.cells.floats[place], whole);
                add(cell, weights[partner], &mut others[partner]);
            }),
        }
        own.push(hash);
    }
    Part { extremes, hashes: [own, others] }
}

#[inline]
fn mixed(value: f64, whole: i64) -> u64 {
    // Adding 0.0 makes −0.0 positive. No cell gives 0, which stands for one that is not listed.
    let bits = (!(value + 0.0).to_bits()).wrapping_add(whole.cast_unsigned().rotate_left(1));
    let product = u128::from(bits) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

fn firsts_alike(hashes: Vec<u64>) -> Vec<u64> {
    let (mut firsts, mut sorted) =
        (vec![0; hashes.len()], Vec::from_iter(hashes.into_iter().zip(0..)));
    sorted.sort_unstable();
    for alike in sorted.chunk_by(|a: &(u64, u64), b| a.0 == b.0) {
        alike.iter().for_each(|&(_, index)| firsts[index as usize] = alike[0].1);
    }
    firsts
}
