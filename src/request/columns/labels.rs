//! Any column as text, for the rules on sides and strata.

use std::collections::BTreeSet;

use super::doubts::require_no_lookalikes;
use super::rows::{Rows, Sample};
use crate::Side;
use crate::request::options::Options;
use crate::request::sides::SideLabels;
use crate::request::strata::{Categories, NO_LABEL};
use crate::table::TableErrorKind::{BadCovariate, BadSide};
use crate::table::column::Column;
use crate::table::{Cause, TableError, quoted};

/// One column for each side, in the rows of that side's points.
pub(super) fn categories(
    columns: [&Column<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<Categories, TableError> {
    let (labels, mut texts) = (columns.map(Column::labels), Vec::new());
    for side in Side::BOTH {
        columns[side].require_sound(&rows[side], BadCovariate, false)?;
    }
    let codes = Side::BOTH.map(|side| {
        let (labels, codes) = &labels[side];
        // Only the labels that some point has are categories.
        let mut places = vec![NO_LABEL; labels.len()];
        let code = |row| {
            if columns[side].lacks(row) {
                return NO_LABEL;
            }
            let place = &mut places[codes.get(row)];
            if *place == NO_LABEL {
                *place = texts.len() as u32;
                texts.push(labels[codes.get(row)].as_str());
            }
            *place
        };
        rows[side].iter().map(code).collect()
    });
    let categories = Categories::new(texts.into_iter(), codes);
    require_no_lookalikes(&categories, columns, rows, options).map(|()| categories)
}

/// The same for columns in which two points are to agree or to differ.
pub(super) fn keys(
    columns @ [s, t]: [&Column<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<Categories, TableError> {
    let has_numbers = |it: &Column<'_>| it.times.is_none() && !it.has_labels();
    if has_numbers(s) != has_numbers(t) && rows.iter().all(|rows| rows.len() > 0) {
        return Err(format!("of {} and {}, only one holds numbers", s.title(), t.title()).into());
    }
    categories(columns, rows, options)
}

impl Column<'_> {
    /// Parts the `kept` rows, which all have a label.
    pub(in crate::request) fn split(
        &self,
        kept: &Rows,
        options: &Options,
    ) -> Result<Sample, TableError> {
        let (texts, codes) = self.labels();
        let split = || {
            let (mut labels, mut rows) =
                (SideLabels::new(options.s_value.as_deref()), [Vec::new(), Vec::new()]);
            // The rule is asked once about each text, in the order of the rows.
            let mut sides = vec![None; texts.len()];
            for row in kept.iter() {
                let code = codes.get(row);
                let side = match sides[code] {
                    Some(side) => side,
                    None => *sides[code]
                        .insert(labels.side(&texts[code]).map_err(|it| (Some(row), it))?),
                };
                rows[side].push(row as u32);
            }
            let mut side_of =
                |row| (!self.lacks(row)).then(|| labels.peek(&texts[codes.get(row)]))?;
            let skipped = kept.others(self.len()).map(|row| (row as u32, side_of(row))).collect();
            labels.require_s_value_used().map_err(|it| (None, it))?;
            Ok(Sample { rows: rows.map(Rows::Only), skipped, cases: None })
        };
        split().map_err(|(row, cause): (Option<usize>, Cause)| match row {
            Some(row) if self.origin.is_file() => {
                self.origin.refuse_row(&self.name, row, BadSide, cause)
            }
            None if self.origin.is_file() => TableError::in_memory(None, BadSide, cause),
            _ => {
                let sorted = BTreeSet::from_iter(&*texts);
                let shown = Vec::from_iter(sorted.iter().take(4).map(|it| quoted(it))).join(", ");
                let more = if sorted.len() > 4 { ", ..." } else { "" };
                let count = if sorted.len() > 2 { " a treatment has two values, and" } else { "" };
                TableError::in_memory(
                    None,
                    BadSide,
                    cause.after(&format!("{} has {shown}{more};{count}", self.title())),
                )
            }
        })
    }
}
