//! A window on one column: as a user states it, and then in the column's own units.

use std::fmt;

use super::amount::{Amount, AmountUnit, Share};
use super::printed;
use super::sides::{AnySides, with_sides};
use super::spread::{Uncounted, in_own_units};
use crate::exact::{ENDLESS, LengthCode};
use crate::model::{EndShape, Reach, is_empty_window};
use crate::study::distance::Distance;
use crate::study::error::BadRule;
use crate::{Side, Window};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StatedWindow {
    pub within: Option<Amount>,
    pub before: Option<Amount>,
    pub after: Option<Amount>,
}

impl StatedWindow {
    pub fn amounts_mut(&mut self) -> [(&'static str, &mut Option<Amount>); 3] {
        [("within", &mut self.within), ("before", &mut self.before), ("after", &mut self.after)]
    }

    pub fn amounts(self) -> impl Iterator<Item = Amount> {
        [self.within, self.before, self.after].into_iter().flatten()
    }

    pub fn is_given(self) -> bool {
        self != StatedWindow::default()
    }

    /// The same with `change` made to each amount, which it is given with its rule's name.
    pub fn try_map<E>(
        mut self,
        change: impl Fn(&'static str, Amount) -> Result<Amount, E>,
    ) -> Result<StatedWindow, E> {
        for (rule, amount) in self.amounts_mut() {
            *amount = amount.map(|it| change(rule, it)).transpose()?;
        }
        Ok(self)
    }

    pub fn map(self, change: impl Fn(Amount) -> Amount) -> StatedWindow {
        let [within, before, after] =
            [self.within, self.before, self.after].map(|it| it.map(&change));
        StatedWindow { within, before, after }
    }

    /// All that can be judged without the column.
    pub fn validate(self) -> Result<(), BadRule> {
        if self.within.is_some_and(|it| it.digits < 0 || it.share.digits < 0) {
            return Err(BadRule::of("within", "cannot be negative"));
        }
        match self.amounts().count() {
            3 => Err(BadRule::clash(
                ["within", "after"],
                "with both ends given, it would have no effect",
            )),
            _ => Ok(()),
        }
    }

    /// This with the ends of another window on the position. No end may be given twice.
    pub fn with_ends_of(mut self, mut other: StatedWindow) -> Result<StatedWindow, BadRule> {
        for ((rule, own), (_, added)) in self.amounts_mut().into_iter().zip(other.amounts_mut()) {
            if added.is_some() && std::mem::replace(own, *added).is_some() {
                return Err(BadRule::of(
                    rule,
                    "is given twice for the position, once by its column's name",
                ));
            }
        }
        Ok(self)
    }

    /// This, and the ends of `earlier` on which it is silent.
    pub fn over(self, earlier: StatedWindow) -> StatedWindow {
        let base = if self.within.is_some() { self } else { earlier };
        StatedWindow {
            within: base.within,
            before: self.before.or(base.before),
            after: self.after.or(base.after),
        }
    }

    /// *Before* and *after* in the units of these values, if there is a window. No amount may still
    /// have a unit of time.
    pub fn ends(
        self,
        values: AnySides<'_>,
        uncounted: Uncounted<'_>,
    ) -> Result<Option<[Amount; 2]>, BadRule> {
        let StatedWindow { within, before, after } =
            self.map(|it| in_own_units(it, values, uncounted));
        for (rule, end) in [("before", before), ("after", after)] {
            if end.zip(within).is_some_and(|(end, within)| end.exceeds(within)) {
                return Err(BadRule::clash([rule, "within"], "it allows a longer pair"));
            }
        }
        let ends = [before, after].map(|end| end.or(within).unwrap_or(Amount::ENDLESS));
        if is_empty(ends[0], ends[1]) {
            let other = if before.and(after).is_some() { "after" } else { "within" };
            let rule = if before.is_some() { "before" } else { "after" };
            return Err(BadRule::clash(
                [rule, other],
                "the window is empty, so nothing is in reach",
            ));
        }
        Ok(self.is_given().then_some(ends))
    }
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct ExactWindow {
    /// *Before* and *after*, each a plain number with any share, or with no limit.
    pub ends: [Amount; 2],
    /// The values are steps of ten to this power, or else floats.
    pub exponent: Option<i16>,
    /// The ends that decide, which may be [wider](super::printed) by the rounding of floats.
    widened: [Amount; 2],
}

impl ExactWindow {
    pub fn new(ends: [Amount; 2], exponent: Option<i16>) -> ExactWindow {
        ExactWindow { ends, exponent, widened: ends }
    }

    /// The same for `values` that stand for their printed forms, before `offset` is taken from T.
    pub fn as_printed(self, values: AnySides<'_>, offset: Amount) -> ExactWindow {
        let AnySides::Floats(sides) = values else { return self };
        let values = sides.points.map(|points| points.positions);
        ExactWindow { widened: printed::widened(self.ends, values, offset), ..self }
    }

    pub fn reach(self) -> Reach {
        let [(before, before_shape), (after, after_shape)] = self.widened.map(|end| {
            let limit =
                (end.unit == AmountUnit::Positions).then(|| code_and_shape(end, self.exponent));
            limit.flatten().unwrap_or((ENDLESS, EndShape::PLAIN))
        });
        Reach { before, after, before_shape, after_shape }
    }

    /// The most by which a pair in reach can differ, if both ends have a limit. A share counts as it
    /// does for the S of these `values` that gives it the most room.
    pub fn longest(self, values: AnySides<'_>) -> Option<Amount> {
        let at_widest = |end: Amount| {
            if !end.has_share() {
                return end;
            }
            let share = end.share.number().to_f64();
            let sizes = with_sides!(values, |it| it.floats(Side::S));
            let most = sizes.iter().map(|it| share * it.abs()).reduce(f64::max).unwrap_or(0.0);
            let room = end.to_f64() + most;
            // Rounding must leave it above every pair on the edge.
            Amount::of_float(room + (end.to_f64().abs() + most.abs()) * 2_f64.powi(-46))
        };
        let [before, after] = self.widened.map(at_widest);
        let longest = [before, after, Amount::ZERO].into_iter().max_by(|a, b| a.compare(*b))?;
        longest.is_number().then_some(longest)
    }

    /// The ends as distances, unless one has a share.
    pub fn distances(self) -> Option<Window<Distance>> {
        let [before, after] = self.ends.map(|end| end.as_distance(self.exponent));
        (!self.ends.iter().any(|end| end.has_share())).then(|| Window::new(before, after))
    }

    /// The ends as a user would write them.
    pub fn texts(self) -> [String; 2] {
        self.ends.map(|end| {
            let fixed = match end.digits < 0 {
                true => format!("-{}", end.fixed().negated().as_distance(self.exponent)),
                false => end.fixed().as_distance(self.exponent).to_string(),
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
        })
    }
}

/// The window in words.
impl fmt::Display for ExactWindow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, after] = self.texts();
        let end = |length: &str, [way, other_way]: [&str; 2]| match length.strip_prefix('-') {
            None if length == "inf" => format!("any distance {way}"),
            // Only a lone part can be turned round.
            Some(size) if !size.replace("e-", "").contains(['+', '-']) => {
                format!("at least {size} {other_way}")
            }
            _ => format!("at most {length} {way}"),
        };
        write!(
            f,
            "T {}, and {}",
            end(&before, ["before S", "after S"]),
            end(&after, ["after", "before"])
        )
    }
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
