//! The options of a generated study.

use linematch::Side;

use crate::choices::Choices;

/// Every number counts in ten-thousandths, so that decimals are exact in an `f64`.
pub(crate) const ONE: f64 = 10_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Integers,
    Decimals,
    Probabilities,
    /// Quarters, which floats hold exactly.
    Floats,
    Dates,
}

impl Kind {
    /// From one position to the next.
    pub fn step(self) -> f64 {
        [ONE, 100.0, 500.0, 2500.0, ONE][self as usize]
    }
}

/// The columns that can be matched on, as they index a row's values.
pub(crate) const COLUMNS: [&str; 4] = ["position", "x", "y", "sex"];

/// How far one end of a window lies from S.
#[derive(Clone, Copy, Debug)]
pub(crate) enum End {
    Fixed(f64),
    Deviations(f64),
    /// A fixed part, and a percentage of the size of S's value.
    Share(f64, f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WindowEnd {
    pub column: usize,
    /// `within`, `before` or `after`.
    pub flag: &'static str,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BoundSource {
    Usual,
    /// Each side's demand and capacity.
    Flags([(u32, u32); 2]),
    Columns,
    Ratio {
        controls: u32,
        replace: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Softness {
    Usual,
    Partial,
    RequireAll,
    Penalty(f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Count {
    Pairs(usize),
    MeanRatio(f64),
}

#[derive(Debug)]
pub(crate) struct Plan {
    pub kind: Kind,
    pub logit: bool,
    pub offset: Option<f64>,
    pub window_ends: Vec<WindowEnd>,
    /// The columns of the distance, if it is not on the position alone.
    pub on: Option<&'static [usize]>,
    pub metric: Option<&'static str>,
    pub radius: Option<f64>,
    /// Whether S's `x` must lie from T's `start` to its `end`.
    pub during: bool,
    pub bounds: BoundSource,
    pub softness: Softness,
    pub count: Option<Count>,
    /// How many columns make the strata.
    pub strata: usize,
    pub skips_missing: bool,
    pub skips_infeasible: bool,
    pub seed: Option<u64>,
    pub ties: Option<&'static str>,
    /// Whether partners must differ in `sex`.
    pub differs: bool,
    pub estimand: &'static str,
    pub is_unscaled: bool,
}

const METRICS: [&str; 7] = [
    "euclidean",
    "squared",
    "manhattan",
    "scaled-euclidean",
    "mahalanobis",
    "robust-mahalanobis",
    "great-circle",
];

impl Plan {
    pub fn of(choices: &mut Choices<'_>) -> Plan {
        use Kind::{Dates, Decimals, Floats, Integers, Probabilities};
        let further = &mut choices.further();
        let kind = choices.pick(&[Integers, Decimals, Probabilities, Probabilities, Floats, Dates]);
        let logit = choices.one_in(2) && kind == Probabilities;
        // Half steps are finer than the positions.
        let half = if logit { ONE / 8.0 } else { kind.step() / 2.0 };
        let offset = choices.at_times(4, &[2.0, -2.0, 1.0, -7.0]).map(|halves| halves * half);
        let mut window_ends = WindowEnd::on(0, half, kind != Dates, choices);
        let on_x = WindowEnd::on(1, ONE / 2.0, true, choices);
        if choices.one_in(4) {
            window_ends.extend(on_x);
        }

        let mut on = choices.at_times(3, &[&[1, 2][..], &[1, 2], &[0, 1], &[2]]);
        let metric = choices.at_times(if on.is_some() { 1 } else { 8 }, &METRICS);
        on = if metric == Some("great-circle") { Some(&[1, 2]) } else { on };
        if choices.one_in(3) && metric.is_some_and(|it| it.ends_with("mahalanobis")) {
            on = Some(&[1, 3]);
        }
        // To change a position that plays no part is refused.
        let has_position =
            on.is_none_or(|on| on.contains(&0)) || window_ends.iter().any(|it| it.column == 0);
        let radius = choices.at_times(6, &[1.0, 2.0, 2.5, 5.0]).map(|it| it * ONE);
        let during = choices.one_in(12);

        let each =
            [(); 2].map(|()| choices.pick(&[(1, 2), (0, 1), (1, 1), (2, 3), (0, 2), (2, 2)]));
        let ratio =
            BoundSource::Ratio { controls: choices.pick(&[1, 2]), replace: choices.one_in(3) };
        let bounds = choices.pick(&[
            BoundSource::Usual,
            BoundSource::Flags(each),
            BoundSource::Columns,
            ratio,
            ratio,
        ]);
        let penalty = Softness::Penalty(half * choices.pick(&[2.0, 1.0, 5.0, 40.0]));
        let softness = choices
            .at_times(2, &[Softness::Partial, Softness::Partial, penalty, Softness::RequireAll]);
        let counts =
            [Count::Pairs(1), Count::Pairs(2), Count::MeanRatio(0.5), Count::MeanRatio(1.25)];
        let has_replacement = matches!(bounds, BoundSource::Ratio { replace: true, .. });
        let mut plan = Plan {
            kind,
            ties: None,
            differs: further.one_in(8),
            logit: logit && has_position,
            offset: offset.filter(|_| has_position),
            window_ends,
            on,
            metric,
            radius,
            during,
            bounds,
            softness: softness.unwrap_or(Softness::Usual),
            count: choices.at_times(6, &counts).filter(|_| !has_replacement),
            strata: choices.pick(&[0, 0, 1, 1, 2]),
            skips_missing: choices.one_in(3),
            skips_infeasible: choices.one_in(2),
            seed: choices.at_times(2, &[0, 0, 1, 7, 1 << 32, u64::MAX]),
            estimand: choices.pick(&["att", "atc", "ate"]),
            is_unscaled: choices.one_in(3),
        };
        plan.ties =
            further.pick(&[None, Some("first"), Some("last")]).filter(|_| plan.seed.is_none());
        if further.one_in(8) {
            (plan.during, plan.bounds, plan.estimand) = (true, ratio, "att");
        }
        // Few of the studies that would be refused are left so.
        if plan.is_estimand_refused() && further.below(8) > 0 {
            plan.estimand = "att";
        }
        plan
    }

    /// Whether its people of interest are only picked as partners.
    pub fn is_estimand_refused(&self) -> bool {
        match (self.bounds, self.estimand) {
            (BoundSource::Ratio { .. }, estimand) => estimand == "ate",
            (BoundSource::Flags([(s, _), (t, _)]), "ate") => (s == 0) != (t == 0),
            (BoundSource::Flags([(s, _), (t, _)]), "atc") => s > 0 && t == 0,
            _ => false,
        }
    }

    /// The side for whose points a ratio finds partners.
    pub fn focus(&self) -> Side {
        if matches!(self.bounds, BoundSource::Ratio { .. }) && self.estimand == "atc" {
            Side::T
        } else {
            Side::S
        }
    }

    /// The columns of the distance.
    pub fn measured(&self) -> &'static [usize] {
        self.on.unwrap_or(&[0])
    }

    /// Whether a row needs a value in this column.
    pub fn uses(&self, column: usize) -> bool {
        column == 0
            || self.measured().contains(&column)
            || self.window_ends.iter().any(|window_end| window_end.column == column)
    }

    /// The options that every front end takes, each with its value as text.
    pub fn keywords(&self) -> Vec<(&'static str, String)> {
        let number = |value: f64| (value / ONE).to_string();
        let switch = |is_on: bool| is_on.then(|| "true".to_owned());
        let mut keywords = vec![
            ("logit", switch(self.logit)),
            ("offset", self.offset.map(number)),
            ("metric", self.metric.map(str::to_owned)),
            ("radius", self.radius.map(number)),
            ("partial", switch(self.softness == Softness::Partial)),
            ("require_all", switch(self.softness == Softness::RequireAll)),
            ("skip_missing", switch(self.skips_missing)),
            ("skip_infeasible", switch(self.skips_infeasible)),
            ("seed", self.seed.map(|seed| seed.to_string())),
            ("ties", self.ties.map(str::to_owned)),
            ("differ", self.differs.then(|| "sex".to_owned())),
            ("estimand", Some(self.estimand.to_owned())),
            ("unscaled_weights", switch(self.is_unscaled)),
        ];
        let mut add = |name, text: String| keywords.push((name, Some(text)));
        self.on.into_iter().flatten().for_each(|&column| add("on", COLUMNS[column].to_owned()));
        for name in ["x", "start", "end"].into_iter().filter(|_| self.during) {
            add("during", name.to_owned());
        }
        self.window_ends
            .iter()
            .for_each(|window_end| add(window_end.flag, window_end.text(self.kind)));
        match self.bounds {
            BoundSource::Flags([s, t]) => {
                let names = ["demand_s", "capacity_s", "demand_t", "capacity_t"];
                (names.into_iter().zip([s.0, s.1, t.0, t.1]))
                    .for_each(|(name, it)| add(name, it.to_string()));
            }
            BoundSource::Ratio { controls, replace } => {
                add("ratio", controls.to_string());
                add("replace", replace.to_string());
            }
            BoundSource::Usual | BoundSource::Columns => {}
        }
        match self.count {
            Some(Count::Pairs(pairs)) => add("pairs", pairs.to_string()),
            Some(Count::MeanRatio(ratio)) => add("mean_ratio", ratio.to_string()),
            None => {}
        }
        if let Softness::Penalty(penalty) = self.softness {
            add("penalty", number(penalty));
        }
        keywords.into_iter().filter_map(|(name, text)| Some((name, text?))).collect()
    }
}

impl WindowEnd {
    /// No window, an even one, or one with ends of its own, which may leave out 0.
    fn on(
        column: usize,
        half: f64,
        takes_shares: bool,
        choices: &mut Choices<'_>,
    ) -> Vec<WindowEnd> {
        let [first, second] = [(); 2].map(|()| {
            let fixed = half * choices.pick(&[2.0, 4.0, 0.0, 3.0, 6.0, 10.0]);
            let share =
                End::Share(choices.pick(&[0.0, fixed]), choices.pick(&[50.0, 10.0, 25.0, 150.0]));
            let deviations = End::Deviations(choices.pick(&[0.2, 0.7, 1.3]));
            choices.pick(&[
                End::Fixed(fixed),
                deviations,
                if takes_shares { share } else { deviations },
            ])
        });
        let [earlier, later] = choices.pick(&[["before", "after"], ["after", "before"]]);
        let is_narrowed = choices.one_in(3);
        let ends: &[(&str, End)] = match choices.below(8) {
            0..=2 => &[],
            3 | 4 => &[("within", first)],
            5 if is_narrowed => &[("within", End::Fixed(6.0 * half)), (earlier, End::Fixed(half))],
            5 => &[(earlier, first)],
            6 => &[(earlier, first), (later, second)],
            _ => &[(earlier, End::Fixed(-half)), (later, End::Fixed(9.0 * half))],
        };
        ends.iter().map(|&(flag, end)| WindowEnd { column, flag, end }).collect()
    }

    fn text(self, kind: Kind) -> String {
        let amount = match self.end {
            End::Fixed(days) if kind == Kind::Dates && self.column == 0 => {
                format!("{}h", days / ONE * 24.0)
            }
            End::Fixed(fixed) => (fixed / ONE).to_string(),
            End::Deviations(count) => format!("{count}sd"),
            End::Share(0.0, percent) => format!("{percent}%"),
            End::Share(fixed, percent) => format!("{}+{}ppm", fixed / ONE, percent * 10_000.0),
        };
        if self.column == 0 { amount } else { format!("{}={amount}", COLUMNS[self.column]) }
    }
}
