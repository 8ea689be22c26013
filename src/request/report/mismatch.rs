//! Why few points or none are matched, where the two sides plainly do not belong together.

use std::cmp::Ordering;

use super::reporter::Reporter;
use crate::Side;
use crate::request::front_end::FrontEnd;
use crate::study::design::conditions::StatedCondition;
use crate::study::design::plan::Plan;
use crate::study::design::sides::{AnySides, Measure, Sides, with_sides};
use crate::study::design::study::Codes;
use crate::study::design::variable::View;
use crate::study::{Solution, Study, Timeline};
use crate::table::quoted;

/// Few are at most one in this many.
const FEW: usize = 10;

/// Among fewer points than this, the sides often keep apart by chance.
const ENOUGH_TO_WARN: usize = 20;

impl Reporter<'_> {
    /// In a binding a hint is a warning, which may stop a loop over many small problems. For those
    /// the cause is only a line of a study's summary.
    pub(super) fn is_cause_a_hint(self, solution: &Solution<'_>) -> bool {
        let points: usize = solution.study.sides.sizes().iter().sum();
        self.front_end == FrontEnd::Command || points >= ENOUGH_TO_WARN
    }

    /// The likely cause, if few points of either side have a partner.
    pub(super) fn why_few_match(self, solution: &Solution<'_>) -> Option<String> {
        let (sizes, rules) = (solution.study.sides.sizes(), solution.study.rules);
        let is_count_given = rules.pairs.is_some() || rules.mean_ratio.is_some();
        let are_few = FEW * solution.pairs().len() <= sizes[Side::S].min(sizes[Side::T]);
        (are_few && !is_count_given && !solution.was_nothing_demanded())
            .then(|| self.mismatch(&solution.study, &solution.plan))?
    }

    /// The same for a study that is infeasible.
    pub(super) fn why_infeasible(self, study: &Study<'_>) -> Option<String> {
        self.mismatch(study, &Plan::of_position(study).ok()?)
    }

    fn mismatch(self, study: &Study<'_>, plan: &Plan<'_>) -> Option<String> {
        if study.sides.sizes().contains(&0) {
            return None;
        }
        let of_position = || {
            let is_limited =
                plan.window.is_some() || study.rules.penalty.is_some() && study.costs.is_none();
            let cause =
                is_limited.then(|| apart(plan.sides(), study.timeline, "the positions"))??;
            let offset = self.offset(study).filter(|_| cause.is_shift && !study.rules.logit);
            Some(cause.text + &offset.unwrap_or_default())
        };
        let of_columns = || {
            let windows = study.conditions.iter().filter_map(|condition| match condition {
                StatedCondition::Window { column, values, .. } => {
                    Some((column, View::Numbers(values.positions.sides(), values.timeline)))
                }
                _ => None,
            });
            let within_radius = study.on.iter().filter(|_| study.radius().is_some());
            let within_radius =
                within_radius.map(|it| (&it.name, it.view(plan.sides(), study.timeline)));
            windows.chain(within_radius).find_map(|(name, view)| {
                let View::Numbers(sides, timeline) = view else { return None };
                Some(apart(sides, timeline, &format!("the values of {}", quoted(name)))?.text)
            })
        };
        study.codes.and_then(lone_strata).or_else(of_position).or_else(of_columns)
    }

    /// The end of a sentence, with the offset that would bring the sides' starts together.
    fn offset(self, study: &Study<'_>) -> Option<String> {
        let (is_negative, size) = with_sides!(study.sides, |sides| {
            let ([s, _], [t, _]) =
                (range(sides.positions(Side::S))?, range(sides.positions(Side::T))?);
            (t < s, sides.in_units(s.distance(t)))
        });
        let offset = format!("{}{size}", if is_negative { "-" } else { "" });
        let setting = self.front_end.setting("offset", &offset);
        Some(format!("; if one side is shifted, {setting} makes both start together"))
    }
}

/// Shows a stratum of each side, if few points lie in strata that have both.
fn lone_strata(Codes { labels, of_points }: Codes<'_>) -> Option<String> {
    let mut has = vec![[false; 2]; labels.len()];
    for side in Side::BOTH {
        of_points[side].iter().for_each(|&code| has[code as usize][side] = true);
    }
    let is_shared = |code: &&u32| has[**code as usize] == [true; 2];
    let are_few = |codes: &[u32]| FEW * codes.iter().filter(is_shared).count() <= codes.len();
    let lone =
        |codes: &[u32]| Some(quoted(&labels[*codes.iter().find(|it| !is_shared(it))? as usize]));
    let (s, t) = (lone(of_points[Side::S])?, lone(of_points[Side::T])?);
    let shared = match has.iter().filter(|&&it| it == [true; 2]).count() {
        0 => "no stratum has".to_owned(),
        count => format!("only {count} of {} strata have", labels.len()),
    };
    of_points.into_iter().any(are_few).then(|| {
        format!("{shared} both sides: {s} is only in S, and {t} only in T; are the labels written alike?")
    })
}

struct Apart {
    text: String,
    /// Whether an offset might mend it.
    is_shift: bool,
}

/// How the two sides' values in one column, which it calls `subject`, keep away from each other.
fn apart(sides: AnySides<'_>, timeline: Option<Timeline>, subject: &str) -> Option<Apart> {
    let (higher, [s, t]) =
        with_sides!(sides, |sides| (higher_side(sides), Side::BOTH.map(|it| median(sides, it))));
    // Times have one unit, and the start of 1970 is no zero.
    if timeline.is_none() {
        let (larger, smaller) =
            if t.abs() > s.abs() { (Side::T, Side::S) } else { (Side::S, Side::T) };
        let digits = (t / s).abs().log10().abs();
        let power = 3.0 * (digits / 3.0).round();
        // A quarter of a digit is a factor of 1.8.
        if power >= 3.0 && (digits - power).abs() < 0.25 {
            let text = format!(
                "{subject} of {larger} are about 10^{power} times those of {smaller}, so the sides may be in different units"
            );
            return Some(Apart { text, is_shift: false });
        }
        if higher.is_some() && (-4.0..=-0.25).contains(&(t / s)) {
            let text = format!(
                "{subject} of S and of T have opposite signs, and their ranges do not meet"
            );
            return Some(Apart { text, is_shift: true });
        }
    }
    let text = match higher? {
        Side::S => format!("the ranges do not meet: {subject} of S all lie above those of T"),
        Side::T => format!("the ranges do not meet: {subject} of T all lie above those of S"),
    };
    Some(Apart { text, is_shift: true })
}

/// The side whose values are all above the other's, if there is one.
fn higher_side<P: Measure>(sides: Sides<'_, P>) -> Option<Side> {
    let ([s_low, s_high], [t_low, t_high]) =
        (range(sides.positions(Side::S))?, range(sides.positions(Side::T))?);
    (s_low > t_high).then_some(Side::S).or((t_low > s_high).then_some(Side::T))
}

fn range<P: Measure>(values: &[P]) -> Option<[P; 2]> {
    Some([values.iter().copied().min_by(order)?, values.iter().copied().max_by(order)?])
}

/// In the user's units. The side must have a point.
fn median<P: Measure>(sides: Sides<'_, P>, side: Side) -> f64 {
    let mut values = sides.positions(side).to_vec();
    let middle = values.len() / 2;
    sides.float(*values.select_nth_unstable_by(middle, order).1)
}

fn order<P: Measure>(a: &P, b: &P) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}
