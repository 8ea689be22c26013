//! The figures of one row. Each pair of results is before matching, and then after.

use std::cmp::Ordering;

use crate::Side;
use crate::model::Tuning;
use crate::study::design::estimand::Estimand;
use crate::study::design::spread::binary_unit;

/// How S differs from T in one row of a [`Balance`](super::Balance), which has an example. A figure
/// that does not exist, such as the mean of no points, is NaN.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    means: [f64; 2],
    smd: f64,
    variance_ratio: f64,
    ecdf_max: f64,
}

impl Comparison {
    /// Each side's weighted mean. For a level of a category that is its share.
    pub fn means(self) -> [f64; 2] {
        self.means
    }

    /// The standardised mean difference: S's mean less T's, over a standard deviation from before
    /// matching. That is S's for the ATT, T's for the ATC, and the root of the mean of their
    /// variances for the ATE. A binary value has √(p(1 − p)).
    pub fn smd(self) -> f64 {
        self.smd
    }

    /// S's weighted variance over T's. A binary value has none, as its mean says all.
    pub fn variance_ratio(self) -> f64 {
        self.variance_ratio
    }

    /// The largest difference between the sides' weighted empirical distribution functions.
    pub fn ecdf_max(self) -> f64 {
        self.ecdf_max
    }

    fn new([s, t]: [Moments; 2], yardstick: f64) -> Comparison {
        let difference = s.mean - t.mean;
        Comparison {
            means: [s.mean, t.mean],
            // A constant is balanced, though it has no deviation to divide by.
            smd: if difference == 0.0 { 0.0 } else { difference / yardstick },
            variance_ratio: f64::NAN,
            ecdf_max: difference.abs(),
        }
    }
}

pub(super) struct Weights {
    pub of_points: [Vec<f64>; 2],
    pub estimand: Estimand,
}

const STAGES: [usize; 2] = [0, 1];

impl Weights {
    fn by_stage(&self, side: Side, index: usize) -> [f64; 2] {
        [1.0, self.of_points[side][index]]
    }
}

/// Compares the share of each level, or gives `None` for one that no point has.
pub(super) fn compare_levels(
    levels: usize,
    level_of: impl Fn(Side, usize) -> Option<usize>,
    weights: &Weights,
) -> Vec<Option<[Comparison; 2]>> {
    // The weight at each stage on each side, of each level and of all together.
    let (mut of_levels, mut of_all) = (vec![[[0.0; 2]; 2]; levels], [[0.0; 2]; 2]);
    for side in Side::BOTH {
        for index in 0..weights.of_points[side].len() {
            let Some(level) = level_of(side, index) else { continue };
            for (stage, weight) in STAGES.into_iter().zip(weights.by_stage(side, index)) {
                of_levels[level][stage][side] += weight;
                of_all[stage][side] += weight;
            }
        }
    }
    let compare = |own: [[f64; 2]; 2]| {
        let moments = STAGES.map(|stage| {
            Side::BOTH.map(|side| Moments::of_share(own[stage][side], of_all[stage][side]))
        });
        let yardstick = yardstick(moments[0], weights.estimand, true);
        (own[0] != [0.0; 2]).then(|| moments.map(|it| Comparison::new(it, yardstick)))
    };
    of_levels.into_iter().map(compare).collect()
}

/// A point that has a value.
struct Observed {
    value: f64,
    weight_after: f64,
}

impl Observed {
    fn weight(&self, stage: usize) -> f64 {
        [1.0, self.weight_after][stage]
    }
}

pub(super) fn compare_numbers(values: &[Vec<f64>; 2], weights: &Weights) -> [Comparison; 2] {
    let present = || values.iter().flatten().filter(|value| !value.is_nan());
    if present().all(|&value| value == 0.0 || value == 1.0) {
        let level_of = |side: Side, index: usize| {
            Some(values[side][index]).filter(|it| !it.is_nan()).map(|it| usize::from(it == 1.0))
        };
        if let Some(ones) = compare_levels(2, level_of, weights)[1] {
            return ones;
        }
    }

    let unit = binary_unit(present());
    let count = values.iter().map(Vec::len).sum();
    let [(in_s, of_s), (in_t, of_t)] = Tuning::FASTEST.on_both(count, Side::BOTH, |side| {
        let all = values[side].iter().zip(&weights.of_points[side]);
        let mut points = Vec::with_capacity(all.len());
        points.extend(
            all.filter(|(value, _)| !value.is_nan())
                .map(|(value, &weight_after)| Observed { value: value / unit, weight_after }),
        );
        points.sort_unstable_by(|a, b| a.value.partial_cmp(&b.value).unwrap_or(Ordering::Equal));
        let moments = STAGES.map(|stage| {
            Moments::of_numbers(points.iter().map(|point| (point.value, point.weight(stage))))
        });
        (points, moments)
    });

    let moments = STAGES.map(|stage| [of_s[stage], of_t[stage]]);
    let yardstick = yardstick(moments[0], weights.estimand, false);
    let ecdf_max = ecdf_max([&in_s, &in_t], moments.map(|stage| stage.map(|side| side.weight)));
    STAGES.map(|stage| {
        let [s, t] = moments[stage];
        Comparison {
            means: [s.mean * unit, t.mean * unit],
            variance_ratio: s.variance / t.variance,
            ecdf_max: ecdf_max[stage],
            ..Comparison::new([s, t], yardstick)
        }
    })
}

/// Each side's points are in order of value. `totals` has the weight at each stage on each side.
fn ecdf_max(sorted: [&[Observed]; 2], totals: [[f64; 2]; 2]) -> [f64; 2] {
    let (mut read, mut below, mut largest) = ([0; 2], [[0.0; 2]; 2], [f64::NAN; 2]);
    let next_values = |read: [usize; 2]| {
        Side::BOTH.map(|side| sorted[side].get(read[side]).map_or(f64::INFINITY, |it| it.value))
    };
    for _ in 0..sorted[Side::S].len() + sorted[Side::T].len() {
        let [s, t] = next_values(read);
        let side = if t < s { Side::T } else { Side::S };
        let point = &sorted[side][read[side]];
        read[side] += 1;
        // The functions are compared only once both have taken all their steps at a value.
        let is_last_at_value = !next_values(read).contains(&point.value);
        for stage in STAGES {
            below[stage][side] += point.weight(stage);
            if is_last_at_value {
                let [s, t] = Side::BOTH.map(|side| below[stage][side] / totals[stage][side]);
                largest[stage] = largest[stage].max((s - t).abs());
            }
        }
    }
    largest
}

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
