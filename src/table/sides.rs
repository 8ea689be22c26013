//! Which side a label stands for.

use super::message::{Cause, Remedy, quoted};
use super::number::without_zero_fraction;
use super::text::{Missing, composed, tidy};
use crate::Side;
use crate::request::usual_labels::{LABELS, USUAL};

fn normal_form(label: &str) -> String {
    let number = label.replace(',', ".").parse::<f64>();
    match number {
        Ok(0.0) => "0".to_owned(),
        Ok(1.0) => "1".to_owned(),
        _ => composed(without_zero_fraction(label)).to_lowercase(),
    }
}

struct Label {
    /// As it was last written, so that most cells need only a comparison.
    spelling: String,
    normal: String,
}

/// The two labels of a side column, learned as they appear.
pub(super) struct SideLabels {
    s_value: Option<String>,
    seen: [Option<Label>; 2],
}

impl SideLabels {
    pub fn new(s_value: Option<&str>) -> SideLabels {
        SideLabels { s_value: s_value.map(|label| normal_form(tidy(label))), seen: [None, None] }
    }

    #[inline]
    pub fn side(&mut self, cell: &str) -> Result<Side, Cause> {
        // Labels are too short to be worth a call to compare them.
        let is_same = |label: &Label| label.spelling.bytes().eq(cell.bytes());
        let has = |side: &Side| self.seen[*side].as_ref().is_some_and(is_same);
        Side::BOTH.into_iter().find(has).map_or_else(|| self.learn(cell), Ok)
    }

    fn learn(&mut self, cell: &str) -> Result<Side, Cause> {
        let normal = normal_form(cell);
        let side = self.side_of(&normal).ok_or_else(|| self.refusal(cell))?;
        self.seen[side] = Some(Label { spelling: cell.to_owned(), normal });
        Ok(side)
    }

    /// The side of a row that is left out, whose label must teach nothing and fail nothing.
    pub fn peek(&self, cell: &str) -> Option<Side> {
        self.side_of(&normal_form(cell)).filter(|_| !Missing::Usual.has(cell))
    }

    fn side_of(&self, normal: &str) -> Option<Side> {
        let fits = |side: Side, label: &str| {
            self.seen[side].as_ref().is_none_or(|seen| seen.normal == label)
        };
        if let Some(s_value) = &self.s_value {
            let side = if normal == s_value { Side::S } else { Side::T };
            return fits(side, normal).then_some(side);
        }
        let mut possible = LABELS.iter().filter(|[s, t]| fits(Side::S, s) && fits(Side::T, t));
        possible.find_map(|labels| Side::BOTH.into_iter().find(|&side| labels[side] == normal))
    }

    fn refusal(&self, cell: &str) -> Cause {
        let cell = quoted(cell);
        let seen =
            self.seen.each_ref().map(|label| label.as_ref().map(|label| quoted(&label.spelling)));
        let third = |first: &str, second: &str| {
            Cause::from(format!("{cell} is a third side label, after {first} and {second}"))
        };
        match (&self.s_value, seen) {
            (_, [Some(s), Some(t)]) => third(&s, &t),
            (Some(s_value), [_, Some(t)]) => {
                third(&t, &quoted(s_value)).remedy(Remedy::CheckLabelOfS)
            }
            (_, [s, t]) => {
                let beside = s.or(t).map(|seen| format!(" beside {seen}")).unwrap_or_default();
                Cause::from(format!("{cell} is no known side label{beside}: use {USUAL}"))
                    .remedy(Remedy::NameLabelOfS)
            }
        }
    }

    /// A mistyped label of S must not put every point in T.
    pub fn unused_s_value(&self) -> Option<Cause> {
        let (Some(s_value), [None, Some(t)]) = (&self.s_value, &self.seen) else { return None };
        let cause = Cause::from(format!("no row has {}", quoted(s_value)));
        Some(
            cause.remedy(Remedy::CheckLabelOfS).then(format!("; all have {}", quoted(&t.spelling))),
        )
    }
}
