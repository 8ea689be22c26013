//! Which side a label stands for.

use crate::Side;
use crate::table::cell::{composed, tidy};
use crate::table::{Cause, quoted};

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

const CHECK_IT: &str = "check `s_value`";

/// pandas writes the whole numbers of a column with a missing value as 1.0 and 0.0.
fn without_zero_fraction(cell: &str) -> &str {
    match cell.split_once(['.', ',']) {
        // Three zeros may be grouped thousands.
        Some((whole, "0" | "00")) if whole.parse::<i64>().is_ok() => whole,
        _ => cell,
    }
}

fn normal_form(label: &str) -> String {
    let label = tidy(label);
    match label.replace(',', ".").parse::<f64>() {
        Ok(0.0) => "0".to_owned(),
        Ok(1.0) => "1".to_owned(),
        _ => composed(without_zero_fraction(label)).to_lowercase(),
    }
}

struct Label {
    /// As it was last written.
    spelling: String,
    normal: String,
}

/// The two labels of a side column, learned as they appear.
pub(crate) struct SideLabels {
    s_value: Option<String>,
    seen: [Option<Label>; 2],
    was_s_skipped: bool,
}

impl SideLabels {
    pub fn new(s_value: Option<&str>) -> SideLabels {
        SideLabels { s_value: s_value.map(normal_form), seen: [None, None], was_s_skipped: false }
    }

    pub fn side(&mut self, cell: &str) -> Result<Side, Cause> {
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

    fn refusal(&self, cell: &str) -> Cause {
        let cell = quoted(cell);
        let seen =
            self.seen.each_ref().map(|label| label.as_ref().map(|label| quoted(&label.spelling)));
        let third =
            |first, second| format!("{cell} is a third side label, after {first} and {second}");
        match (&self.s_value, seen) {
            (_, [Some(s), Some(t)]) => third(s, t).into(),
            (Some(s_value), [_, Some(t)]) => Cause::new(third(t, quoted(s_value)), CHECK_IT),
            (_, [s, t]) => {
                let beside = s.or(t).map(|seen| format!(" beside {seen}")).unwrap_or_default();
                Cause::new(
                    format!("{cell} is no known side label{beside}: use {USUAL}"),
                    "or name the label of S with `s_value`",
                )
            }
        }
    }

    /// For the end of the column. A mistyped label of S must not put every point in T.
    pub fn require_s_value_used(&self) -> Result<(), Cause> {
        match (&self.s_value, &self.seen) {
            (Some(s_value), [None, Some(t)]) if !self.was_s_skipped => Err(Cause::new(
                format!("no row has {}, and all have {}", quoted(s_value), quoted(&t.spelling)),
                CHECK_IT,
            )),
            _ => Ok(()),
        }
    }
}
