//! Gives each column that was read beside the position its part in a study.

use super::checks::{VariableFault, require_in_range};
use super::names::SCORE;
use super::options::Options;
use super::points::{PointColumns, Positions};
use super::wanted::{Role, Wanted};
use crate::Side;
use crate::study::Amount;
use crate::study::design::conditions::StatedCondition;
use crate::study::design::fit::Fit;
use crate::study::design::variable::{Variable, VariableValues, View, floats};

impl<'a> PointColumns<'a> {
    /// Takes one of `values` for each that the options [want](Options::wanted). For risk sets, `cases`
    /// says where T has each point of S.
    pub(crate) fn add_variables(
        &mut self,
        options: &Options,
        values: Vec<VariableValues<'a>>,
        cases: Option<Vec<u32>>,
        notes: &mut Vec<String>,
    ) -> Result<(), VariableFault> {
        (self.is_metric_named, self.is_case) = (options.metric.is_some(), options.is_for_case);
        let wanted = options.wanted();
        require_in_range(options.metric(), &wanted, &values)?;

        let mut values = values.into_iter();
        if !options.fit.is_empty() {
            let predictors = options.fit.iter().cloned().zip(&mut values);
            let predictors = predictors.map(|(name, values)| Variable { name, values }).collect();
            self.fit(options, predictors, cases.as_deref().unwrap_or_default(), notes)
                .map_err(|cause| VariableFault { cell: None, cause })?;
        }
        // A case must not count twice.
        self.uncounted[Side::T].extend(cases.iter().flatten());
        self.uncounted[Side::T].sort_unstable();
        self.uncounted[Side::T].dedup();
        self.add_matched_on(options, values, cases);
        self.require_plain_calipers(options)
            .map_err(|cause| VariableFault { cell: None, cause })?;

        let is_position = |it: &Variable<'_>| matches!(it.values, VariableValues::Position);
        if !(self.on.iter().any(is_position)
            || options.rules.window.is_given()
            || self.position_window.is_given())
        {
            self.note_idle_position(options, notes)?;
        }
        if options.asks_for_sweep() && (options.has_costs() || !self.study().is_on_line()) {
            notes.push("the sweep cannot take costs, a metric, a radius or further columns, so the network solver is used".to_owned());
        }
        Ok(())
    }

    /// Makes the positions the scores that these predictors give.
    fn fit(
        &mut self,
        options: &Options,
        predictors: Vec<Variable<'a>>,
        cases: &[u32],
        notes: &mut Vec<String>,
    ) -> Result<(), String> {
        let fit = Fit::of(&predictors, self.positions.sides().sizes(), cases)?;
        let (name, renaming) =
            options.score_name.clone().unwrap_or((options.prefixed(SCORE), None));
        notes.extend(renaming.into_iter().chain(fit.notes));
        self.positions = Positions::Floats(fit.scores.map(Into::into));
        (self.position_name, self.predictors, self.uncounted) = (name, predictors, fit.separated);
        Ok(())
    }

    /// Makes the distance and the conditions. `values` lack those of a fitted score.
    fn add_matched_on(
        &mut self,
        options: &Options,
        mut values: impl Iterator<Item = VariableValues<'a>>,
        mut cases: Option<Vec<u32>>,
    ) {
        let mut limits = Vec::new();
        for variable @ Wanted { names: [name, _], role } in options.matched_on() {
            let name = name.to_owned();
            let values = match options.names_score(&variable) {
                true => VariableValues::Position,
                false => values.next().expect("every other variable has been read"),
            };
            match (role, values) {
                // A lone column is a position, and the sweeps may be able to take it.
                (Role::Distance, VariableValues::Measured(only))
                    if self.position_name.is_empty() && options.on.len() == 1 =>
                {
                    (self.positions, self.timeline) = (only.positions, only.timeline);
                    self.position_name = name;
                }
                (Role::Distance, _) if name == self.position_name => {
                    self.on.push(Variable { name, values: VariableValues::Position })
                }
                (Role::Distance, values) => self.on.push(Variable { name, values }),
                (Role::Window, _) if name == self.position_name => {
                    self.position_window = options.window_on(&name)
                }
                (Role::Window, VariableValues::Measured(values)) => {
                    let window = options.window_on(&name);
                    self.conditions.push(StatedCondition::Window { column: name, values, window });
                }
                (Role::Differ, VariableValues::Categories { codes, .. }) => {
                    self.conditions.push(StatedCondition::Differ { column: name, codes })
                }
                (_, VariableValues::Measured(values)) => limits.push(values),
                _ => unreachable!("a reader refuses text where it is not taken"),
            }
        }
        if self.on.is_empty() && !options.has_costs() {
            self.on.push(Variable {
                name: self.position_name.clone(),
                values: VariableValues::Position,
            });
        }
        let mut limits = limits.into_iter();
        let of_spans =
            options.spans.iter().map(|[start, end]| [String::new(), start.clone(), end.clone()]);
        for columns in options.during.clone().try_into().into_iter().chain(of_spans) {
            let limits =
                [(); 2].map(|()| limits.next().expect("both limits have been read")).into();
            self.conditions.push(StatedCondition::Period { columns, limits, cases: cases.take() });
        }
        self.conditions.extend(options.rounded_radius().map(StatedCondition::Radius));
    }

    /// MatchIt's caliper counts in standard deviations. Taken as it stands, such a number would allow
    /// nearly every pair of probabilities.
    fn require_plain_calipers(&self, options: &Options) -> Result<(), String> {
        for column in &options.calipers {
            let window = column.as_ref().map_or(options.rules.window, |it| options.window_on(it));
            let of_column = self.conditions.iter().find_map(|it| match it {
                StatedCondition::Window { column: own, values, .. }
                    if Some(own) == column.as_ref() =>
                {
                    Some((&values.positions, values.timeline))
                }
                _ => None,
            });
            let is_in_logits =
                of_column.is_none() && (options.rules.logit || !self.predictors.is_empty());
            let (positions, timeline) = of_column.unwrap_or((&self.positions, self.timeline));
            let width = window
                .within
                .filter(|it| it.is_number() && !it.has_share())
                .map_or(0.0, Amount::to_f64);
            if width < 0.1 || is_in_logits || timeline.is_some() {
                continue;
            }
            let values = floats(View::Numbers(positions.sides(), None)).concat();
            if values.iter().all(|it| (0.0..=1.0).contains(it))
                && values.iter().any(|it| it.fract() > 0.0)
            {
                let [caliper, within] =
                    ["caliper", "within"].map(|it| options.front_end.keyword(it));
                return Err(format!(
                    "{caliper} of {width} on probabilities may count standard deviations, as in MatchIt, or be a plain distance; write \"{width}sd\" for the first, or use {within} for the second"
                ));
            }
        }
        Ok(())
    }

    fn note_idle_position(
        &self,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<(), VariableFault> {
        if options.moves_position() {
            let rule =
                options.front_end.keyword(if options.rules.logit { "logit" } else { "offset" });
            let cause = format!(
                "{rule} changes the position, which is neither in the distance nor under a window"
            );
            return Err(VariableFault { cell: None, cause });
        }
        notes.extend((!self.position_name.is_empty()).then(|| {
            format!("{:?} is neither in the distance nor under a window, so it serves only for the balance", self.position_name)
        }));
        Ok(())
    }
}
