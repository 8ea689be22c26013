//! Finds a single column that gives away points' sides, so that a message can name it.

use super::regressors::{Predictor, PredictorValues};
use crate::Side;

/// The name of a column that tells the side of every point.
pub(super) fn of_all<'a>(predictors: &[Predictor<'a>]) -> Option<&'a str> {
    let tells_all = |predictor: &&Predictor<'_>| match &predictor.values {
        PredictorValues::Numbers(values) => {
            let [s, t] = ranges(values);
            s.highest < t.lowest || t.highest < s.lowest
        }
        PredictorValues::Categories { labels, codes } => {
            !sides_of_levels(labels.len(), codes).contains(&[true; 2])
        }
    };
    predictors.iter().find(tells_all).map(|it| it.name)
}

/// A clause on values of one column that only one side has.
pub(super) fn of_some(predictors: &[Predictor<'_>]) -> Option<String> {
    predictors.iter().find_map(|Predictor { name, values }| match values {
        PredictorValues::Numbers(values) => {
            let ranges = ranges(values);
            Side::BOTH.into_iter().find_map(|side| {
                let (own, other) = (ranges[side], ranges[side.other()]);
                let (relation, edge) = if own.lowest >= other.highest {
                    ("above", other.highest)
                } else {
                    ("below", other.lowest)
                };
                let is_apart = own.lowest >= other.highest || own.highest <= other.lowest;
                let goes_beyond = own.lowest != edge || own.highest != edge;
                (is_apart && goes_beyond)
                    .then(|| format!("only {side} has {name:?} {relation} {edge}"))
            })
        }
        PredictorValues::Categories { labels, codes } => {
            let mut levels = labels.iter().zip(sides_of_levels(labels.len(), codes));
            let (label, [is_in_s, _]) = levels.find(|(_, sides)| *sides != [true; 2])?;
            let side = if is_in_s { Side::S } else { Side::T };
            Some(format!("only {side} has the level {label:?} of {name:?}"))
        }
    })
}

#[derive(Clone, Copy)]
struct Range {
    lowest: f64,
    highest: f64,
}

fn ranges(values: &[Vec<f64>; 2]) -> [Range; 2] {
    values.each_ref().map(|values| Range {
        lowest: values.iter().copied().fold(f64::INFINITY, f64::min),
        highest: values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
    })
}

/// For each level, whether each side has it.
fn sides_of_levels(levels: usize, codes: &[Vec<u32>; 2]) -> Vec<[bool; 2]> {
    let mut sides = vec![[false; 2]; levels];
    for side in Side::BOTH {
        codes[side].iter().for_each(|&code| sides[code as usize][side] = true);
    }
    sides
}
