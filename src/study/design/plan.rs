//! A study's rules, applied to its positions: what each stratum's problem is made from.

use super::amount::{Amount, Share};
use super::moved::Moved;
use super::rules::Rules;
use super::sides::{AnySides, with_sides};
use super::spread::in_own_units;
use super::timeline::Timeline;
use super::window;
use crate::exact::{ENDLESS, LengthCode};
use crate::model::{Demands, Reach, Terms};
use crate::study::distance::Distance;
use crate::study::error::BadRule;
use crate::{Side, Window};

#[derive(Clone, Debug)]
pub(crate) struct Setting<'a> {
    given: AnySides<'a>,
    moved: Option<Moved>,
    /// With every amount in the positions' units, and the window as `before` and `after`.
    pub rules: Rules,
    terms: Terms,
    pub notes: Vec<String>,
}

impl<'a> Setting<'a> {
    pub fn new(given: AnySides<'a>, rules: Rules) -> Result<Setting<'a>, BadRule> {
        let given = rules.ratio.map_or(given, |controls| given.one_to(controls, rules.replace));
        let moved = rules.logit.then(|| Moved::logits(given)).transpose()?;
        let mut setting = Setting { given, moved, rules, terms: Terms::PLAIN, notes: Vec::new() };

        if let Some(offset) = setting.in_own_units(rules.offset).filter(|it| it.digits != 0) {
            Rules::new().offset(offset).validate()?;
            setting.move_points(offset, offset.exponent, "the offset");
        }
        let [within, before, after, penalty] =
            [rules.within, rules.before, rules.after, rules.penalty]
                .map(|it| setting.in_own_units(it));
        for (rule, end) in [("before", before), ("after", after)] {
            if end.zip(within).is_some_and(|(end, within)| end.exceeds(within)) {
                return Err(BadRule::clash([rule, "within"], "it allows a longer pair"));
            }
        }
        let (before, after) = (before.or(within), after.or(within));
        if before.zip(after).is_some_and(|(before, after)| window::is_empty(before, after)) {
            let other = if rules.before.and(rules.after).is_some() { "after" } else { "within" };
            let rule = if rules.before.is_some() { "before" } else { "after" };
            return Err(BadRule::clash(
                [rule, other],
                "the window is empty, so nothing is in reach",
            ));
        }
        setting.rules = Rules { within: None, before, after, penalty, ..rules };
        // A penalty cannot be rounded to the positions' scale as a window can, but one more decimal
        // place is always enough for it.
        if let (Some(penalty), Some(exponent)) = (penalty, setting.exponent())
            && penalty.steps(exponent).1
        {
            setting.move_points(Amount::ZERO, exponent.saturating_sub(1), "the penalty");
        }
        // A share is of the position itself, which such an origin hides.
        if matches!(setting.sides(), AnySides::Decimals(it) if it.origin != 0)
            && [before, after].into_iter().flatten().any(Amount::has_share)
        {
            setting.moved = Some(Moved::floats(setting.sides(), Amount::ZERO));
            setting.notes.push(
                "the positions do not fit 64 bits at one decimal scale; matched as f64".to_owned(),
            );
        }
        setting.terms = setting.rules.terms(setting.exponent())?;
        Ok(setting)
    }

    /// The points as they are matched.
    pub fn sides(&self) -> AnySides<'_> {
        self.moved.as_ref().map_or(self.given, |moved| moved.with_bounds_of(self.given))
    }

    pub fn reach(&self) -> Reach {
        self.terms.reach
    }

    /// The terms of a stratum with this many points on each side.
    pub fn terms(&self, sizes: [usize; 2]) -> Terms {
        let pairs_for = |mean: f64| {
            // In decimal, 2.3 × 5 is exactly the half that it looks like.
            let mean = Amount::of_float(mean);
            let (tenths, _) =
                Amount { digits: mean.digits * sizes[Side::S] as i128, ..mean }.steps(-1);
            (tenths.saturating_add(5) / 10).try_into().unwrap_or(usize::MAX)
        };
        Terms {
            pair_count: self.rules.mean_ratio.map(pairs_for).or(self.terms.pair_count),
            ..self.terms
        }
    }

    /// The window's two ends, if it has one.
    pub fn ends(&self) -> Option<[Amount; 2]> {
        let Rules { before, after, .. } = self.rules;
        before.or(after).map(|_| [before, after].map(|end| end.unwrap_or(Amount::ENDLESS)))
    }

    /// The same as distances, unless one has a share.
    pub fn window(&self) -> Option<Window<Distance>> {
        let ends = self.ends().filter(|ends| !ends.iter().any(|end| end.has_share()))?;
        let [before, after] = ends.map(|end| self.distance(end));
        Some(Window::new(before, after))
    }

    /// The same as a user would write them.
    pub fn end_texts(&self) -> Option<[String; 2]> {
        let text = |end: Amount| {
            let fixed = match end.digits < 0 {
                true => format!("-{}", self.distance(end.fixed().negated())),
                false => self.distance(end.fixed()).to_string(),
            };
            let (Share { digits, places }, sign) =
                (end.share, if end.share.digits < 0 { "-" } else { "+" });
            let in_unit = |power: i16| Distance::Decimal {
                digits: digits.unsigned_abs().into(),
                exponent: power - i16::from(places),
            };
            let share = if in_unit(0).to_f64() < 1e-3 {
                format!("{}ppm", in_unit(6))
            } else {
                format!("{}%", in_unit(2))
            };
            match (end.digits, digits) {
                (_, 0) => fixed,
                (0, _) => format!("{}{share}", sign.trim_start_matches('+')),
                _ => format!("{fixed}{sign}{share}"),
            }
        };
        self.ends().map(|ends| ends.map(text))
    }

    pub fn distance(&self, amount: Amount) -> Distance {
        match self.sides() {
            AnySides::Decimals(_) if amount.is_number() && amount.digits >= 0 => {
                Distance::Decimal {
                    digits: amount.digits.unsigned_abs(),
                    exponent: amount.exponent,
                }
            }
            _ => Distance::Float(amount.to_f64()),
        }
    }

    fn in_own_units(&self, amount: Option<Amount>) -> Option<Amount> {
        amount.map(|amount| with_sides!(self.sides(), |sides| in_own_units(amount, sides)))
    }

    /// `None` for floats.
    fn exponent(&self) -> Option<i16> {
        if let AnySides::Decimals(sides) = self.sides() { Some(sides.exponent) } else { None }
    }

    /// Takes `offset` from T, at a scale of 10^`exponent` or finer. `cause` is what asks for that.
    fn move_points(&mut self, offset: Amount, exponent: i16, cause: &str) {
        let exact = match self.sides() {
            AnySides::Decimals(sides) => {
                Moved::decimals(sides, offset, exponent.min(sides.exponent))
            }
            AnySides::Floats(_) => None,
        };
        if exact.is_none() && self.exponent().is_some() {
            let note = "do not fit 64 bits at one decimal scale; matched as f64";
            self.notes.push(format!("the positions and {cause} {note}"));
        }
        self.moved = Some(exact.unwrap_or_else(|| Moved::floats(self.sides(), offset)));
    }
}

impl Rules {
    /// With every length of time in the positions' units.
    pub(crate) fn on(mut self, timeline: Option<Timeline>) -> Result<Rules, BadRule> {
        for (rule, amount) in self.amounts_mut() {
            if timeline.is_some() && amount.is_some_and(Amount::has_share) {
                return Err(BadRule::of(
                    rule,
                    "is a share, but a share of a date or a time means nothing; give a length such as 3d",
                ));
            }
            let cause =
                "has a unit of time, but the positions are plain numbers; give it in their units";
            *amount =
                amount.map(|it| it.on(timeline).ok_or(BadRule::of(rule, cause))).transpose()?;
        }
        Ok(self)
    }

    /// For positions in steps of 10^`exponent`, or else floats. The window must be given by its two
    /// ends, and every amount in the positions' units.
    pub(crate) fn terms(&self, exponent: Option<i16>) -> Result<Terms, BadRule> {
        let demands = match (self.penalty, exponent) {
            (None, _) if self.are_demands_soft() => Demands::Soft,
            (None, _) => Demands::Hard,
            (Some(cost), Some(exponent)) if cost.is_number() => {
                // A choice sets a distance, in tens of steps, against one or two penalties. So all
                // penalties between two multiples of five steps make the same choices.
                let (steps, is_more) = cost.steps(exponent);
                Demands::Penalty(steps + u128::from(is_more && steps.is_multiple_of(5)))
            }
            (Some(cost), _) => match cost.to_f64().code() {
                None | Some(ENDLESS) => {
                    return Err(BadRule::of("penalty", "is too large for an f64"));
                }
                Some(code) => Demands::Penalty(code.into()),
            },
        };
        let reach = window::reach([self.before, self.after], exponent);
        Ok(Terms { reach, demands, pair_count: self.pairs })
    }
}
