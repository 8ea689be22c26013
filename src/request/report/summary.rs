//! The few lines that say what was found.

use std::cmp::Reverse;

use super::reporter::Reporter;
use crate::Side;
use crate::study::design::aim::Aim;
use crate::study::design::conditions::{ExactCondition, StatedCondition};
use crate::study::design::network_plan::NetworkPlan;
use crate::study::design::variable::Variable;
use crate::study::distance::brief;
use crate::study::{Distance, Solution, Summary};

const MOST_SHAPES: usize = 10;

impl Reporter<'_> {
    /// It speaks of weights only if the user `has_weights`, in the result or in a balance.
    pub fn summary(self, solution: &Solution<'_>, has_weights: bool) -> String {
        let (summary, skipped) = (solution.summary(), self.points.skipped);
        let (mut lines, has_weights) = (Vec::new(), has_weights && !solution.study.has_risk_sets());
        let mut line = |label: &str, text: String| lines.push(format!("{label:<10}{text}"));

        line("points", points(&summary));
        if let count @ 1.. = skipped.total() {
            let rows = count + summary.points().iter().sum::<usize>();
            line("skipped", format!("{count} of {rows} rows, for a missing value"));
            line("missing", skipped.by_side(summary.points()));
        }
        for text in self.infeasible_strata(solution.skipped()) {
            line("skipped", text);
        }
        if !solution.study.predictors.is_empty() {
            line("score", format!("fitted in logits, on {}", listed(solution.study.predictors)));
        }
        let is_score = solution.study.rules.maximize;
        if !solution.study.is_on_line() && solution.study.costs.is_none() {
            line(
                "metric",
                format!("{}, on {}", solution.study.metric.name(), listed(solution.study.on)),
            );
        }
        if let Some(unit) = solution.unit() {
            line("unit", unit.to_owned());
        }
        if solution.study.has_rules() {
            under_rules(solution, &summary, &mut line);
        }

        let (pairs, total, is_reused) =
            (solution.pairs().len(), solution.cost(), solution.study.rules.replace);
        let (count, noun) = if is_reused {
            (summary.matched()[solution.study.focus()], "set")
        } else {
            (summary.groups(), "group")
        };
        line("pairs", format!("{pairs}, in {count} {noun}{}", if count == 1 { "" } else { "s" }));
        let measure = match solution.study.costs {
            Some(_) if is_score => "score",
            Some(_) => "cost",
            None => "distance",
        };
        match summary.mean_distance().map(brief).zip(summary.largest_distance()) {
            None => line(measure, format!("total {total}")),
            Some((mean, largest)) => {
                line(measure, format!("total {total}, mean {mean}, largest {largest}"));
                if let Some([s, t]) = summary.largest_group().filter(|_| !is_reused) {
                    line("shapes", shapes(&summary));
                    line("largest", format!("a group of {s} in S and {t} in T"));
                }
                let (estimand, [s, t]) = (summary.estimand(), summary.effective_sizes());
                if has_weights {
                    line(
                        "weights",
                        format!("{estimand}, effective sample size {s:.1} in S, {t:.1} in T"),
                    );
                }
            }
        }
        let cautions = [skipped.caution(summary.estimand(), summary.points()), summary.caution()];
        for caution in cautions.into_iter().flatten().filter(|_| has_weights) {
            line("note", caution);
        }
        if !self.is_cause_a_hint(solution)
            && let Some(cause) = self.why_few_match(solution)
        {
            line("note", cause);
        }
        let rounding = solution.error_bound().map(brief).map_or(String::new(), |bound| {
            let rounded = if solution.plan.network.is_some() { measure } else { "position" };
            format!("to within {bound}, for the {rounded}s were rounded; ")
        });
        let proof = if solution.study.certifies { "checked" } else { "not checked" };
        line("optimal", format!("{rounding}certificate {proof}"));
        lines.join("\n")
    }
}

/// What the rules came to, and whom they left out.
fn under_rules(solution: &Solution<'_>, summary: &Summary, line: &mut dyn FnMut(&str, String)) {
    let (rules, [in_s, in_t]) = (solution.study.rules, summary.matched());
    let [of_s, of_t] = summary.points();
    let unmet = match summary.unmet() {
        [0, 0] => String::new(),
        [s, t] => format!("; unmet demand {s} in S, {t} in T"),
    };
    line("matched", format!("{in_s} of {of_s} in S, {in_t} of {of_t} in T{unmet}"));
    if rules.logit {
        line("scale", "logits".to_owned());
    }
    if let Some(window) = solution.plan.window {
        line("window", window.to_string());
    }
    if let Some(plan) = &solution.plan.network {
        for (label, text) in plan.conditions.iter().filter_map(|it| condition_line(it, plan)) {
            line(label, text);
        }
        for (condition, &[s, t]) in plan.conditions.iter().zip(&solution.isolated) {
            let name = condition.stated.name();
            line(
                "no reach",
                format!("{s} in S and {t} in T have nobody in reach under {name} alone"),
            );
        }
    }
    if rules.replace {
        let (focus, other) = (solution.study.focus(), solution.study.focus().other());
        let mut uses = vec![0_u32; summary.points()[other]];
        solution.indices(other).iter().for_each(|&index| uses[index as usize] += 1);
        line(
            "reuse",
            format!("the most used {other} serves {} of {focus}", uses.iter().max().unwrap_or(&0)),
        );
    }

    match solution.plan.aim {
        Aim::AllServed => {}
        Aim::MostServed => {
            let best = if rules.maximize { "greatest score" } else { "least distance" };
            line("aim", format!("the most points served, and then the {best}"))
        }
        Aim::BestScore => line("aim", "the greatest score; a missing partner scores 0".to_owned()),
        Aim::Penalty(cost) => {
            let cost = cost.as_distance(solution.plan.sides().exponent());
            line("penalty", format!("{cost} for each unit of unmet demand"));
        }
        Aim::ClosePairs(limit) => {
            let (first, further) = (brief(2.0 * limit.to_f64()), brief(limit.to_f64()));
            line(
                "aim",
                format!(
                    "close pairs; a point's first missing partner costs {first}, and a further one {further}"
                ),
            );
        }
    }
    if let (Some(pairs), 2..) = (rules.pairs, summary.strata()) {
        line("count", format!("{pairs} pairs in each stratum"));
    }
}

/// A line's label and text. The window on the position has a line already.
fn condition_line(
    condition: &ExactCondition<'_>,
    plan: &NetworkPlan<'_>,
) -> Option<(&'static str, String)> {
    Some(match condition.stated {
        StatedCondition::PositionWindow => return None,
        StatedCondition::Window { column, values, .. } => {
            let unit = values.timeline.map(|it| format!(", in {}", it.unit())).unwrap_or_default();
            ("window", format!("{column}{unit}: {}", condition.window?))
        }
        StatedCondition::Period { columns: [time, start, end], .. } if time.is_empty() => {
            ("spans", format!("the periods of S and T from {start} to {end} meet"))
        }
        StatedCondition::Differ { column, .. } => {
            ("differ", format!("partners differ in {column}"))
        }
        StatedCondition::Period { columns: [time, start, end], cases: Some(_), .. } => (
            "risk sets",
            format!(
                "T is every other row that is at risk from {start} to {end} at the {time} of S"
            ),
        ),
        StatedCondition::Period { columns: [time, start, end], limits, .. } => {
            let open = limits[1].open.len();
            (
                "during",
                format!("{time} of S lies from {start} to {end} of T, which is open for {open}"),
            )
        }
        StatedCondition::Radius(_) => {
            let (digits, exponent) =
                plan.radius.map(|it| (it.digits.unsigned_abs(), it.exponent))?;
            ("radius", Distance::Decimal { digits, exponent }.to_string())
        }
    })
}

fn listed(variables: &[Variable<'_>]) -> String {
    const MOST: usize = 12;
    let names = Vec::from_iter(variables.iter().map(|it| it.name.as_str()));
    match names.split_at_checked(MOST).filter(|(_, more)| !more.is_empty()) {
        Some((first, more)) => format!("{} and {} more", first.join(", "), more.len()),
        None => names.join(", "),
    }
}

fn points(summary: &Summary) -> String {
    let [s, t] = Side::BOTH.map(|side| {
        let points = summary.points()[side];
        match points - summary.matched()[side] {
            0 => format!("{points} in {side}"),
            unmatched => format!("{points} in {side} ({unmatched} unmatched)"),
        }
    });
    match summary.strata() {
        0 | 1 => format!("{s}, {t}"),
        strata => format!("{s}, {t}, in {strata} strata"),
    }
}

/// The commonest shapes, from the most S-heavy to the most T-heavy.
fn shapes(summary: &Summary) -> String {
    let mut shapes: Vec<_> = summary.shapes().collect();
    shapes.sort_by_key(|&(_, count)| Reverse(count));
    let rare: usize = shapes.iter().skip(MOST_SHAPES).map(|&(_, count)| count).sum();
    shapes.truncate(MOST_SHAPES);
    shapes.sort_by(|([s, t], _), ([other_s, other_t], _)| (other_s * t).cmp(&(s * other_t)));
    let listed: Vec<String> =
        shapes.iter().map(|([s, t], count)| format!("{s}:{t} x{count}")).collect();
    let others =
        if rare > 0 { format!(", and {rare} groups of rarer shapes") } else { String::new() };
    format!("{}{others} (S:T)", listed.join(", "))
}
