//! The two ends of a study's window, once they are in the positions' own units.

use super::amount::{Amount, AmountUnit};
use crate::exact::{ENDLESS, LengthCode};
use crate::model::{EndShape, Reach, is_empty_window};

/// For positions in steps of 10^`exponent`, or else floats. An end that is `None` has no limit.
pub(super) fn reach([before, after]: [Option<Amount>; 2], exponent: Option<i16>) -> Reach {
    let [(before, before_shape), (after, after_shape)] = [before, after].map(|end| {
        let end = end.filter(|end| end.unit == AmountUnit::Positions);
        end.and_then(|end| code_and_shape(end, exponent)).unwrap_or((ENDLESS, EndShape::PLAIN))
    });
    Reach { before, after, before_shape, after_shape }
}

/// `None` if the end is too large to be a limit.
fn code_and_shape(end: Amount, exponent: Option<i16>) -> Option<(u64, EndShape)> {
    let shape = end.share.shape().expect("a share is checked as it is read");
    let Some(exponent) = exponent else {
        let fixed = end.to_f64().max(f64::MIN);
        let code = fixed.abs().code().filter(|&code| code != ENDLESS)?;
        return Some((code, EndShape { is_negative: fixed < 0.0, ..shape }));
    };
    // A distance is a whole number of steps, and a share of a position a whole number of these smaller
    // ones. So rounding the fixed part down to them shuts out no pair.
    let (size, is_more) = end.steps(exponent.saturating_sub(end.share.places.into()));
    let size = size.min(1 << 126).cast_signed();
    let (small_steps, whole) =
        (if end.digits < 0 { -size - i128::from(is_more) } else { size }, shape.whole.into());
    let (steps, fraction) = (small_steps.div_euclid(whole), small_steps.rem_euclid(whole) as u64);
    let code = u64::try_from(steps.abs()).unwrap_or(ENDLESS);
    (steps < 0 || code != ENDLESS)
        .then_some((code, EndShape { is_negative: steps < 0, fraction, ..shape }))
}

pub(crate) fn is_empty(before: Amount, after: Amount) -> bool {
    let is_limited = [before, after].iter().all(|end| end.unit != AmountUnit::Endless);
    let (lowest, highest) = (before.negated(), after);
    is_limited
        && is_empty_window(
            highest.compare(lowest),
            highest.share.number().compare(lowest.share.number()),
        )
}
