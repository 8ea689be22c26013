//! A study made exact: the points as they are matched, and the terms of each stratum's problem.

use super::aim::Aim;
use super::amount::Amount;
use super::moved::Moved;
use super::network_plan::NetworkPlan;
use super::rules::Rules;
use super::sides::AnySides;
use super::spread::in_own_units;
use super::study::Study;
use super::window::ExactWindow;
use crate::Side;
use crate::model::{Progress, Reach, Terms};
use crate::study::error::{BadRule, StudyError};

#[derive(Clone, Debug)]
pub(crate) struct Plan<'a> {
    given: AnySides<'a>,
    moved: Option<Moved>,
    /// What has been taken from T, in the positions' own units.
    offset: Amount,
    /// That on the position.
    pub window: Option<ExactWindow>,
    pub aim: Aim,
    terms: Terms,
    /// With the side for whose points it is.
    mean_ratio: Option<(f64, Side)>,
    /// For a study that is off the line.
    pub network: Option<NetworkPlan<'a>>,
    pub notes: Vec<String>,
}

impl<'a> Plan<'a> {
    pub fn new(study: &Study<'a>, progress: &Progress<'_>) -> Result<Plan<'a>, StudyError> {
        let mut plan = Plan::of_position(study)?;
        if !study.is_on_line() {
            let mut notes = std::mem::take(&mut plan.notes);
            let network = NetworkPlan::new(study, plan.sides(), plan.window, &mut notes, progress)?;
            (plan.aim, plan.network, plan.notes) = (network.aim, Some(network), notes);
        }
        Ok(plan)
    }

    /// All but what lies off the line.
    pub fn of_position(study: &Study<'a>) -> Result<Plan<'a>, BadRule> {
        let Rules { window, offset, penalty, logit, pairs, mean_ratio, .. } = study.rules;
        let without_time = |rule, amount: Amount| amount.for_column(rule, study.timeline);
        let window = window.try_map(without_time)?;
        let offset = offset.map(|it| without_time("offset", it)).transpose()?;
        // Off the line a penalty is in the distance's units, and not the position's.
        let penalty = penalty.filter(|_| study.is_on_line());
        let penalty = penalty.map(|it| without_time("penalty", it)).transpose()?;

        let given = study.bounded_sides();
        study.estimand.require_served(given)?;
        let mut plan = Plan {
            given,
            moved: logit.then(|| Moved::logits(given)).transpose()?,
            offset: Amount::ZERO,
            window: None,
            aim: Aim::AllServed,
            terms: Terms::PLAIN,
            mean_ratio: mean_ratio.map(|it| (it, study.focus())),
            network: None,
            notes: Vec::new(),
        };
        if let Some(offset) = offset
            .map(|it| in_own_units(it, plan.sides(), study.uncounted))
            .filter(|it| it.digits != 0)
        {
            Rules::new().offset(offset).validate()?;
            plan.offset = offset;
            plan.move_points(offset, offset.exponent, "the offset");
        }
        let ends = window.ends(plan.sides(), study.uncounted)?;
        let penalty = penalty.map(|it| in_own_units(it, plan.sides(), study.uncounted));
        plan.fit_scale(penalty, ends.iter().flatten().any(|end| end.has_share()));

        let exponent = plan.sides().exponent();
        plan.window = ends.map(|ends| ExactWindow::new(ends, exponent));
        // Nobody has seen a logit or a fitted score printed.
        if study.are_floats_printed && !logit && study.predictors.is_empty() {
            plan.window = plan.window.map(|it| it.as_printed(plan.given, plan.offset));
        }
        let limit = plan.window.and_then(|it| it.longest(plan.sides()));
        plan.aim = Aim::of(study.rules, study.are_demands_soft(), penalty, limit);
        plan.terms = Terms {
            reach: plan.window.map_or(Reach::ENDLESS, ExactWindow::reach),
            demands: plan.aim.demands(exponent)?,
            pair_count: pairs,
        };
        Ok(plan)
    }

    /// The points as they are matched.
    pub fn sides(&self) -> AnySides<'_> {
        self.moved.as_ref().map_or(self.given, |moved| moved.with_bounds_of(self.given))
    }

    /// The terms of a stratum with this many points on each side.
    pub fn terms(&self, sizes: [usize; 2]) -> Terms {
        let pairs_for = |(mean, side): (f64, Side)| {
            // In decimal, 2.3 × 5 is exactly the half that it looks like.
            let mean = Amount::of_float(mean);
            let (tenths, _) =
                Amount { digits: mean.digits * sizes[side] as i128, ..mean }.steps(-1);
            (tenths.saturating_add(5) / 10).try_into().unwrap_or(usize::MAX)
        };
        Terms { pair_count: self.mean_ratio.map(pairs_for).or(self.terms.pair_count), ..self.terms }
    }

    /// Moves the points to a scale that holds the penalty, and any share.
    fn fit_scale(&mut self, penalty: Option<Amount>, has_share: bool) {
        // A penalty cannot be rounded to the positions' scale as a window can, but one more decimal
        // place is always enough for it.
        if let (Some(penalty), Some(exponent)) = (penalty, self.sides().exponent())
            && penalty.steps(exponent).1
        {
            self.move_points(Amount::ZERO, exponent.saturating_sub(1), "the penalty");
        }
        // A share is of the position itself, which such an origin hides.
        if has_share && matches!(self.sides(), AnySides::Decimals(it) if it.origin != 0) {
            self.moved = Some(Moved::floats(self.sides(), Amount::ZERO));
            self.notes.push(
                "the positions do not fit 64 bits at one decimal scale; matched as f64".to_owned(),
            );
        }
    }

    /// Takes `offset` from T, at a scale of 10^`exponent` or finer. `cause` is what asks for that.
    fn move_points(&mut self, offset: Amount, exponent: i16, cause: &str) {
        let exact = match self.sides() {
            AnySides::Decimals(sides) => {
                Moved::decimals(sides, offset, exponent.min(sides.exponent))
            }
            AnySides::Floats(_) => None,
        };
        if exact.is_none() && self.sides().exponent().is_some() {
            let note = "do not fit 64 bits at one decimal scale; matched as f64";
            self.notes.push(format!("the positions and {cause} {note}"));
        }
        self.moved = Some(exact.unwrap_or_else(|| Moved::floats(self.sides(), offset)));
    }
}
