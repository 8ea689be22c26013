//! The groups, the weights and the balance of some pairs, as the docs define them.

use linematch::Side::{self, S, T};

use crate::SIDES;
use crate::distances::Column;
use crate::model::degree;

/// Each point's connected set, numbered from 1 in the order of the pairs, or 0 if it has no partner.
pub(crate) fn groups(sizes: [usize; 2], pairs: &[(usize, usize)]) -> [Vec<u32>; 2] {
    let (mut groups, mut count) = (sizes.map(|size| vec![0; size]), 0);
    for &(first, _) in pairs {
        if groups[S][first] == 0 {
            count += 1;
            groups[S][first] = count;
            for &(s, t) in pairs.iter().cycle().take(pairs.len() * pairs.len()) {
                if groups[S][s] == count || groups[T][t] == count {
                    (groups[S][s], groups[T][t]) = (count, count);
                }
            }
        }
    }
    groups
}

pub(crate) fn weights(
    estimand: &str,
    is_scaled: bool,
    sizes: [usize; 2],
    pairs: &[(usize, usize)],
) -> Column {
    let is_of_interest = |side: Side| estimand != ["atc", "att"][side];
    SIDES.map(|side| {
        let weight = |index| {
            let partners = pairs.iter().map(|&(s, t)| [s, t]).filter(|pair| pair[side] == index);
            let shares = partners
                .map(|pair| 1.0 / f64::from(degree(pairs, side.other(), pair[side.other()])));
            let own = is_of_interest(side) && degree(pairs, side, index) > 0;
            f64::from(own) + if is_of_interest(side.other()) { shares.sum() } else { 0.0 }
        };
        let weights = Vec::from_iter((0..sizes[side]).map(weight));
        let matched = weights.iter().filter(|&&it| it > 0.0).count() as f64;
        let mean =
            if is_scaled && matched > 0.0 { weights.iter().sum::<f64>() / matched } else { 1.0 };
        weights.iter().map(|weight| weight / mean).collect()
    })
}

pub(crate) fn effective_size(weights: &[f64]) -> f64 {
    weights.iter().sum::<f64>().powi(2) / weights.iter().map(|it| it * it).sum::<f64>()
}

/// One side's values that are there, each with its share of the weight.
struct Weighted(Vec<(f64, f64)>);

impl Weighted {
    fn of(values: &[f64], weight: impl Fn(usize) -> f64) -> Weighted {
        let present = || values.iter().enumerate().filter(|(_, value)| !value.is_nan());
        let total: f64 = present().map(|(index, _)| weight(index)).sum();
        Weighted(present().map(|(index, &value)| (value, weight(index) / total)).collect())
    }

    fn mean_of(&self, function: impl Fn(f64) -> f64) -> f64 {
        let terms = self.0.iter().map(|&(value, share)| share * function(value));
        if self.0.is_empty() { f64::NAN } else { terms.sum() }
    }

    fn spread(&self) -> f64 {
        let mean = self.mean_of(|it| it);
        self.mean_of(|it| (it - mean).powi(2))
    }

    /// NaN for a single value. Rounding must not make a constant vary.
    fn variance(&self, is_binary: bool) -> f64 {
        let correction = 1.0 - self.0.iter().map(|(_, share)| share * share).sum::<f64>();
        let spread = if self.spread() < 1e-14 { 0.0 } else { self.spread() };
        match (is_binary, correction < 1e-9) {
            (true, _) => spread,
            (false, true) => f64::NAN,
            (false, false) => spread / correction,
        }
    }
}

/// The means of S and T, the SMD, the variance ratio and the eCDF max, before matching and after. A
/// value that is missing is NaN. A figure that the docs leave open is not finite.
pub(crate) fn balance(values: &Column, weights: &Column, estimand: &str) -> [[f64; 5]; 2] {
    let is_binary = values.iter().flatten().all(|&it| it == 0.0 || it == 1.0 || it.is_nan());
    let before = SIDES.map(|side| Weighted::of(&values[side], |_| 1.0));
    let after = SIDES.map(|side| Weighted::of(&values[side], |index| weights[side][index]));

    let [of_s, of_t] = before.each_ref().map(|side| side.variance(is_binary));
    let variance = match estimand {
        "att" => of_s,
        "atc" => of_t,
        _ => (of_s + of_t) / 2.0,
    };
    let squares: f64 = before.iter().map(|side| side.0.len() as f64 * side.spread()).sum();
    let pooled = squares / (before[S].0.len() + before[T].0.len() - usize::from(!is_binary)) as f64;
    let deviation =
        Some(if variance == 0.0 { pooled } else { variance }.sqrt()).filter(|&it| it > 1e-6);

    [before, after].map(|[s, t]| {
        let means = [&s, &t].map(|side| side.mean_of(|it| it));
        let ratio = if is_binary { f64::NAN } else { s.variance(false) / t.variance(false) };
        let apart = |&(at, _): &(f64, f64)| {
            let [s, t] = [&s, &t].map(|side| side.mean_of(|it| f64::from(it <= at)));
            (s - t).abs()
        };
        let ecdf_max = s.0.iter().chain(&t.0).map(apart).fold(f64::NAN, f64::max);
        [means[S], means[T], (means[S] - means[T]) / deviation.unwrap_or(f64::NAN), ratio, ecdf_max]
    })
}
