//! The mean and the spread of one side, and the standard deviation that differences are given in.

use crate::study::design::estimand::Estimand;

/// With no weight at all, the mean and the variance are NaN.
#[derive(Clone, Copy)]
pub(super) struct Moments {
    pub weight: f64,
    pub mean: f64,
    /// The mean square of the deviations, with no correction for the size of the sample.
    spread: f64,
    pub variance: f64,
}

impl Moments {
    /// Of (value, weight) for each point.
    pub fn of_numbers(points: impl Iterator<Item = (f64, f64)> + Clone) -> Moments {
        let points = points.filter(|&(_, weight)| weight > 0.0);
        // Counted from one of the values, equal values have a spread of exactly 0.
        let origin = points.clone().next().map_or(0.0, |(value, _)| value);
        let (weight, moment): (f64, f64) =
            points.clone().fold((0.0, 0.0), |(weight, moment), (value, own)| {
                (weight + own, moment + own * (value - origin))
            });
        let shift = moment / weight;
        let (squares, shares) = points.fold((0.0, 0.0), |(squares, shares), (value, own)| {
            (squares + own * (value - origin - shift).powi(2), shares + (own / weight).powi(2))
        });
        // For equal weights the correction is Bessel's (n - 1) / n.
        let (spread, correction) = (squares / weight, 1.0 - shares);
        Moments { weight, mean: origin + shift, spread, variance: spread / correction }
    }

    /// Of a binary value, given the weight of the points that have a 1, and of all.
    pub fn of_share(ones: f64, weight: f64) -> Moments {
        let mean = ones / weight;
        Moments { weight, mean, spread: mean * (1.0 - mean), variance: mean * (1.0 - mean) }
    }
}

/// The standard deviation of the people of interest, given the moments before matching. If they
/// have none, that within both sides together takes its place.
pub(super) fn yardstick([s, t]: [Moments; 2], estimand: Estimand, is_binary: bool) -> f64 {
    let variance = match estimand {
        Estimand::Att => s.variance,
        Estimand::Atc => t.variance,
        Estimand::Ate => (s.variance + t.variance) / 2.0,
    };
    let freedom = s.weight + t.weight - if is_binary { 0.0 } else { 1.0 };
    let pooled = (s.weight * s.spread + t.weight * t.spread) / freedom;
    (if variance > 0.0 { variance } else { pooled }).sqrt()
}
