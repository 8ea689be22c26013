//! Which side a label stands for.

use super::front_end::FrontEnd;
use super::names::{composed, quoted, tidy, without_zero_fraction};
use crate::Side;

/// The label of S, then of T, in their normal form.
const LABELS: [[&str; 2]; 7] = [
    ["s", "t"],
    ["1", "0"],
    ["true", "false"],
    ["yes", "no"],
    ["treated", "control"],
    ["treatment", "control"],
    ["case", "control"],
];
/// Those that a message suggests.
const USUAL: &str = "S/T, 1/0, true/false, yes/no or treated/control";

fn normal_form(label: &str) -> String {
    let label = tidy(label);
    match label.replace(',', ".").parse::<f64>() {
        Ok(0.0) => "0".to_owned(),
        Ok(1.0) => "1".to_owned(),
        _ => composed(without_zero_fraction(label)).to_lowercase(),
    }
}

/// Why labels are refused: a sentence that is whole with or without the advice in its middle.
pub(crate) struct SideFault {
    pub opening: String,
    pub advice: Option<LabelAdvice>,
    pub closing: String,
}

/// How the option `s_value` bears on a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LabelAdvice {
    NameIt,
    /// The label that was just quoted is the user's, and may be mistyped.
    CheckIt,
}

impl LabelAdvice {
    pub fn worded(self, front_end: FrontEnd) -> String {
        let option = front_end.keyword("s_value");
        match self {
            LabelAdvice::NameIt => format!(", or name the label of S with {option}"),
            LabelAdvice::CheckIt => format!(" from {option}"),
        }
    }
}

#[derive(Clone, PartialEq)]
struct Label {
    /// As it was last written, so that most cells need only a comparison.
    spelling: String,
    normal: String,
}

/// The two labels of a side column, learned as they appear.
#[derive(Clone, PartialEq)]
pub(crate) struct SideLabels {
    s_value: Option<String>,
    seen: [Option<Label>; 2],
    was_s_skipped: bool,
}

impl SideLabels {
    pub fn new(s_value: Option<&str>) -> SideLabels {
        SideLabels { s_value: s_value.map(normal_form), seen: [None, None], was_s_skipped: false }
    }

    #[inline(always)]
    pub fn side(&mut self, cell: &str) -> Result<Side, SideFault> {
        // Labels are too short to be worth a call to compare them.
        let is_same = |Label { spelling, .. }: &Label| {
            spelling.len() == cell.len() && spelling.bytes().zip(cell.bytes()).all(|(a, b)| a == b)
        };
        match &self.seen {
            [Some(label), _] if is_same(label) => Ok(Side::S),
            [_, Some(label)] if is_same(label) => Ok(Side::T),
            _ => self.learn(cell),
        }
    }

    fn learn(&mut self, cell: &str) -> Result<Side, SideFault> {
        let normal = normal_form(cell);
        let side = self.side_of(&normal).ok_or_else(|| self.refusal(cell))?;
        self.seen[side] = Some(Label { spelling: cell.to_owned(), normal });
        Ok(side)
    }

    /// The side of a row that is left out, whose label must teach nothing and fail nothing.
    pub fn peek(&mut self, cell: &str) -> Option<Side> {
        let side = self.side_of(&normal_form(cell));
        self.was_s_skipped |= side == Some(Side::S);
        side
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

    fn refusal(&self, cell: &str) -> SideFault {
        let cell = quoted(cell);
        let seen =
            self.seen.each_ref().map(|label| label.as_ref().map(|label| quoted(&label.spelling)));
        let third =
            |first, second| format!("{cell} is a third side label, after {first} and {second}");
        let (opening, advice) = match (&self.s_value, seen) {
            (_, [Some(s), Some(t)]) => (third(s, t), None),
            (Some(s_value), [_, Some(t)]) => {
                (third(t, quoted(s_value)), Some(LabelAdvice::CheckIt))
            }
            (_, [s, t]) => {
                let beside = s.or(t).map(|seen| format!(" beside {seen}")).unwrap_or_default();
                (
                    format!("{cell} is no known side label{beside}: use {USUAL}"),
                    Some(LabelAdvice::NameIt),
                )
            }
        };
        SideFault { opening, advice, closing: String::new() }
    }

    /// The label of T, as it was last written.
    pub fn label_of_t(&self) -> Option<String> {
        self.seen[Side::T].as_ref().map(|label| label.spelling.clone())
    }

    /// For the end of the column. A mistyped label of S must not put every point in T.
    pub fn require_s_value_used(&self) -> Result<(), SideFault> {
        match (&self.s_value, &self.seen) {
            (Some(s_value), [None, Some(t)]) if !self.was_s_skipped => Err(SideFault {
                opening: format!("no row has {}", quoted(s_value)),
                advice: Some(LabelAdvice::CheckIt),
                closing: format!("; all have {}", quoted(&t.spelling)),
            }),
            _ => Ok(()),
        }
    }
}
