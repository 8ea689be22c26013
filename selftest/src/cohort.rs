//! A small table whose every value is known, with a plan for matching it.

use linematch::Side;

use crate::SIDES;
use crate::choices::Choices;
use crate::plan::{BoundSource, Kind, ONE, Plan};

/// The model tries every matching, so this keeps it quick.
const MOST_ROWS: usize = 10;

#[derive(Debug)]
pub(crate) struct Cohort {
    pub plan: Plan,
    /// Whether each side has a file or a frame of its own. S's rows then come first.
    pub is_apart: bool,
    /// How far the columns of each file are rotated.
    pub turns: [usize; 2],
    /// Whether there is a column of ids.
    pub has_ids: bool,
    /// What the column of sides calls S and T.
    pub labels: [&'static str; 2],
    /// Whether T's own file or frame calls the column `x` by another name.
    pub renames_x: bool,
    pub rows: Vec<Row>,
}

/// A cell that is `None` is empty.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub id: String,
    pub side: Option<Side>,
    /// In the order of [`COLUMNS`](crate::plan::COLUMNS). The last is 1 for a male.
    pub values: [Option<f64>; 4],
    pub start: f64,
    pub end: Option<f64>,
    /// These two make the strata.
    pub site: Option<i64>,
    pub sex: &'static str,
    pub demand: Option<u32>,
    pub capacity: Option<u32>,
    /// These two are only for the balance.
    pub age: Option<f64>,
    pub level: Option<&'static str>,
    /// No option reads it.
    pub remark: String,
}

impl Cohort {
    pub fn of(choices: &mut Choices<'_>) -> Cohort {
        let (plan, is_apart) = (Plan::of(choices), choices.one_in(3));
        let (turns, has_ids) = ([(); 2].map(|()| choices.below(12)), !choices.one_in(4));
        let labels = choices.pick(&[["S", "T"], ["1", "0"], ["treated", "control"], ["b", "a"]]);
        let renames_x = choices.one_in(2) && is_apart && plan.uses(1);
        let mut rows: Vec<Row> = Vec::new();
        while rows.len() < 2 || rows.len() < MOST_ROWS && !choices.is_used_up() {
            let (is_twin, row) = (choices.one_in(5), Row::of(rows.len(), &plan, is_apart, choices));
            // Rows that differ only in what is not matched on are what a seed is for.
            rows.push(match rows.last().filter(|_| is_twin && rows.len() > 1) {
                Some(last) => Row { id: row.id, age: row.age, remark: row.remark, ..last.clone() },
                None => row,
            });
        }
        if is_apart {
            rows.sort_by_key(|row| row.side == Some(Side::T));
        }
        Cohort { plan, is_apart, turns, has_ids, labels, renames_x, rows }
    }

    /// The plan's keywords, and those that say how to read the columns.
    pub fn keywords(&self) -> Vec<(&'static str, String)> {
        let mut keywords = self.plan.keywords();
        keywords.extend(self.renames_x.then(|| ("rename_t", "east=x".to_owned())));
        keywords
            .extend((self.labels[0] == "b" && !self.is_apart).then(|| ("s_value", "b".to_owned())));
        keywords
    }

    pub fn has_risk_sets(&self) -> bool {
        self.plan.during && !self.is_apart
    }

    pub fn has_replacement(&self) -> bool {
        self.has_risk_sets() || matches!(self.plan.bounds, BoundSource::Ratio { replace: true, .. })
    }

    /// Whether it asks for risk sets in a way that the docs refuse.
    pub fn has_bad_risk_sets(&self) -> bool {
        let has_ratio = matches!(self.plan.bounds, BoundSource::Ratio { .. });
        self.has_risk_sets() && !(has_ratio && self.plan.estimand == "att")
    }

    /// The numbers of the rows that hold each side's points.
    pub fn points(&self) -> [Vec<usize>; 2] {
        let plan = &self.plan;
        let is_whole = |row: &Row| {
            (0..3).all(|column| row.values[column].is_some() || !plan.uses(column))
                && (row.site.is_some() || plan.strata == 0)
                && (row.values[1].is_some() || !plan.during || row.side == Some(Side::T))
        };
        SIDES.map(|side| {
            let is_on_side = |own: Side| own == side || own == Side::S && self.has_risk_sets();
            let is_point = |&at: &usize| {
                self.rows[at].side.is_some_and(is_on_side) && is_whole(&self.rows[at])
            };
            (0..self.rows.len()).filter(is_point).collect()
        })
    }
}

impl Row {
    fn of(nth: usize, plan: &Plan, is_apart: bool, choices: &mut Choices<'_>) -> Row {
        let side = choices.pick(&[Side::T, Side::S, Side::T, Side::S, Side::T]);
        let steps = choices.below(19) as f64;
        let position = plan.kind.step()
            * match plan.kind {
                Kind::Probabilities => 1.0 + steps,
                // In March 2024.
                Kind::Dates => 19_783.0 + steps,
                _ => steps - 5.0,
            };
        // On the globe, some lie on both sides of the date line.
        let x = ONE * choices.pick(&[0.0, 1.0, 2.0, 3.0, 4.0, -3.0, 179.0, -179.0]);
        let y = ONE / 10.0 * choices.pick(&[0.0, 10.0, 5.0, 15.0, 40.0, -7.0, 23.0, 800.0]);
        let start = ONE * choices.pick(&[0.0, -3.0, 1.0, 2.0]);
        let sex = choices.pick(&["female", "female", "male"]);
        let demand = choices.at_times(2, &[0, 1, 2]);
        // The first two rows give each side a point.
        let lacking =
            choices.at_times(4, &[0, 1, 2, 3, 4]).filter(|_| plan.skips_missing && nth > 1);
        let has = |cell| lacking != Some(cell);
        Row {
            id: choices.text(&format!("p{nth}")),
            side: (has(3) || is_apart).then_some(if nth < 2 { SIDES[nth] } else { side }),
            values: [
                has(0).then_some(position),
                has(1).then_some(x),
                has(2).then_some(y),
                Some(ONE * f64::from(sex == "male")),
            ],
            start,
            end: choices.pick(&[None, Some(0.0), Some(ONE), Some(3.0 * ONE)]).map(|it| start + it),
            site: has(4).then_some(choices.pick(&[9, 9, 9, 10, 10, -1])),
            sex,
            demand,
            capacity: choices.at_times(2, &[0, 1, 2]).map(|spare| demand.unwrap_or(1) + spare),
            age: choices
                .pick(&[Some(30.0), Some(41.0), Some(41.0), Some(58.5), Some(77.0), None])
                .or((nth < 2).then_some(9.0)),
            level: choices
                .pick(&[Some("low"), Some("high"), Some("mid"), None])
                .or((nth < 2).then_some("low")),
            remark: choices.text("note"),
        }
    }
}
