//! Any column as text, for the rules on sides and strata.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::column::{Cells, Column, Rows, Sample};
use super::refusal::Refusal;
use crate::Side;
use crate::request::names::quoted;
use crate::request::options::Options;
use crate::request::sides::{LabelAdvice, SideFault, SideLabels};
use crate::request::strata::{Categories, NO_LABEL};
use crate::study::calendar::{DAY, SECOND, time_text};
use crate::study::distance::shortest;
use crate::study::{Distance, Timeline};

/// One column for each side, in the rows of that side's points.
pub(super) fn categories(columns: [&Column<'_>; 2], rows: &[Rows; 2]) -> Categories {
    let mut texts = Vec::new();
    let codes = Side::BOTH.map(|side| columns[side].code(&rows[side], &mut texts));
    Categories::new(texts.iter().map(String::as_str), codes)
}

impl Column<'_> {
    /// Adds the distinct texts of some rows to `texts`, and returns each row's place there.
    fn code(&self, rows: &Rows, texts: &mut Vec<String>) -> Vec<u32> {
        let mut known = HashMap::default();
        let code = |row: usize| {
            let key = match self.cells {
                _ if self.lacks(row) => return NO_LABEL,
                Cells::Integers(cells) | Cells::Decimals(cells, _) => cells[row].cast_unsigned(),
                Cells::Floats(cells) => cells[row].to_bits(),
                Cells::Labels(_, codes) => codes[row] as u64,
            };
            *known.entry(key).or_insert_with(|| {
                texts.push(self.text(row));
                texts.len() as u32 - 1
            })
        };
        rows.iter().map(code).collect()
    }

    /// A value has one text whatever its type or unit, so that 1 in one frame meets 1.0 in another.
    fn text(&self, row: usize) -> String {
        let unit = |timeline| if timeline == Timeline::Dates { DAY } else { SECOND };
        match (&self.cells, self.times) {
            (Cells::Labels(labels, codes), _) => labels[codes[row] as usize].clone(),
            (Cells::Integers(cells), Some((timeline, exponent @ -9..=0))) => {
                let tick = unit(timeline) / 10_i128.pow(exponent.unsigned_abs().into());
                time_text(timeline, i128::from(cells[row]) * tick)
            }
            // A double holds a time to the microsecond at best.
            (Cells::Floats(cells), Some((timeline, _))) if cells[row].abs() < 1e15 => {
                let microseconds = (cells[row] * (unit(timeline) / 1000) as f64).round();
                time_text(timeline, 1000 * microseconds as i128)
            }
            (Cells::Integers(cells), _) => cells[row].to_string(),
            (&Cells::Decimals(cells, exponent), _) => decimal_text(cells[row], exponent),
            // Adding 0 drops the sign of a zero.
            (Cells::Floats(cells), _) => shortest(cells[row] + 0.0),
        }
    }

    /// Each row's side, unless that is missing. If neither an option nor the labels say which is S,
    /// a factor's `second_level` is.
    pub fn sides(
        &self,
        options: &Options,
        second_level: Option<&str>,
    ) -> Result<Vec<Option<Side>>, Refusal> {
        let present =
            Rows::Only((0..self.len() as u32).filter(|&row| !self.lacks(row as usize)).collect());
        let mut sides = vec![None; self.len()];
        let split = self.split(&present, options, second_level, &mut Vec::new())?;
        for (side, rows) in Side::BOTH.into_iter().zip(split.rows) {
            rows.iter().for_each(|row| sides[row] = Some(side));
        }
        Ok(sides)
    }

    /// As [`sides`](Self::sides), but it parts the `kept` rows, which all have a label, and
    /// tells of a guess in a note.
    pub(super) fn split(
        &self,
        kept: &Rows,
        options: &Options,
        second_level: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Result<Sample, Refusal> {
        let mut texts = Vec::new();
        let codes = self.code(&Rows::All(self.len()), &mut texts);
        let split_by = |s_value: Option<&str>| {
            let (mut labels, mut rows) = (SideLabels::new(s_value), [Vec::new(), Vec::new()]);
            // The rule is asked once about each text, in the order of the rows.
            let mut sides = vec![None; texts.len()];
            for row in kept.iter() {
                let code = codes[row] as usize;
                let side = sides[code].map_or_else(|| labels.side(&texts[code]), Ok)?;
                sides[code] = Some(side);
                rows[side].push(row as u32);
            }
            for (text, side) in texts.iter().zip(&mut sides) {
                *side = side.or_else(|| labels.peek(text));
            }
            labels.require_s_value_used()?;
            let side_of = |row: usize| sides.get(codes[row] as usize).copied().flatten();
            let skipped = kept.others(self.len()).map(side_of).collect();
            Ok(Sample { rows: rows.map(Rows::Only), skipped, label_of_t: labels.label_of_t() })
        };
        let split = match (split_by(options.s_value.as_deref()), second_level) {
            (Err(SideFault { advice: Some(LabelAdvice::NameIt), .. }), Some(level)) => {
                let (title, option) = (self.title(), options.front_end.keyword("s_value"));
                notes.push(format!(
                    "the treated are {level:?}, the second level of {title}; {option} names them"
                ));
                split_by(Some(level))
            }
            (split, _) => split,
        };
        split.map_err(|SideFault { opening, advice, closing }| {
            let sorted = BTreeSet::from_iter(&texts);
            let shown = Vec::from_iter(sorted.iter().take(4).map(|it| quoted(it))).join(", ");
            let more = if sorted.len() > 4 { ", ..." } else { "" };
            let count = if sorted.len() > 2 { "a treatment has two values, and " } else { "" };
            let advice = advice.map(|it| it.worded(options.front_end)).unwrap_or_default();
            format!("{} has {shown}{more}; {count}{opening}{advice}{closing}", self.title()).into()
        })
    }
}

/// Every digit, unless the float that prints as this number has a text with an exponent.
fn decimal_text(steps: i64, exponent: i16) -> String {
    let size = Distance::Decimal { digits: steps.unsigned_abs().into(), exponent };
    let exact = format!("{}{size}", if steps < 0 { "-" } else { "" });
    let float = exact.parse().ok().filter(|float: &f64| float.fract() != 0.0);
    float.filter(|float| float.to_string() == exact).map_or(exact, shortest)
}
