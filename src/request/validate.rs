//! Which options do not go together, whatever the data.

use super::options::{Options, rows};
use crate::Side;
use crate::model::Bounds;
use crate::study::design::metric::StudyMetric;
use crate::study::{BadRule, Estimand, Ties};

impl Options {
    /// Refuses options that do not go together, whatever the data.
    pub fn validate(&self) -> Result<(), String> {
        let (keyword, is_given) = (|it| self.front_end.keyword(it), |it| self.given.contains(it));
        for row in rows().filter(|row| is_given(&row.name)) {
            if let Some(needed) = row.needs.filter(|it| !self.given.contains(it)) {
                return Err(format!("{} needs {}", keyword(row.name), keyword(needed)));
            }
            let (excluded, reason) = row.excludes;
            if let Some(other) = excluded.iter().find(|it| is_given(it)) {
                let [name, other] = [row.name, other].map(keyword);
                return Err(format!("{name} cannot be used with {other}: {name} {reason}"));
            }
        }
        // Where the points have bounds of their own, each is judged by itself.
        if !is_given(&"demand") && !is_given(&"capacity") {
            Side::BOTH.into_iter().try_for_each(|side| self.require_room(side))?;
        }
        if self.seed.is_some() && self.ties.is_some_and(|it| it != Ties::Random) {
            let [seed, ties] = ["seed", "ties"].map(keyword);
            return Err(format!(
                "{seed} is for random ties, but {ties} asks for the order of the rows"
            ));
        }
        if self.rules.maximize && !self.has_costs() {
            return Err(format!("{} needs {} of your own", keyword("maximize"), keyword("costs")));
        }
        self.validate_names()?;
        self.validate_sphere()?;
        let worded =
            |error: BadRule| error.describe(&|name| self.front_end.keyword(name), |point| point);
        for (column, window) in &self.windows {
            window.validate().map_err(|error| worded(error.on_column(column)))?;
        }
        self.rounded_rules().validate().map_err(worded)
    }

    /// Any other choice of controls would bias the odds ratio.
    pub(super) fn validate_risk_sets(&self) -> Result<(), String> {
        let [during, estimand] = ["during", "estimand"].map(|it| self.front_end.keyword(it));
        if self.rules.ratio.is_none() {
            let ratio = self.front_end.setting("ratio", "K");
            return Err(format!(
                "in one table {during} makes risk sets, which need {ratio} for the number of controls; between two tables it is a plain condition"
            ));
        }
        if self.estimand != Estimand::Att {
            Err(format!("{estimand} does not apply to the risk sets that {during} makes"))
        } else {
            Ok(())
        }
    }

    fn require_room(&self, side: Side) -> Result<(), String> {
        let Bounds { demand, capacity } = self.bounds(side);
        if demand <= capacity {
            return Ok(());
        }
        let given = |bound: &str, value: u32| {
            self.front_end.setting(&format!("{bound}_{}", ["s", "t"][side]), &value.to_string())
        };
        Err(format!("{} is above {}", given("demand", demand), given("capacity", capacity)))
    }

    fn validate_names(&self) -> Result<(), String> {
        for (option, names) in [
            ("on", &self.on),
            ("fit", &self.fit),
            ("during", &self.during),
            ("differ", &self.differ),
        ] {
            let keyword = self.front_end.keyword(option);
            let repeated = names.iter().enumerate().find(|(nth, it)| names[..*nth].contains(it));
            if let Some((_, name)) = repeated.filter(|_| option != "during") {
                return Err(format!("{keyword} names {name:?} twice"));
            }
            if names.iter().any(String::is_empty) {
                return Err(format!("a name in {keyword} is empty"));
            }
        }
        match self.during.len() {
            0 | 3 => Ok(()),
            _ => Err(format!(
                "{} takes three columns: the time of S, and the start and the end of T",
                self.front_end.keyword("during")
            )),
        }
    }

    fn validate_sphere(&self) -> Result<(), String> {
        let front_end = self.front_end;
        match (self.metric() == StudyMetric::GreatCircle, self.radius.and_then(|it| it.unit)) {
            (true, _) if self.on.len() != 2 => Err(format!(
                "the metric great-circle needs two columns in {}: the longitude and the latitude",
                front_end.keyword("on")
            )),
            (false, Some(unit)) => Err(format!(
                "{} is in {}, which needs {}",
                front_end.keyword("radius"),
                unit.name,
                front_end.choice("metric", "great-circle")
            )),
            _ => Ok(()),
        }
    }
}
