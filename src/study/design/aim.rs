//! What a study makes least, and what that comes to for the solvers.

use super::amount::Amount;
use super::rules::Rules;
use crate::exact::{ENDLESS, LengthCode};
use crate::model::Demands;
use crate::study::error::BadRule;

/// Each amount is a plain number in the unit of a distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    /// The distance, with every demand met.
    AllServed,
    /// The points without a partner, then the unmet demand, and then the distance.
    MostServed,
    /// The distance, plus this for each missing partner.
    Penalty(Amount),
    /// No pair costs more than this L. The distance, plus 2L for a point's first missing partner and L
    /// for each further one. So no chain of pairs is shifted far to serve one more point.
    ClosePairs(Amount),
    /// Minus the total score, to which a missing partner adds nothing.
    BestScore,
}

impl Aim {
    /// The `limit` is the most that the conditions let a pair cost, if they set one.
    pub fn of(
        rules: Rules,
        are_demands_soft: bool,
        penalty: Option<Amount>,
        limit: Option<Amount>,
    ) -> Aim {
        match (penalty, limit) {
            (Some(cost), _) => Aim::Penalty(cost),
            _ if !are_demands_soft => Aim::AllServed,
            _ if rules.maximize && !rules.partial => Aim::BestScore,
            (_, Some(limit)) if !rules.partial && limit.to_f64().is_finite() => {
                Aim::ClosePairs(limit)
            }
            _ => Aim::MostServed,
        }
    }

    /// For costs in steps of 10^`exponent`, or else floats.
    pub fn demands(self, exponent: Option<i16>) -> Result<Demands, BadRule> {
        let code =
            |cost: Amount| cost.to_f64().code().filter(|&code| code != ENDLESS).map(u128::from);
        Ok(match (self, exponent) {
            (Aim::AllServed, _) => Demands::Hard,
            (Aim::MostServed, _) => Demands::Soft,
            (Aim::BestScore, _) => Demands::Penalty(0),
            (Aim::Penalty(cost), Some(exponent)) if cost.is_number() => {
                // A choice sets a distance, in tens of steps, against one or two penalties. So all
                // penalties between two multiples of five steps make the same choices.
                let (steps, is_more) = cost.steps(exponent);
                Demands::Penalty(steps + u128::from(is_more && steps.is_multiple_of(5)))
            }
            (Aim::Penalty(cost), _) => Demands::Penalty(
                code(cost).ok_or(BadRule::of("penalty", "is too large for an f64"))?,
            ),
            (Aim::ClosePairs(limit), Some(exponent)) => {
                let twelvefold = limit.digits.checked_mul(12).map_or_else(
                    || Amount::of_float(12.0 * limit.to_f64()),
                    |digits| Amount { digits, ..limit },
                );
                Demands::Graded(twelvefold.steps(exponent).0)
            }
            (Aim::ClosePairs(limit), None) => code(limit).map_or(Demands::Soft, Demands::Graded),
        })
    }

    /// The same aim for costs that count in steps of 10^`exponent`.
    pub fn in_steps(self, exponent: i16) -> Aim {
        match self {
            Aim::Penalty(cost) => Aim::Penalty(cost.in_steps(exponent)),
            Aim::ClosePairs(limit) => Aim::ClosePairs(limit.in_steps(exponent)),
            other => other,
        }
    }

    /// The same for costs that are worked out in floats, with this much `noise`, and then put in
    /// the solver's `unit`. A pair on the edge, or a tie, must not be lost to their rounding.
    pub fn in_floats(self, noise: f64, unit: impl Fn(f64) -> f64) -> Aim {
        let finite = |cost: f64| Amount::of_float(unit(cost).min(f64::MAX));
        match self {
            Aim::Penalty(cost) if cost.to_f64().is_finite() => Aim::Penalty(finite(cost.to_f64())),
            Aim::ClosePairs(limit) => {
                Aim::ClosePairs(finite((limit.to_f64() + noise) * (1.0 + 2_f64.powi(-46))))
            }
            other => other,
        }
    }
}
