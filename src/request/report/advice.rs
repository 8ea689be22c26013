//! Why there are no pairs, and the options that would give some.

use super::reporter::Reporter;
use crate::study::design::aim::Aim;
use crate::study::design::variable::{Variable, View, floats};
use crate::study::distance::shortest;
use crate::study::{Infeasibility, Solution, StratumError, Study, StudyError};
use crate::{Error, PointId, Side};

impl Reporter<'_> {
    /// The `study` that failed, if it is known, may show a likely cause.
    pub fn error(self, error: &StudyError, study: Option<&Study<'_>>) -> String {
        match error {
            StudyError::Infeasible(infeasibility) => {
                let mut lines = self.infeasible_strata(infeasibility);
                if !infeasibility.is_total() {
                    let skip = self.front_end.switch("skip_infeasible");
                    lines.push(format!("{skip} solves the other strata"));
                }
                lines.push(self.way_out(infeasibility));
                lines.extend(study.and_then(|study| self.why_infeasible(study)));
                lines.join("\n")
            }
            StudyError::BadRule(error) => {
                error.describe(&|name| self.front_end.keyword(name), self.name)
            }
            StudyError::Refused(StratumError { error: Error::FarValue { point }, .. }) => format!(
                "{}\nit has {}; if that stands for a missing value, leave the row out",
                error.describe(self.name),
                self.values_of(*point)
            ),
            _ => error.describe(self.name),
        }
    }

    /// What a point has in each column of numbers that makes the distance.
    fn values_of(self, PointId { side, index }: PointId) -> String {
        let position = self.points.positions.sides();
        let shown =
            |name: &str, view: View<'_>| format!("{name} {}", shortest(floats(view)[side][index]));
        let of_column = |it: &Variable<'_>| match it.view(position, None) {
            view @ View::Numbers(..) => Some(shown(&it.name, view)),
            View::Categories(..) => None,
        };
        match &self.points.on[..] {
            [] => shown("the position", View::Numbers(position, None)),
            columns => Vec::from_iter(columns.iter().filter_map(of_column)).join(", "),
        }
    }

    /// Lines for the strata, and one for the capacities that would mend them.
    pub(super) fn infeasible_strata(self, infeasibility: &Infeasibility) -> Vec<String> {
        let line = |stratum: &StratumError| {
            let [in_s, in_t] = stratum.points();
            format!("{} (points: {in_s} in S, {in_t} in T)", stratum.describe(self.name))
        };
        let mut lines = infeasibility.lines(line);
        let setting = |side: Side| {
            let enough = infeasibility.sufficient_capacity(side)?.to_string();
            Some(self.front_end.setting(["capacity_s", "capacity_t"][side], &enough))
        };
        let settings: Vec<String> = Side::BOTH.into_iter().filter_map(setting).collect();
        if !settings.is_empty() {
            let scope = if self.has_own_bounds { ", for points that give no capacity" } else { "" };
            lines
                .push(format!("the least capacities that would do{scope}: {}", settings.join(" ")));
        }
        lines
    }

    fn way_out(self, infeasibility: &Infeasibility) -> String {
        let front_end = self.front_end;
        let (partial, ratio) = (front_end.switch("partial"), front_end.setting("ratio", "K"));
        match infeasibility.strata().first().map(StratumError::error) {
            Some(Error::PairCountOutOfRange { pairs, most, .. }) if pairs > most => {
                format!(
                    "without a number of pairs, {partial} or {ratio} serves as many points as it can"
                )
            }
            Some(Error::Infeasible { .. }) => {
                format!(
                    "{partial} serves as many points as it can, and {ratio} gives each S up to K of T"
                )
            }
            _ => format!(
                "{partial}, without {}, lets demands go unmet",
                front_end.switch("require_all")
            ),
        }
    }

    /// Notes on a result that other options would change.
    pub fn hints(self, solution: &Solution<'_>) -> Vec<String> {
        let front_end = self.front_end;
        let mut hints = Vec::new();
        if solution.was_nothing_demanded() {
            hints.push(format!(
                "every demand is 0, so the cheapest matching is empty; {} matches one to one, and {} meets as many demands of 1 as it can",
                front_end.setting("ratio", "1"),
                front_end.switch("partial")
            ));
        }

        let is_nothing_worth_pairing =
            solution.pairs().len() == 0 && solution.plan.aim == Aim::BestScore;
        if is_nothing_worth_pairing
            && self.is_cause_a_hint(solution)
            && solution.plan.network.as_ref().is_some_and(|it| !it.network.has_negative_costs())
        {
            let partial = front_end.switch("partial");
            hints.push(format!("no score is above 0, which a missing partner scores; {partial} serves as many points as it can"));
        }
        if self.is_cause_a_hint(solution) {
            hints.extend(self.why_few_match(solution));
        }
        hints
    }
}
