//! How widely values spread: the standard deviation in which a caliper may be given, and a safe unit.

use super::amount::{Amount, AmountUnit, nearest_float};
use super::sides::{AnySides, Measure, Sides, extent, with_sides};
use crate::Side;

/// A share from 0 to 1 in these parts keeps all its bits that matter, and 2^30 of them fit a
/// `u128`.
const PARTS: f64 = (1_u128 << 96) as f64;

/// For each side, the indices of the points that do not count towards a standard deviation, in ascending
/// order.
pub(crate) type Uncounted<'a> = [&'a [u32]; 2];

/// All values but those at some ascending indices.
pub(crate) fn without<'a, T: Copy>(
    values: &'a [T],
    left_out: &'a [u32],
) -> impl Iterator<Item = T> + Clone {
    let mut left_out = left_out.iter().peekable();
    (0..)
        .zip(values)
        .filter(move |(index, _)| left_out.next_if_eq(&index).is_none())
        .map(|(_, &value)| value)
}

/// `amount` in the positions' own units.
pub(crate) fn in_own_units(
    amount: Amount,
    sides: AnySides<'_>,
    uncounted: Uncounted<'_>,
) -> Amount {
    if amount.unit != AmountUnit::Deviations {
        return amount;
    }
    let product = amount.to_f64() * with_sides!(sides, |it| standard_deviation(it, uncounted));
    Amount { share: amount.share, ..Amount::nearly(product) }
}

/// The sample standard deviation of both sides together, or 0 if there is no spread.
pub(super) fn standard_deviation<P: Measure>(sides: Sides<'_, P>, uncounted: Uncounted<'_>) -> f64 {
    let [s, t] = Side::BOTH.map(|side| without(sides.positions(side), uncounted[side]));
    let counted = s.chain(t);
    let (lowest, half_span) = extent(counted.clone());
    if half_span == 0.0 {
        return 0.0;
    }
    let shares = counted.map(|position| position.half_offset(lowest) / half_span);
    let count = shares.clone().count() as f64;
    // Sums of integers do not depend on the order of the rows.
    let parts = |share: f64| (share * PARTS) as u128;
    let mean = shares.clone().map(parts).sum::<u128>() as f64 / PARTS / count;
    let squares = shares.map(|share| parts((share - mean) * (share - mean))).sum::<u128>();
    let spread = (squares as f64 / PARTS / (count - 1.0)).sqrt();
    2.0 * spread * half_span * nearest_float(1, sides.exponent)
}

/// A power of two near the largest of some values. In that unit no digit is lost, and no square
/// overflows or vanishes.
pub(crate) fn binary_unit<'a>(values: impl Iterator<Item = &'a f64>) -> f64 {
    let largest = values.fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    f64::from_bits(largest.to_bits() & f64::INFINITY.to_bits())
}
