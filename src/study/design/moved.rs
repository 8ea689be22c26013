//! Positions that the rules have changed: logits, an offset, or a finer scale.

use super::amount::{Amount, nearest_float};
use super::sides::{AnySides, Sides};
use crate::study::error::BadRule;
use crate::{PointId, Points, Side};

#[derive(Clone, Debug)]
pub(crate) enum Moved {
    /// As in [`Sides`].
    Decimals {
        values: [Vec<i64>; 2],
        exponent: i16,
        origin: i128,
    },
    Floats([Vec<f64>; 2]),
}

impl Moved {
    /// These positions, with the bounds of `sides`.
    pub fn with_bounds_of<'a>(&'a self, sides: AnySides<'a>) -> AnySides<'a> {
        fn points<'a, P>(values: &'a [Vec<P>; 2], sides: AnySides<'a>) -> [Points<'a, P>; 2] {
            Side::BOTH.map(|side| {
                let [demands, capacities] = sides.bounds(side);
                Points { positions: &values[side], demands, capacities }
            })
        }
        match *self {
            Moved::Decimals { ref values, exponent, origin } => {
                AnySides::Decimals(Sides { points: points(values, sides), exponent, origin })
            }
            Moved::Floats(ref values) => AnySides::Floats(Sides::new(points(values, sides), 0)),
        }
    }

    pub fn logits(sides: AnySides<'_>) -> Result<Moved, BadRule> {
        let odds = match sides {
            AnySides::Floats(sides) => each(sides, |_, p| p / (1.0 - p)),
            AnySides::Decimals(sides) => match Amount::ONE.steps(sides.exponent).0 {
                // Subtracting in integers keeps the digits of a probability near 1.
                one if one < u128::MAX => {
                    each(sides, |_, p| p as f64 / (one.cast_signed() - i128::from(p)) as f64)
                }
                _ => each(sides, |_, p| {
                    let p = nearest_float(p.into(), sides.exponent);
                    p / (1.0 - p)
                }),
            },
        };
        let logits = odds.map(|odds| odds.into_iter().map(f64::ln).collect::<Vec<_>>());
        for side in Side::BOTH {
            if let Some(index) = logits[side].iter().position(|logit| !logit.is_finite()) {
                let cause = "needs positions above 0 and below 1";
                return Err(BadRule::of("logit", cause).broken_by(PointId { side, index }));
            }
        }
        Ok(Moved::Floats(logits))
    }

    /// In floats, each T less `offset` is rounded.
    pub fn floats(sides: AnySides<'_>, offset: Amount) -> Moved {
        let offsets = [0.0, offset.to_f64()];
        Moved::Floats(match sides {
            AnySides::Floats(sides) => each(sides, |side, position| position - offsets[side]),
            AnySides::Decimals(sides) => each(sides, |side, position| {
                nearest_float(sides.origin + i128::from(position), sides.exponent) - offsets[side]
            }),
        })
    }

    /// Exact positions in steps of 10^`exponent`, with `offset` taken from T, if their span fits
    /// 64 bits. The exponent is at most that of the positions and of the offset.
    pub fn decimals(sides: Sides<'_, i64>, offset: Amount, exponent: i16) -> Option<Moved> {
        let factor = |own: i16| 10_i128.checked_pow(own.abs_diff(exponent).into());
        let scale = factor(sides.exponent)?;
        let offset = if offset.digits == 0 {
            0
        } else {
            offset.digits.checked_mul(factor(offset.exponent)?)?
        };
        let moved = |side: Side, position: i64| {
            scale
                .checked_mul(sides.origin.checked_add(position.into())?)?
                .checked_sub([0, offset][side])
        };

        let (mut low, mut high) = (i128::MAX, i128::MIN);
        for side in Side::BOTH {
            for &position in sides.positions(side) {
                let position = moved(side, position)?;
                (low, high) = (low.min(position), high.max(position));
            }
        }
        // Only differences matter, so where the positions outgrow an `i64` their span may not.
        let fits = |origin: i128| {
            [low, high]
                .iter()
                .all(|end| end.checked_sub(origin).is_some_and(|end| i64::try_from(end).is_ok()))
        };
        let origin = [Some(0), low.checked_sub(i64::MIN.into())]
            .into_iter()
            .flatten()
            .find(|&origin| low > high || fits(origin))?;
        let values = each(sides, |side, position| {
            moved(side, position).map_or(0, |moved| (moved - origin) as i64)
        });
        Some(Moved::Decimals { values, exponent, origin })
    }
}

fn each<P: Copy, Q>(sides: Sides<'_, P>, change: impl Fn(Side, P) -> Q) -> [Vec<Q>; 2] {
    Side::BOTH.map(|side| sides.points[side].positions.iter().map(|&it| change(side, it)).collect())
}
