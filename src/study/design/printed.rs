//! A window on floats that stand for the decimals as which they print.
//!
//! As floats, 100.01 − 100.00 is a little above 0.01. The solvers take floats exactly, so each end of
//! the window is moved out just far enough for every pair that is in reach as it is printed. That is
//! never by more than the rounding of such a pair's own values.

use super::amount::Amount;
use crate::Side;
use crate::model::Tuning;
use crate::study::decimal::Decimal;

/// An end with more digits was worked out, as from `0.2sd`, and no pair was written to lie on it.
const MOST_DIGITS: u32 = 15;

/// *Before* and *after*, for these `values` once `offset` has been taken from those of T.
pub(super) fn widened(ends: [Amount; 2], values: [&[f64]; 2], offset: Amount) -> [Amount; 2] {
    let is_exact = |end: Amount| end == Amount::ZERO && offset.digits == 0;
    let may_move = |end: Amount| {
        end.fixed().is_number() && end.digits.abs() < 10_i128.pow(MOST_DIGITS) && !is_exact(end)
    };
    if !ends.into_iter().any(may_move) {
        return ends;
    }
    let mut sorted = Tuning::FASTEST.on_both(values[Side::S].len(), values, |values| {
        let mut sorted = Vec::from_iter(values.iter().copied().filter(|it| it.is_finite()));
        sorted.sort_unstable_by(f64::total_cmp);
        sorted.dedup();
        sorted
    });
    let moved =
        |end, sorted: &_, offset| if may_move(end) { after(end, sorted, offset) } else { end };
    let after = moved(ends[1], &sorted, offset);
    // In a mirror, before is after.
    for side in &mut sorted {
        side.reverse();
        side.iter_mut().for_each(|value| *value = -*value);
    }
    [moved(ends[0], &sorted, offset.negated()), after]
}

fn after(end: Amount, [in_s, in_t]: &[Vec<f64>; 2], offset: Amount) -> Amount {
    let (stated, share, shift) = (end.to_f64(), end.share.number().to_f64(), offset.to_f64());
    let (mut needed, mut near) = (stated, 0);
    for &s in in_s {
        let relative = share * s.abs();
        let noise = 4.0 * f64::EPSILON * (s.abs() + shift.abs() + stated.abs() + relative.abs());
        // Only the first `near` of T can be in reach.
        let edge = s + shift + stated + relative + noise;
        while in_t.get(near).is_some_and(|&t| t <= edge) {
            near += 1;
        }
        while near > 0 && in_t[near - 1] > edge {
            near -= 1;
        }
        // What the fixed part must be to take a T. The share is rounded, so it gets a margin.
        let margin = 2.0 * f64::EPSILON * relative.abs();
        let asks = |t: f64| difference_or_more(difference_or_more(t - shift, s), relative - margin);
        let mut left_out = in_t[..near].iter().rev().take_while(|&&t| asks(t) > needed);
        if let Some(&t) = left_out.find(|&&t| is_in_reach(s, t, end, offset) == Some(true)) {
            needed = asks(t);
        }
    }
    match needed > stated && needed.is_finite() {
        true => Amount { share: end.share, ..Amount::of_float(needed) },
        false => end,
    }
}

/// The least float that is not below `a` − `b`.
fn difference_or_more(a: f64, b: f64) -> f64 {
    // Knuth's two-sum gives what the subtraction has lost.
    let rounded = a - b;
    let of_b = a - rounded;
    let lost = (a - (rounded + of_b)) + (of_b - b);
    if lost > 0.0 { rounded.next_up() } else { rounded }
}

/// Whether T is at most `end` after S, as they are printed. `None` if their digits lie too far apart.
fn is_in_reach(s: f64, t: f64, end: Amount, offset: Amount) -> Option<bool> {
    let exact = |it: Amount| Decimal { digits: it.digits, exponent: it.exponent.into() };
    let ([s, t], share) = ([s, t].map(|it| exact(Amount::of_float(it))), exact(end.share.number()));
    let relative = Decimal {
        digits: s.digits.abs().checked_mul(share.digits)?,
        exponent: s.exponent + share.exponent,
    };
    let terms = [s, exact(offset), exact(end), relative];
    let finest =
        terms.iter().chain([&t]).filter(|it| it.digits != 0).map(|it| it.exponent).min()?;
    let edge = terms.iter().try_fold(0_i128, |sum, it| sum.checked_add(it.in_steps(finest)?))?;
    Some(t.in_steps(finest)? <= edge)
}
