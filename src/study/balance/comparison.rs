//! The figures of one row. Each pair of results is before matching, and then after.

use super::moments::{Moments, yardstick};
use crate::Side;
use crate::study::design::Estimand;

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
    side: Side,
    weights: [f64; 2],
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

    // In a power of two near the largest value, no square overflows or vanishes.
    let largest = present().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    let unit = f64::from_bits(largest.to_bits() & f64::INFINITY.to_bits());
    let mut points = Vec::new();
    for side in Side::BOTH {
        for (index, value) in values[side].iter().enumerate().filter(|(_, it)| !it.is_nan()) {
            points.push(Observed {
                value: value / unit,
                side,
                weights: weights.by_stage(side, index),
            });
        }
    }
    points.sort_by(|a, b| a.value.total_cmp(&b.value));

    let moments = STAGES.map(|stage| {
        Side::BOTH.map(|side| {
            let own = points.iter().filter(move |point| point.side == side);
            Moments::of_numbers(own.map(|point| (point.value, point.weights[stage])))
        })
    });
    let yardstick = yardstick(moments[0], weights.estimand, false);
    STAGES.map(|stage| {
        let [s, t] = moments[stage];
        Comparison {
            means: [s.mean * unit, t.mean * unit],
            variance_ratio: s.variance / t.variance,
            ecdf_max: ecdf_max(&points, stage, [s.weight, t.weight]),
            ..Comparison::new([s, t], yardstick)
        }
    })
}

fn ecdf_max(sorted: &[Observed], stage: usize, totals: [f64; 2]) -> f64 {
    let mut below = [0.0; 2];
    // The functions are compared only once both have taken all their steps at a value.
    let gaps = sorted.chunk_by(|a, b| a.value == b.value).map(|equal| {
        equal.iter().for_each(|point| below[point.side] += point.weights[stage]);
        (below[Side::S] / totals[Side::S] - below[Side::T] / totals[Side::T]).abs()
    });
    gaps.fold(f64::NAN, f64::max)
}
