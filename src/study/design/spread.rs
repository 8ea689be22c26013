//! How widely values spread: the standard deviation in which a caliper may be given, and a safe unit.

use super::amount::{Amount, AmountUnit, nearest_float};
use super::sides::{AnySides, Measure, Sides, extent, with_sides};

/// A share from 0 to 1 in these parts keeps all its bits that matter, and 2^30 of them fit a
/// `u128`.
const PARTS: f64 = (1_u128 << 96) as f64;

/// `amount` in the positions' own units.
pub(crate) fn in_own_units(amount: Amount, sides: AnySides<'_>) -> Amount {
    if amount.unit != AmountUnit::Deviations {
        return amount;
    }
    let product = amount.to_f64() * with_sides!(sides, |it| standard_deviation(it));
    Amount { share: amount.share, ..Amount::nearly(product) }
}

/// The sample standard deviation of both sides together, or 0 if there is no spread.
pub(super) fn standard_deviation<P: Measure>(sides: Sides<'_, P>) -> f64 {
    let (lowest, half_span) = extent(sides.all());
    if half_span == 0.0 {
        return 0.0;
    }
    let shares = sides.all().map(|position| position.half_offset(lowest) / half_span);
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
