//! Groups points by their values in the `by` columns.

use foldhash::HashMap;

use super::error::Remark;
use super::message::quoted;
use super::number::without_zero_fraction;
use super::text::composed;
use crate::Side;

/// Joins the values of a key. No text holds it.
const SEPARATOR: char = '\0';

/// The sets of points that agree in every `by` column.
pub(super) struct Strata {
    /// Such as `sex=F, site=2`, in order of their values.
    pub labels: Vec<String>,
    /// Each point's place in `labels`.
    pub codes: [Vec<u32>; 2],
}

/// The strata of the rows so far.
#[derive(Default)]
pub(super) struct StrataSeen {
    numbers: HashMap<String, u32>,
    /// Each point's stratum, numbered in order of appearance.
    of_points: [Vec<u32>; 2],
    key: String,
}

impl StrataSeen {
    pub fn push<'a>(&mut self, side: Side, values: impl Iterator<Item = &'a str>) {
        self.key.clear();
        for value in values {
            self.key.push_str(&composed(without_zero_fraction(value)));
            self.key.push(SEPARATOR);
        }
        let next = self.numbers.len() as u32;
        let number = match self.numbers.get(&self.key) {
            Some(&number) => number,
            None => *self.numbers.entry(self.key.clone()).or_insert(next),
        };
        self.of_points[side].push(number);
    }

    /// Renumbers the strata in order of their values, so that the order of the rows plays no part.
    pub fn finish(self, by: &[String]) -> Strata {
        let mut keys: Vec<(String, u32)> = self.numbers.into_iter().collect();
        keys.sort_unstable();
        let mut code_of_number = vec![0; keys.len()];
        for (code, &(_, number)) in (0..).zip(&keys) {
            code_of_number[number as usize] = code;
        }
        let mut codes = self.of_points;
        codes.iter_mut().flatten().for_each(|number| *number = code_of_number[*number as usize]);
        Strata { labels: keys.iter().map(|(key, _)| label(by, key)).collect(), codes }
    }
}

impl Strata {
    /// A remark on two strata that may be one, typed in two ways.
    pub fn lookalikes(&self) -> Option<Remark> {
        let mut seen = HashMap::default();
        self.labels.iter().find_map(|label| {
            let [first, second] =
                [seen.insert(label.to_lowercase(), label)?, label].map(|label| quoted(label));
            Some(Remark::general(format!(
                "the strata {first} and {second} differ only in letter case, and are kept apart"
            )))
        })
    }
}

fn label(by: &[String], key: &str) -> String {
    let values = by.iter().zip(key.split(SEPARATOR));
    values.map(|(column, value)| format!("{column}={value}")).collect::<Vec<_>>().join(", ")
}
