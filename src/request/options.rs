//! Every option of a study, defined once.
//!
//! The command's flags are made from [`SECTIONS`] as it runs. `scripts/write-options` writes
//! docs/options.md, Python's types and R's help from it, and a test fails if those are stale.

use super::front_end::FrontEnd;
use super::option_row::Scope::{Flag, Frames, Keyword, Shared, Studies};
use super::option_row::{OptionRow, Section};
use super::option_types::OptionType::*;
use super::option_types::{column_and_amount, is_latitude_first};
use super::points::PointColumns;
use crate::Side::{self, S, T};
use crate::model::Bounds;
use crate::model::points::UNLIMITED;
use crate::study::design::amount::AmountUnit;
use crate::study::design::metric::{StatedRadius, StudyMetric};
use crate::study::design::window::StatedWindow;
use crate::study::{self, Amount, Rules, Study, StudyError};
use crate::table::ColumnType;

/// The value of every option. A column that is `None` has its usual name.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) front_end: FrontEnd,
    /// The names of those that the user has set.
    pub(super) given: Vec<&'static str>,

    pub(crate) side: Option<String>,
    pub(crate) s_value: Option<String>,
    pub(crate) position: Option<String>,
    pub(crate) position_t: Option<String>,
    pub(crate) id: Option<String>,
    pub(crate) id_t: Option<String>,
    pub(crate) demand: Option<String>,
    pub(crate) capacity: Option<String>,
    pub(crate) fit: Vec<String>,
    /// What the fitted score is called once the data's columns are known, with any note on that.
    pub(super) score_name: Option<(String, Option<String>)>,
    /// See [`on`](Self::on).
    pub(crate) on: Vec<String>,
    pub(super) differ: Vec<String>,
    pub(crate) during: Vec<String>,
    /// The heading in T's data, and the name that the other options use.
    pub(crate) renamed_in_t: Vec<[String; 2]>,
    /// The windows that name a column, each with the ends that it has.
    pub(super) windows: Vec<(String, StatedWindow)>,
    /// The columns of those that were called a caliper, or `None` for the position.
    pub(super) calipers: Vec<Option<String>>,
    /// The file that lists the costs, and that which has them as a matrix.
    pub(crate) costs_files: [Option<String>; 2],
    pub(super) metric: Option<StudyMetric>,
    pub(super) radius: Option<StatedRadius>,
    pub(crate) by: Vec<String>,
    pub(super) by_text: bool,
    pub(super) types: Vec<(String, ColumnType)>,
    /// The starts and the ends of spans that must meet. Only a case file has them.
    pub(super) spans: Vec<[String; 2]>,
    /// Whether the data is a case file, whose numbers mean what they say.
    pub(super) is_for_case: bool,
    pub(crate) balance: Vec<String>,
    pub(crate) skip_missing: bool,
    pub(crate) decimals: Option<u8>,
    pub(super) exact_floats: bool,
    pub(crate) demands: [Option<u32>; 2],
    pub(crate) capacities: [Option<u32>; 2],
    pub(crate) rules: Rules,
    pub(crate) threads: Option<usize>,
    pub(super) seed: Option<u64>,
    pub(super) ties: Option<study::Ties>,
    pub(super) estimand: study::Estimand,
    unscaled_weights: bool,
    pub(super) prefix: Option<String>,
    skip_infeasible: bool,
    algorithm: crate::Algorithm,
    certify: bool,
}

const MOST: u64 = u32::MAX as u64;
/// With more, not even 10 would fit 64 bits.
const MOST_DECIMALS: u64 = 18;
const BOUNDS: [&str; 6] =
    ["demand", "capacity", "demand_s", "demand_t", "capacity_s", "capacity_t"];

/// The table of options. A clash among the library's own rules is in `Rules::validate`.
#[rustfmt::skip]
pub const SECTIONS: &[Section<Options>] = &[
    Section { heading: "Columns (an empty name, as in --capacity '', means none)", options: &[
        Flag.option("side", "COLUMN", Column(|o| &mut o.side),
            "The column that says which side a point is on. The default is side."),
        Studies.option("s_value", "LABEL", Label(|o| &mut o.s_value),
            "The label of side S, if it is not S, 1, true, yes, treated or the like."),
        Flag.option("position", "COLUMN", Column(|o| &mut o.position),
            "The column of positions. The default is position."),
        Flag.option("position_t", "COLUMN", Column(|o| &mut o.position_t),
            "The column of positions in T's file, if it has another name."),
        Frames.option("fit", "COLUMN", Columns(|o: &mut Options| &mut o.fit),
            "Match on a propensity score, which is the linear predictor of a logistic regression \
             of the side on these columns. It is called score, and the balance includes them.")
            .excludes(&["position", "position_t", "logit", "decimals"], "makes the position itself, as a float in logits"),
        Frames.option("on", "COLUMN", Columns(|o| &mut o.on),
            "The columns that make the distance. A position is then needed only for a window that \
             names no column."),
        Frames.option("rename_t", "OLD=NEW", Renaming(|o| &mut o.renamed_in_t),
            "T's file calls a column OLD that the other options call NEW. It may be repeated."),
        Flag.option("id", "COLUMN", Column(|o| &mut o.id),
            "The column of names. The default is id, or else the row's number."),
        Flag.option("id_t", "COLUMN", Column(|o| &mut o.id_t),
            "The column of names in T's file, if it has another name."),
        Flag.option("demand", "COLUMN", Column(|o| &mut o.demand),
            "The column of least numbers of partners. The default is demand."),
        Flag.option("capacity", "COLUMN", Column(|o| &mut o.capacity),
            "The column of greatest numbers of partners. The default is capacity."),
        Flag.option("by", "COLUMN", Columns(|o| &mut o.by),
            "Match only points that agree in these columns."),
        Flag.option("by_text", "", Switch(|o: &mut Options| &mut o.by_text),
            "Compare the `by` columns as they are spelled, even if they hold only numbers.")
            .needs("by"),
        Shared.option("type", "COLUMN=TYPE", Types(|o| &mut o.types),
            "Read the column as a number, a category or a time. A category is compared as it is \
             spelled. It may be repeated."),
        Shared.option("skip_missing", "", Switch(|o| &mut o.skip_missing),
            "Leave rows with a missing side, stratum or value to match on unmatched."),
        Keyword.option("decimals", "N", Whole(0, MOST_DECIMALS, |o, n| o.decimals = Some(n as u8)),
            "Round the positions and the distances to N exact decimal places."),
        Keyword.option("exact_floats", "", Switch(|o: &mut Options| &mut o.exact_floats),
            "Judge a window's edge on the floats' binary values, and not as they are printed.")
            .excludes(&["decimals"], "takes the floats as they are"),
    ] },
    Section { heading: "Bounds, for points that give none", options: &[
        Shared.option("demand_s", "N", Whole(0, MOST, |o, n| o.demands[S] = Some(n as u32)),
            "The least number of partners for points of S. The default is 1."),
        Shared.option("demand_t", "N", Whole(0, MOST, |o, n| o.demands[T] = Some(n as u32)),
            "The least number of partners for points of T. The default is 1."),
        Shared.option("capacity_s", "N", Limit(|o| &mut o.capacities[S]),
            "The greatest number of partners for points of S. The default is no limit."),
        Shared.option("capacity_t", "N", Limit(|o| &mut o.capacities[T]),
            "The greatest number of partners for points of T. The default is no limit."),
    ] },
    Section { heading: "The distance", options: &[
        Shared.option("metric", "NAME", Metric(|o| &mut o.metric),
            "How the columns of `on`, or else of `fit`, or else the position, make a distance. The \
             default is euclidean, for columns that spread alike. A great circle takes the longitude and \
             the latitude, in degrees."),
        Shared.option("radius", "D", Radius(|o| &mut o.radius),
            "No pair's distance is above D. For great circles D is in degrees, arcsec, arcmin, m \
             or km, and the distances then have its unit."),
        Flag.option("costs", "FILE", Label(|o: &mut Options| &mut o.costs_files[0]),
            "The pairs that are allowed, as an S id, a T id and a cost on each row. Without a file of \
             points, the ids are the points.")
            .excludes(&["cost_matrix", "on", "metric"], "gives the cost of every pair"),
        Flag.option("cost_matrix", "FILE", Label(|o: &mut Options| &mut o.costs_files[1]),
            "The same with a row for each S and a column for each T, with or without ids. An empty cell \
             or inf forbids a pair.")
            .excludes(&["on", "metric"], "gives the cost of every pair"),
        Shared.option("maximize", "", Switch(|o: &mut Options| &mut o.rules.maximize),
            "The costs that are given are scores. Demands are soft and a missing partner scores 0, unless \
             `partial` or `require_all` is given.")
            .excludes(&["radius"], "takes scores, which are no distances"),
    ] },
    Section { heading: "Windows and unmatched points (D is a distance such as 0.05, 0.2sd, 15min or, for a window, 20ppm)", options: &[
        Shared.option("within", "[COLUMN=]D", WindowEnd(|o: &mut Options, column| &mut o.ends_for(column).within),
            "The positions of a pair, or its values in the column, differ by at most D. Each \
             column may have a window.")
            .also("caliper"),
        Shared.option("before", "[COLUMN=]D", WindowEnd(|o, column| &mut o.ends_for(column).before),
            "T lies at most D before its S. If D is negative, T lies at least that much later."),
        Shared.option("after", "[COLUMN=]D", WindowEnd(|o, column| &mut o.ends_for(column).after),
            "T lies at most D after its S. If D is negative, T lies at least that much earlier."),
        Frames.option("during", "TIME,START,END", Columns(|o| &mut o.during),
            "The TIME of S lies within the START and END of T. An END that is missing is open. In one \
             table this makes risk sets, and needs `ratio`."),
        Frames.option("differ", "COLUMN", Columns(|o| &mut o.differ),
            "Partners must differ in each of these columns."),
        Shared.option("offset", "D", Distance(|o| &mut o.rules.offset),
            "Take D from every T first."),
        Shared.option("partial", "", Switch(|o| &mut o.rules.partial),
            "Serve as many points as possible, then as much demand as possible, at the least \
             distance. A window, a radius or a ratio lets demands go unmet without this, but where \
             pairs are limited to a distance L, a first missing partner then costs 2L and others L."),
        Shared.option("require_all", "", Switch(|o| &mut o.rules.require_all),
            "Meet every demand or fail, in spite of a window, a condition or a ratio."),
        Shared.option("penalty", "D", Distance(|o| &mut o.rules.penalty),
            "Let each partner that a point lacks cost D. The reported cost stays the distance."),
        Shared.option("ratio", "K", Whole(0, MOST, |o: &mut Options, n| o.rules.ratio = Some(n as u32)),
            "Give each S up to K of T, and use each T at most once. Under the ATC the roles are swapped.")
            .excludes(&BOUNDS, "sets every demand and capacity"),
        Shared.option("replace", "", Switch(|o| &mut o.rules.replace),
            "With `ratio`, let a T serve any number of S, so that each S takes its K nearest."),
        Shared.option("pairs", "N", Whole(0, usize::MAX as u64, |o, n| o.rules.pairs = Some(n as usize)),
            "Make exactly N pairs in each stratum."),
        Shared.option("mean_ratio", "M", Number(|o| &mut o.rules.mean_ratio),
            "In each stratum, make M times as many pairs as it has points of S, rounded half up."),
        Shared.option("logit", "", Switch(|o| &mut o.rules.logit),
            "Match probabilities on their logits. Every distance is then in logits."),
    ] },
    Section { heading: "Studies", options: &[
        Shared.option("seed", "N", Whole(0, u64::MAX, |o, n| o.seed = Some(n)),
            "The seed for the random choice among equally good matchings. The default is 0."),
        Shared.option("ties", "NAME", Ties(|o| &mut o.ties),
            "The choice among equally good matchings: random, or among identical points the first or \
             the last rows. The default is random, but first in a join that names no seed."),
        Studies.option("estimand", "NAME", Estimand(|o| &mut o.estimand),
            "Whose effect the weights estimate: that of S (att, the default), T (atc) or all \
             (ate)."),
        Studies.option("unscaled_weights", "", Switch(|o| &mut o.unscaled_weights),
            "Do not scale each side's weights to mean 1."),
        Studies.option("prefix", "TEXT", Label(|o| &mut o.prefix),
            "Put this before the name of every column that is added, such as weight."),
        Flag.option("balance", "COLUMN", Columns(|o| &mut o.balance),
            "Compare the sides in the position, the columns of `on` and `fit`, and these columns, before and after matching."),
        Shared.option("skip_infeasible", "", Switch(|o| &mut o.skip_infeasible),
            "Leave the points of strata that have no matching unmatched."),
    ] },
    Section { heading: "Solving", options: &[
        Shared.option("algorithm", "NAME", Algorithm(|o| &mut o.algorithm),
            "How to solve. All ways are exact, and the default is sweep."),
        Keyword.option("certify", "", Switch(|o| &mut o.certify),
            "Check a proof that the result is optimal. This is on by default."),
        Keyword.option("threads", "N", Whole(1, 255, |o, n| o.threads = Some(n as usize)),
            "Use at most N threads."),
    ] },
];

impl Options {
    /// The defaults of a front end.
    pub fn new(front_end: FrontEnd) -> Options {
        Options { front_end, certify: true, ..Options::default() }
    }

    /// Sets an option to a value as the command would take it, or to `true` or `false`. A
    /// language's null keeps the default.
    pub fn set(&mut self, name: &str, value: Option<&str>) -> Result<(), String> {
        let front_end = self.front_end;
        let refuse = |cause: &str| match value {
            Some(value) => format!("{}: {cause}", front_end.setting(name, value)),
            None => format!("{}: {cause}", front_end.keyword(name)),
        };
        let is_it = |row: &&OptionRow<_>| row.name == name || row.alias == Some(name);
        let row = rows().filter(|row| row.is_in(front_end)).find(is_it);
        let row = row.ok_or_else(|| refuse("there is no such option"))?;
        let Some(text) = value else { return Ok(()) };
        let is_second = self.rules.window.within.is_some() && column_and_amount(text).0.is_none();
        if let Some(alias) = row.alias.filter(|_| is_second) {
            return Err(refuse(&format!(
                "{} and {alias} are one option, so give only one",
                row.name
            )));
        }
        // A switch that is turned off is as good as not given.
        if !(matches!(row.value_type, Switch(_)) && text == "false") {
            self.given.push(row.name);
        }
        if name == "caliper" {
            self.calipers.push(column_and_amount(text).0.map(str::to_owned));
        }
        row.value_type.store(text, self).map_err(|cause| refuse(&cause))?;
        if let ([first, second], StudyMetric::GreatCircle) = (&self.on[..], self.metric())
            && is_latitude_first([first, second])
        {
            self.on.reverse();
        }
        Ok(())
    }

    /// Adds the defaults of a join: one to one unless a bound is given, and identical rows in their
    /// order unless a seed is. A lone column of the distance is the position.
    pub fn make_join(&mut self) {
        if self.rules.ratio.is_none() && !BOUNDS.iter().any(|it| self.given.contains(it)) {
            self.rules.ratio = Some(1);
        }
        self.ties = self.ties.or(self.seed.is_none().then_some(study::Ties::First));
        if self.on.len() == 1 && self.position.is_none() {
            self.position = self.on.pop();
        }
    }

    /// Notes that a binding will lend costs.
    pub fn expect_costs(&mut self) {
        self.given.push("costs");
    }

    /// Whether the user gives the costs, in place of a distance.
    pub(crate) fn has_costs(&self) -> bool {
        self.given.iter().any(|it| ["costs", "cost_matrix"].contains(it))
    }

    /// The columns of the distance, unless the position alone makes it.
    pub fn on(&self) -> &[String] {
        if self.on.is_empty() && self.metric.is_some() { &self.fit } else { &self.on }
    }

    /// The window on a column, or else on the position.
    fn ends_for(&mut self, column: Option<&str>) -> &mut StatedWindow {
        let Some(column) = column else { return &mut self.rules.window };
        let nth = self.windows.iter().position(|(name, _)| name == column).unwrap_or_else(|| {
            self.windows.push((column.to_owned(), StatedWindow::default()));
            self.windows.len() - 1
        });
        &mut self.windows[nth].1
    }

    /// The ends of the window that names this column.
    pub(super) fn window_on(&self, column: &str) -> StatedWindow {
        let found = self.windows.iter().find(|(name, _)| name == column);
        found.map(|(_, window)| window.map(|it| self.rounded(it))).unwrap_or_default()
    }

    /// The options that were given, but have no effect on a result without weights or added columns.
    #[cfg(feature = "cli")]
    pub(crate) fn idle(
        &self,
        has_weights: bool,
        adds_columns: bool,
    ) -> impl Iterator<Item = &'static str> {
        let uses = [
            ("estimand", has_weights || self.rules.ratio.is_some()),
            ("unscaled_weights", has_weights),
            ("prefix", adds_columns || !self.fit.is_empty()),
        ];
        uses.into_iter()
            .filter(|(name, is_used)| !is_used && self.given.contains(name))
            .map(|it| it.0)
    }

    pub(super) fn asks_for_sweep(&self) -> bool {
        self.given.contains(&"algorithm") && self.algorithm == crate::Algorithm::Sweep
    }

    pub(super) fn metric(&self) -> StudyMetric {
        self.metric.unwrap_or_default()
    }

    /// Only a radius in the columns' own units is rounded as they are.
    pub(super) fn rounded_radius(&self) -> Option<StatedRadius> {
        let keeps_units = self.metric().keeps_units();
        self.radius.map(|it| {
            if keeps_units { StatedRadius { amount: self.rounded(it.amount), ..it } } else { it }
        })
    }

    /// Notes that a binding has lent the column that this option would name.
    pub(super) fn mark_given(&mut self, name: &'static str) {
        self.given.push(name);
    }

    /// The bounds of the points of `side` that give none.
    pub(crate) fn bounds(&self, side: Side) -> Bounds {
        let (demand, capacity) = (self.demands[side], self.capacities[side]);
        Bounds { demand: demand.unwrap_or(1), capacity: capacity.unwrap_or(UNLIMITED) }
    }

    /// The study of these points under these options.
    pub fn study<'a>(&self, points: &'a PointColumns<'_>) -> Result<Study<'a>, StudyError> {
        let mut rules = self.rounded_rules();
        rules.replace |= points.study().has_risk_sets();
        rules.window = rules.window.with_ends_of(points.position_window)?;
        let (seed, ties) = (self.seed.unwrap_or(0), self.ties.unwrap_or_default());

        Study { seed, ties, certifies: self.certify, ..points.study() }
            .algorithm(self.algorithm)
            .estimand(self.estimand)
            .unscaled_weights(self.unscaled_weights)
            .skip_infeasible(self.skip_infeasible)
            .rules(rules)
    }

    pub(super) fn rounded_rules(&self) -> Rules {
        let (Rules { window, offset, penalty, .. }, rounded) = (self.rules, |it| self.rounded(it));
        Rules {
            window: window.map(rounded),
            offset: offset.map(rounded),
            penalty: penalty.map(rounded),
            ..self.rules
        }
    }

    /// A plain number or a time with as many decimal places as the positions get. A half goes away
    /// from zero.
    fn rounded(&self, amount: Amount) -> Amount {
        let exponent = self.decimals.map_or(i16::MIN, |places| -i16::from(places));
        if amount.exponent >= exponent || amount.unit == AmountUnit::Deviations {
            return amount;
        }
        let (tenths, _) = amount.steps(exponent - 1);
        Amount {
            digits: amount.digits.signum() * ((tenths + 5) / 10).cast_signed(),
            exponent,
            ..amount
        }
    }
}

pub(super) fn rows() -> impl Iterator<Item = &'static OptionRow<Options>> {
    SECTIONS.iter().flat_map(|section| section.options)
}
