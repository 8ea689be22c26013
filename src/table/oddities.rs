//! Rows that can be read, but may not be what they seem.

use super::error::Remark;
use super::fields::Fields;
use super::message::{Place, quoted};
use super::sheet::Sheet;
use super::text::Row;

/// The first of each kind in some rows.
#[derive(Default)]
pub(super) struct Oddities {
    swallowed_rows: Option<Place>,
    totals: Option<(Place, String)>,
}

/// Whether the latest position is the sum of those before it.
#[derive(Default)]
pub(super) struct RunningSum {
    count: usize,
    before: f64,
    latest: (f64, Place),
}

impl RunningSum {
    #[inline]
    pub fn add(&mut self, value: f64, place: Place) {
        let RunningSum { count, before, latest } = *self;
        *self = RunningSum { count: count + 1, before: before + latest.0, latest: (value, place) };
    }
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

    #[inline]
    pub fn see_point(&mut self, fields: &Fields, row: &Row<'_, '_>) {
        for column in [0, 1, fields.id.unwrap_or(0)] {
            if says_total(row.cell(column)) && self.totals.is_none() {
                self.totals = Some((row.place(column), quoted(row.cell(column))));
            }
        }
    }

    /// Takes in those of some later rows.
    pub fn append(&mut self, later: Oddities) {
        self.swallowed_rows = self.swallowed_rows.or(later.swallowed_rows);
        self.totals = self.totals.take().or(later.totals);
    }

    pub fn remarks(self, sum: RunningSum, sheet: &Sheet) -> impl Iterator<Item = Remark> {
        let swallowed = self.swallowed_rows.map(|place| {
            (
                place,
                "this quoted cell has several lines that look like rows; is a quote astray?"
                    .to_owned(),
            )
        });
        let RunningSum { count, before, latest: (last, place) } = sum;
        // Among a few small numbers, that is often chance.
        let is_sum = count > 4 && last != 0.0 && (before - last).abs() <= 1e-12 * last.abs();
        let sum = is_sum.then(|| (place, "the last position is the sum of the others".to_owned()));
        let labelled = self.totals.map(|(place, word)| (place, format!("the row says {word}")));
        let totals = labelled.or(sum).map(|(place, sign)| {
            (place, format!("{sign}, so it may be a row of totals, but it is read as a point"))
        });
        swallowed.into_iter().chain(totals).map(|(place, cause)| sheet.locate(place).remark(cause))
    }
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
