//! The columns beside the position that some options name: which to read, and what they must hold.

use std::collections::BTreeSet;

use super::options::Options;
use super::points::PointColumns;
use super::strata::lookalikes;
use crate::study::design::coordinates::floats;
use crate::study::design::further::{ColumnWindow, During, Further};
use crate::study::design::metric::StudyMetric;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::design::variable::{Measured, Values, Variable, View};
use crate::study::{Rules, Timeline};
use crate::{PointId, Side};

/// One variable that a reader is to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted<'a> {
    /// Its column for each side, before any renaming.
    pub names: [&'a str; 2],
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Distance,
    Window,
    /// S's time, with the start of T's period.
    Start,
    /// S's time, with the end of T's period.
    End,
    /// The score is fitted to it.
    Predictor,
}

impl Wanted<'_> {
    /// Whether a point of this side has a use without a value here.
    pub fn may_lack(&self, side: Side) -> bool {
        self.role == Role::End && side == Side::T
    }
}

/// Why the variables cannot serve.
pub(crate) struct VariableFault {
    /// The number of the variable and the point whose cell is at fault, if one is.
    pub cell: Option<(usize, PointId)>,
    /// With a cell, this goes on from its name.
    pub cause: String,
}

impl Options {
    /// Whether the options cannot do without a column of positions.
    pub fn needs_position(&self) -> bool {
        self.fit.is_empty() && (self.on.is_empty() || self.measures_position())
    }

    /// Whether some option would be idle if all points lay at 0.
    pub(super) fn measures_position(&self) -> bool {
        let makes_distance = self.on.is_empty() && (self.metric.is_some() || self.radius.is_some());
        makes_distance || self.rules.has_window() || self.moves_position()
    }

    pub(super) fn moves_position(&self) -> bool {
        self.rules.logit || self.rules.offset.is_some()
    }

    /// What the data of `side` calls a column.
    pub fn heading<'a>(&'a self, side: Side, name: &'a str) -> &'a str {
        let renamed = self.renamed_in_t.iter().find(|[_, new]| side == Side::T && new == name);
        renamed.map_or(name, |[old, _]| old)
    }

    /// The headings of the columns that `side` must have beside its position, each once.
    pub fn columns_wanted(&self, side: Side) -> Vec<String> {
        let mut headings: Vec<String> = Vec::new();
        for heading in self.wanted().iter().map(|it| self.heading(side, it.names[side])) {
            headings.extend((!headings.iter().any(|it| it == heading)).then(|| heading.to_owned()));
        }
        headings
    }

    /// The variables to read, in the order in which [`PointColumns::add_variables`] takes them.
    pub(crate) fn wanted(&self) -> Vec<Wanted<'_>> {
        let predictors =
            self.fit.iter().map(|name| Wanted { names: [name; 2], role: Role::Predictor });
        let matched_on = self.matched_on().into_iter().filter(|it| !self.names_score(it));
        predictors.chain(matched_on).collect()
    }

    fn names_score(&self, wanted: &Wanted<'_>) -> bool {
        matches!(wanted.role, Role::Distance | Role::Window) && self.is_score(wanted.names[Side::S])
    }

    /// The variables of the distance and of the conditions.
    fn matched_on(&self) -> Vec<Wanted<'_>> {
        let on = self.on.iter().map(|name| Wanted { names: [name; 2], role: Role::Distance });
        let windows =
            self.windows.iter().map(|(name, _)| Wanted { names: [name; 2], role: Role::Window });
        let mut wanted = Vec::from_iter(on.chain(windows));
        if let [time, start, end] = &self.during[..] {
            wanted.push(Wanted { names: [time, start], role: Role::Start });
            wanted.push(Wanted { names: [time, end], role: Role::End });
        }
        wanted
    }

    /// Why a variable may not hold text, if it may not. This goes on from the column's name.
    pub(crate) fn refusal_of_text(&self, role: Role) -> Option<String> {
        let (by, mahalanobis) =
            (self.front_end.keyword("by"), self.front_end.choice("metric", "mahalanobis"));
        match role {
            Role::Predictor => None,
            Role::Distance if self.metric().takes_categories() => None,
            Role::Distance => Some(format!(
                "holds text, which the metric {} cannot take; {by} matches exactly on it, and {mahalanobis} takes it as categories",
                self.metric().name()
            )),
            Role::Window => Some(format!(
                "holds text, but a window needs numbers or times; {by} matches exactly on it"
            )),
            Role::Start | Role::End => {
                Some("holds text, but a period needs numbers or times".to_owned())
            }
        }
    }

    /// Refuses those of these options that do not go together, whatever the data.
    pub(super) fn validate_variables(&self) -> Result<(), String> {
        let keyword = |name: &str| self.front_end.keyword(name);
        let (metric, is_sphere) = (self.metric().name(), self.metric() == StudyMetric::GreatCircle);
        let repeated =
            [("on", &self.on), ("fit", &self.fit)].into_iter().find_map(|(option, names)| {
                let (_, name) =
                    names.iter().enumerate().find(|(nth, it)| names[..*nth].contains(it))?;
                Some((option, name))
            });
        let fault = if let Some((option, name)) = repeated {
            format!("{} names {name:?} twice", keyword(option))
        } else if self.fit.iter().any(String::is_empty) {
            format!("a name in {} is empty", keyword("fit"))
        } else if self.on.iter().chain(&self.during).any(String::is_empty) {
            format!("a name in {} or {} is empty", keyword("on"), keyword("during"))
        } else if ![0, 3].contains(&self.during.len()) {
            format!(
                "{} takes three columns: the time of S, and the start and the end of T",
                keyword("during")
            )
        } else if is_sphere && self.on.len() != 2 {
            format!(
                "the metric {metric} needs two columns in {}: the longitude, and then the latitude",
                keyword("on")
            )
        } else if let Some(unit) = self.radius.and_then(|it| it.unit).filter(|_| !is_sphere) {
            format!(
                "{} is in {}, which needs {}",
                keyword("radius"),
                unit.name,
                self.front_end.choice("metric", "great-circle")
            )
        } else {
            let validate =
                |(name, ends): &(String, Rules)| ends.validate().map_err(|it| it.on_column(name));
            return self
                .windows
                .iter()
                .try_for_each(validate)
                .map_err(|it| it.describe(&keyword, |point| point));
        };
        Err(fault)
    }
}

impl<'a> PointColumns<'a> {
    /// Takes one of `values` for each that the options [want](Options::wanted).
    pub(crate) fn add_variables(
        &mut self,
        options: &Options,
        values: Vec<Values<'a>>,
        notes: &mut Vec<String>,
    ) -> Result<(), VariableFault> {
        let wanted = options.wanted();
        require_in_range(options.metric(), &wanted, &values)?;
        notes.extend(lookalike_categories(&wanted, &values));

        let mut values = values.into_iter();
        if !options.fit.is_empty() {
            let predictors = options.fit.iter().cloned().zip(&mut values);
            let predictors = predictors.map(|(name, values)| Variable { name, values }).collect();
            self.fit(options, predictors, notes)
                .map_err(|cause| VariableFault { cell: None, cause })?;
        }
        let (mut on, mut windows, mut limits) = (Vec::new(), Vec::new(), Vec::new());
        for variable @ Wanted { names: [name, _], role } in options.matched_on() {
            let name = name.to_owned();
            let values = match options.names_score(&variable) {
                true => Values::Position,
                false => values.next().expect("every other variable has been read"),
            };
            match (role, values) {
                // A lone column is a position, and the sweeps may be able to take it.
                (Role::Distance, Values::Measured(only))
                    if self.position_name.is_empty() && options.on.len() == 1 =>
                {
                    (self.positions, self.timeline) = (only.positions, only.timeline);
                    self.position_name = name;
                }
                (Role::Distance, _) if name == self.position_name => {
                    on.push(Variable { name, values: Values::Position })
                }
                (Role::Distance, values) => on.push(Variable { name, values }),
                (Role::Window, _) if name == self.position_name => {
                    self.position_window = options.window_on(&name)
                }
                (Role::Window, Values::Measured(values)) => {
                    windows.push(ColumnWindow { ends: options.window_on(&name), name, values })
                }
                (_, Values::Measured(values)) => limits.push(values),
                _ => unreachable!("a reader refuses text where it is not taken"),
            }
        }
        if on.is_empty() {
            on.push(Variable { name: self.position_name.clone(), values: Values::Position });
        }
        let has_position = on.iter().any(|it| matches!(it.values, Values::Position));
        if !has_position && !options.rules.has_window() && !self.position_window.has_window() {
            self.note_idle_position(options, notes)?;
        }

        let during = options.during.clone().try_into().ok().zip(limits.try_into().ok());
        let during = during.map(|(names, limits)| During { names, limits });
        let (metric, radius) = (options.metric(), options.rounded_radius());
        self.rules.has_gates = radius.is_some() || !windows.is_empty() || during.is_some();
        let is_on_line =
            has_position && on.len() == 1 && metric.keeps_units() && !self.rules.has_gates;
        if !is_on_line && options.asks_for_sweep() {
            notes.push("the sweep cannot take a metric, a radius or further columns, so the network solver is used".to_owned());
        }
        self.further = (!is_on_line).then_some(Further { on, metric, radius, windows, during });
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

/// A note for each column with two categories that may be one.
fn lookalike_categories(wanted: &[Wanted<'_>], values: &[Values<'_>]) -> BTreeSet<String> {
    let note = |(wanted, values): (&Wanted<'_>, &Values<'_>)| {
        let Values::Categories { labels, .. } = values else { return None };
        lookalikes(&format!("in {:?}, the categories", wanted.names[Side::S]), labels)
    };
    wanted.iter().zip(values).filter_map(note).collect()
}

/// Values must be finite but for the ends of a period, a latitude must be one, and a period must not
/// end before it starts.
fn require_in_range(
    metric: StudyMetric,
    wanted: &[Wanted<'_>],
    values: &[Values<'_>],
) -> Result<(), VariableFault> {
    let mut starts = Vec::new();
    let longitude = wanted.iter().position(|it| it.role == Role::Distance);
    for (nth, (wanted, values)) in wanted.iter().zip(values).enumerate() {
        let Values::Measured(Measured { positions, timeline, open }) = values else { continue };
        let numbers = floats(View::Numbers(positions.sides(), None));
        let is_angle = metric == StudyMetric::GreatCircle && wanted.role == Role::Distance;
        // Dates count days, and the other end of a period may count seconds.
        let seconds = if *timeline == Some(Timeline::Dates) { SECONDS_IN_DAY.into() } else { 1.0 };
        for side in Side::BOTH {
            let is_period = side == Side::T && matches!(wanted.role, Role::Start | Role::End);
            let indices =
                (0..).filter(|index| !is_period || open.binary_search(&(*index as u32)).is_err());
            for (index, &number) in indices.zip(&numbers[side]) {
                let cause = match wanted.role {
                    Role::End if is_period && number * seconds < starts[index] => {
                        "is before the start of its period"
                    }
                    _ if !is_period && !number.is_finite() => "is not finite",
                    _ if is_angle && timeline.is_some() => {
                        "is a time, but a great circle needs degrees"
                    }
                    _ if is_angle && Some(nth) != longitude && number.abs() > 90.0 => {
                        "is no latitude, for it lies beyond 90 degrees; name the longitude first and the latitude second"
                    }
                    _ => continue,
                };
                return Err(VariableFault {
                    cell: Some((nth, PointId::new(side, index))),
                    cause: cause.to_owned(),
                });
            }
        }
        if wanted.role == Role::Start {
            starts = numbers[Side::T].iter().map(|start| start * seconds).collect();
        }
    }
    Ok(())
}
