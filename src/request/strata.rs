//! Groups points by their values in the `by` columns, in the same order as the command does.

use std::collections::BTreeMap;

use super::column::{Cells, Column};
use super::input::Input;
use super::labels::Labelled;
use super::refusal::Refusal;
use super::rows::Rows;
use crate::Side;

#[derive(Debug)]
pub(super) struct Strata {
    /// Such as `sex=F, site=2`.
    pub labels: Vec<String>,
    pub codes: [Vec<u32>; 2],
}

impl Strata {
    /// `None` if there is no such column.
    pub fn new(input: &Input<'_>, rows: &[Rows; 2]) -> Result<Option<Strata>, Refusal> {
        let [of_s, of_t] = Side::BOTH.map(|side| &input.frame(side).by);
        if of_s.len() != of_t.len() {
            return Err(Refusal::new("both sides need as many columns of strata".to_owned()));
        }
        if of_s.is_empty() {
            return Ok(None);
        }
        let codes = rows.each_ref().map(|rows| vec![0; rows.len()]);
        let mut strata = Strata { labels: vec![String::new()], codes };
        for (s, t) in of_s.iter().zip(of_t) {
            let [is_s_text, is_t_text] = [s, t].map(|it| matches!(it.cells, Cells::Labels(..)));
            if is_s_text != is_t_text && rows.iter().all(|rows| rows.len() > 0) {
                let [s, t] = [s, t].map(Column::title);
                return Err(Refusal::new(format!("of {s} and {t}, only one holds numbers")));
            }
            let columns = if let Input::Apart(_) = input { &[s, t][..] } else { &[s] };
            strata.split(&s.name, &Labelled::of(columns), rows);
        }
        Ok(Some(strata))
    }

    /// Cuts each stratum by one more column.
    fn split(&mut self, name: &str, values: &Labelled, rows: &[Rows; 2]) {
        let keys = Side::BOTH.map(|side| {
            let of_rows = &values.codes[(side as usize).min(values.codes.len() - 1)];
            let value =
                |row: usize| of_rows[row].expect("a row with a missing stratum has no point");
            Vec::from_iter(self.codes[side].iter().copied().zip(rows[side].iter().map(value)))
        });
        let mut codes = BTreeMap::new();
        keys.iter().flatten().for_each(|&key| _ = codes.insert(key, 0));
        (0..).zip(codes.values_mut()).for_each(|(number, code)| *code = number);

        let label = |&(stratum, value): &(u32, u32)| {
            let (earlier, value) = (&self.labels[stratum as usize], &values.labels[value as usize]);
            format!("{earlier}{}{name}={value}", if earlier.is_empty() { "" } else { ", " })
        };
        self.labels = codes.keys().map(label).collect();
        self.codes = keys.map(|keys| keys.iter().map(|key| codes[key]).collect());
    }
}
