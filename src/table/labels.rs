//! Types a column of labels. If all are numbers they compare as numbers, as in R and pandas.

use super::error::{Remark, TableError};
use super::label_values::values_of;
use super::message::{Cause, Remedy, quoted};
use super::sheet::Sheet;
use super::spellings::{Spelling, Spellings};
use crate::request::names::without_zero_fraction;
use crate::request::ranking::Ranking;
use crate::request::strata::Categories;

impl Spellings {
    pub fn into_spelled(self) -> Categories {
        Categories::new(self.list.iter().map(|it| it.text.as_str()), self.codes)
    }

    /// A remark tells of spellings that are one value.
    pub fn into_values(
        self,
        column: &str,
        sheets: &[Sheet],
        remarks: &mut Vec<Remark>,
    ) -> Result<Categories, TableError> {
        let values = values_of(column, &self.list, sheets, remarks)?;
        Ok(Categories::new(merged(column, &self.list, values, remarks).into_iter(), self.codes))
    }
}

/// One spelling for each value, in place of each of `cells`.
fn merged<'a>(
    column: &str,
    cells: &'a [Spelling],
    values: Vec<String>,
    remarks: &mut Vec<Remark>,
) -> Vec<&'a str> {
    // The least and the greatest spelling of each value.
    let Ranking { ranks, examples } = Ranking::of(&values);
    let mut spellings = Vec::from_iter(examples.iter().map(|&at| [&*cells[at as usize].text; 2]));
    for (&rank, cell) in ranks.iter().zip(cells.iter().map(|it| it.text.as_str())) {
        let [least, greatest] = &mut spellings[rank as usize];
        (*least, *greatest) = (cell.min(least), cell.max(greatest));
    }
    let several = spellings.iter().filter(|[least, greatest]| least != greatest);
    if several.clone().next().is_none() {
        // The same as below, in an order that suits the cache.
        return cells.iter().map(|it| without_zero_fraction(&it.text)).collect();
    }
    remarks.extend(several.clone().min().map(|two| {
        let ([one, other], column) = (two.map(quoted), quoted(column));
        let more = match several.count() - 1 {
            0 => String::new(),
            more => format!(", and {more} more values have several spellings"),
        };
        let cause = format!("in the column {column}, {one} and {other} are one stratum{more}");
        Remark::general(Cause::from(cause).remedy(Remedy::CompareAsText))
    }));
    ranks.iter().map(|&rank| without_zero_fraction(spellings[rank as usize][0])).collect()
}
