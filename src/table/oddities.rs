//! Rows that can be read, but may not be what they seem.

use super::error::Remark;
use super::fields::Fields;
use super::message::{Place, quoted};
use super::number::Values;
use super::sheet::Sheet;
use super::text::{Batch, Row};
use crate::Side;

/// The first of each kind in some rows.
#[derive(Default)]
pub(super) struct Oddities {
    swallowed_rows: Option<Place>,
    totals: Option<(Place, String)>,
    /// That of the last point, which may be the sum of the others.
    pub last_position: Option<(Side, Place)>,
}

impl Oddities {
    /// Two stray quotes in one column make a valid cell of all that lies between them.
    #[inline]
    pub fn see_row(&mut self, sheet: &Sheet, row: &Row<'_, '_>) {
        if row.spans_lines && self.swallowed_rows.is_none() {
            let (delimiter, width) = (sheet.dialect.layout.syntax.delimiter, sheet.header().len());
            let is_rows =
                |cell: &str| cell.contains(['\n', '\r']) && delimiter.count_in(cell) + 1 >= width;
            self.swallowed_rows = row.cells().position(is_rows).map(|column| row.place(column));
        }
    }

    pub fn see_batch(&mut self, fields: &Fields, batch: &Batch<'_, '_>, is_skipped: &[bool]) {
        let mut columns = vec![0, 1];
        columns.extend(fields.id.filter(|&column| column > 1));
        let first_in = |column: usize| {
            let mut cells = batch.column(column).zip(is_skipped);
            Some((cells.position(|(cell, &is_skipped)| says_total(cell) && !is_skipped)?, column))
        };
        if self.totals.is_none() {
            let first =
                columns.into_iter().filter(|&it| it < batch.width()).filter_map(first_in).min();
            self.totals = first
                .map(|(row, column)| (batch.place(row, column), quoted(batch.cell(row, column))));
        }
    }

    /// Takes in those of some later rows.
    pub fn append(&mut self, later: Oddities) {
        self.swallowed_rows = self.swallowed_rows.or(later.swallowed_rows);
        self.totals = self.totals.take().or(later.totals);
        self.last_position = later.last_position.or(self.last_position);
    }

    /// The sheet has each side's `values` from the index `first` on.
    pub fn remarks(
        self,
        values: &Values,
        first: [usize; 2],
        sheet: &Sheet,
    ) -> impl Iterator<Item = Remark> {
        let swallowed = self.swallowed_rows.map(|place| {
            (
                place,
                "this quoted cell has several lines that look like rows; is a quote astray?"
                    .to_owned(),
            )
        });
        let sum = self.last_position.filter(|&(side, _)| is_sum_of_others(values, first, side));
        let sum =
            sum.map(|(_, place)| (place, "the last position is the sum of the others".to_owned()));
        let labelled = self.totals.map(|(place, word)| (place, format!("the row says {word}")));
        let totals = labelled.or(sum).map(|(place, sign)| {
            (place, format!("{sign}, so it may be a row of totals, but it is read as a point"))
        });
        swallowed.into_iter().chain(totals).map(|(place, cause)| sheet.locate(place).remark(cause))
    }
}

/// Whether the last value of one side is the sum of the others, from the indices `first` on.
fn is_sum_of_others(values: &Values, first: [usize; 2], side: Side) -> bool {
    let mut others = Side::BOTH.map(|side| first[side]..values.len(side));
    others[side].end -= 1;
    let last = values.sum(side, others[side].end..values.len(side));
    let sum: f64 = Side::BOTH.map(|side| values.sum(side, others[side].clone())).iter().sum();
    // Among a few small numbers, that is often chance.
    others[Side::S].len() + others[Side::T].len() >= 4
        && last != 0.0
        && (sum - last).abs() <= 1e-12 * last.abs()
}

#[inline]
fn says_total(cell: &str) -> bool {
    // Most ids and numbers fail at once.
    cell.as_bytes().get(2).is_some_and(u8::is_ascii_alphabetic) && has_word_for_total(cell)
}

fn has_word_for_total(cell: &str) -> bool {
    const WORDS: [&str; 8] =
        ["total", "totals", "subtotal", "sum", "mean", "average", "summe", "gesamt"];
    let is_total = |word: &str| WORDS.iter().any(|total| word.eq_ignore_ascii_case(total));
    cell.split([' ', ':']).take(2).any(is_total)
}
