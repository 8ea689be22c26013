//! Groups points by their values in the `by` columns.

use foldhash::HashMap;

use super::error::Remark;
use super::message::{Cause, Remedy, quoted};
use super::names::Names;
use super::number::{as_number, one_spelling, without_zero_fraction};
use super::schema::Schema;
use super::sheet::Sheet;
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

/// The strata of the rows so far, as they are spelled. Each side's are kept apart, since two files
/// may differ in their decimal marks.
#[derive(Default)]
pub(super) struct StrataSeen {
    numbers: [HashMap<String, u32>; 2],
    /// Each point's key, numbered in order of appearance on its side.
    of_points: [Vec<u32>; 2],
}

/// Appends the one text that stands for a row's values.
pub(super) fn push_key<'a>(values: impl Iterator<Item = &'a str>, keys: &mut Names) {
    keys.push_with(|key| {
        for value in values {
            key.push_str(&composed(value));
            key.push(SEPARATOR);
        }
    });
}

impl StrataSeen {
    pub fn push(&mut self, side: Side, key: &str) {
        let numbers = &mut self.numbers[side];
        let next = numbers.len() as u32;
        let number = match numbers.get(key) {
            Some(&number) => number,
            None => *numbers.entry(key.to_owned()).or_insert(next),
        };
        self.of_points[side].push(number);
    }

    /// Merges the spellings of each value, and numbers the strata in order of their text, so that
    /// the order of the rows plays no part.
    pub fn finish(self, schema: &Schema, sheets: &[Sheet], remarks: &mut Vec<Remark>) -> Strata {
        let of_side =
            |side: Side| self.numbers[side].iter().map(move |(key, &number)| (side, number, key));
        let seen: Vec<_> = Side::BOTH.into_iter().flat_map(of_side).collect();
        let mut keys = vec![String::new(); seen.len()];
        for (column, name) in schema.strata().enumerate() {
            let spelled = seen.iter().map(|&(side, _, key)| {
                (
                    (side as usize).min(sheets.len() - 1),
                    key.split(SEPARATOR).nth(column).unwrap_or_default(),
                )
            });
            let spelled: Vec<_> = spelled.collect();
            let values = match schema.compares_as_text {
                true => spelled.iter().map(|&(_, cell)| cell).collect(),
                false => merged(name, &spelled, sheets, remarks),
            };
            keys.iter_mut()
                .zip(values)
                .for_each(|(key, value)| *key += &format!("{value}{SEPARATOR}"));
        }

        let mut sorted: Vec<&String> = keys.iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        let mut code_of_number = self.numbers.each_ref().map(|numbers| vec![0; numbers.len()]);
        for (&(side, number, _), key) in seen.iter().zip(&keys) {
            code_of_number[side][number as usize] =
                sorted.partition_point(|&other| other < key) as u32;
        }
        let mut codes = self.of_points;
        for side in Side::BOTH {
            codes[side]
                .iter_mut()
                .for_each(|number| *number = code_of_number[side][*number as usize]);
        }
        let labels: Vec<String> = sorted.iter().map(|key| label(schema, key)).collect();
        remarks.extend(lookalikes(&labels));
        Strata { labels, codes }
    }
}

/// One spelling for each of a column's cells, which come with their sheets' numbers. If all are
/// numbers they compare as numbers, as in R and pandas.
fn merged<'a>(
    column: &str,
    cells: &[(usize, &'a str)],
    sheets: &[Sheet],
    remarks: &mut Vec<Remark>,
) -> Vec<&'a str> {
    let mark_of = |(nth, sheet): (usize, &Sheet)| {
        let (mark, its_own) =
            (sheet.dialect.notation.mark(), cells.iter().filter(move |it| it.0 == nth));
        let suits =
            |&mark: &_| its_own.clone().all(|(_, cell)| as_number(cell, Some(mark)).is_some());
        [mark, mark.other()].into_iter().find(suits)
    };
    let marks: Option<Vec<_>> = sheets.iter().enumerate().map(mark_of).collect();
    let value = |&(sheet, cell): &(usize, &str)| {
        let number = marks.as_ref().and_then(|marks| as_number(cell, Some(marks[sheet])));
        number.map_or_else(|| without_zero_fraction(cell).to_owned(), |plain| one_spelling(&plain))
    };
    let values: Vec<String> = cells.iter().map(value).collect();

    // The least and the greatest spelling of each value.
    let mut spellings = HashMap::<&str, [&str; 2]>::default();
    for (value, &(_, cell)) in values.iter().zip(cells) {
        let [least, greatest] = spellings.entry(value).or_insert([cell; 2]);
        (*least, *greatest) = (cell.min(least), cell.max(greatest));
    }
    let several = spellings.values().filter(|[least, greatest]| least != greatest);
    remarks.extend(several.clone().min().map(|two| {
        let ([one, other], column) = (two.map(quoted), quoted(column));
        let more = match several.count() - 1 {
            0 => String::new(),
            more => format!(", and {more} more values have several spellings"),
        };
        let cause = format!("in the column {column}, {one} and {other} are one stratum{more}");
        Remark::general(Cause::from(cause).remedy(Remedy::CompareAsText))
    }));
    values.iter().map(|value| without_zero_fraction(spellings[value.as_str()][0])).collect()
}

/// A remark on two strata that may be one, typed in two ways.
fn lookalikes(labels: &[String]) -> Option<Remark> {
    let mut seen = HashMap::default();
    labels.iter().find_map(|label| {
        let [first, second] =
            [seen.insert(label.to_lowercase(), label)?, label].map(|label| quoted(label));
        Some(Remark::general(format!(
            "the strata {first} and {second} differ only in letter case, and are kept apart"
        )))
    })
}

fn label(schema: &Schema, key: &str) -> String {
    let values = schema.strata().zip(key.split(SEPARATOR));
    values.map(|(column, value)| format!("{column}={value}")).collect::<Vec<_>>().join(", ")
}
