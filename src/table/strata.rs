//! Groups points by their values in the `by` columns.

use foldhash::HashMap;

use super::error::quoted;
use super::sides::without_zero_fraction;
use super::text::composed;
use super::{Positions, SideColumns, Stratum};
use crate::Side;

/// Joins the values of a key. No text holds it.
const SEPARATOR: char = '\0';

#[derive(Default)]
pub(super) struct Strata {
    numbers: HashMap<String, u32>,
    /// Each point's stratum, numbered in order of appearance.
    of_points: [Vec<u32>; 2],
    key: String,
}

impl Strata {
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
        self.of_points[side as usize].push(number);
    }

    /// Reorders the points so that each stratum is one range, and the strata are sorted by value.
    pub fn arrange(
        self,
        by: &[String],
        sides: &mut [SideColumns; 2],
        positions: &mut Positions,
    ) -> Vec<Stratum> {
        if by.is_empty() {
            let points = sides.each_ref().map(|side| 0..side.rows.len());
            return vec![Stratum { label: String::new(), points }];
        }
        let mut keys: Vec<(String, u32)> = self.numbers.into_iter().collect();
        keys.sort_unstable();
        let mut strata: Vec<Stratum> = keys
            .iter()
            .map(|(key, _)| Stratum { label: label(by, key), points: [0..0, 0..0] })
            .collect();

        for (side, numbers) in self.of_points.iter().enumerate() {
            let mut next_free = vec![0; keys.len()];
            for &number in numbers {
                next_free[number as usize] += 1;
            }
            let mut end = 0;
            for (stratum, &(_, number)) in strata.iter_mut().zip(&keys) {
                let start = end;
                end += std::mem::replace(&mut next_free[number as usize], start);
                stratum.points[side] = start..end;
            }
            let mut order = vec![0; numbers.len()];
            for (point, &number) in (0..).zip(numbers) {
                order[next_free[number as usize]] = point;
                next_free[number as usize] += 1;
            }

            let SideColumns { rows, demands, capacities, .. } = &mut sides[side];
            [rows, demands, capacities].into_iter().for_each(|column| reorder(column, &order));
            match positions {
                Positions::Exact { values, .. } => reorder(&mut values[side], &order),
                Positions::Float(values) => reorder(&mut values[side], &order),
            }
        }
        strata
    }
}

/// A remark on two strata that may be one, typed in two ways.
pub(super) fn lookalikes(strata: &[Stratum]) -> Option<String> {
    let mut seen = HashMap::default();
    strata.iter().find_map(|Stratum { label, .. }| {
        let [first, second] =
            [seen.insert(label.to_lowercase(), label)?, label].map(|label| quoted(label));
        Some(format!(
            "the strata {first} and {second} differ only in letter case, and are kept apart"
        ))
    })
}

fn label(by: &[String], key: &str) -> String {
    let values = by.iter().zip(key.split(SEPARATOR));
    values.map(|(column, value)| format!("{column}={value}")).collect::<Vec<_>>().join(", ")
}

/// An empty column stands for a default, and stays empty.
fn reorder<T: Copy>(column: &mut Vec<T>, order: &[u32]) {
    if !column.is_empty() {
        *column = order.iter().map(|&point| column[point as usize]).collect();
    }
}
