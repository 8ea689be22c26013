//! Rows that can be read, but may not be what they seem.

use super::error::Remark;
use super::fields::Fields;
use super::message::{Place, quoted};
use super::sheet::Sheet;
use super::text::Row;

/// The first of each kind in a sheet.
#[derive(Default)]
pub(super) struct Oddities {
    swallowed_rows: Option<Place>,
    totals: Option<(Place, String)>,
    sum: RunningSum,
}

/// Whether the latest position is the sum of those before it.
#[derive(Default)]
struct RunningSum {
    count: usize,
    before: f64,
    latest: (f64, Place),
}

impl Oddities {
    /// Two stray quotes in one column make a valid cell of all that lies between them.
    pub fn see_row(&mut self, sheet: &Sheet, row: &Row<'_>) {
        if row.spans_lines && self.swallowed_rows.is_none() {
            let (delimiter, width) = (sheet.dialect.layout.syntax.delimiter, sheet.header().len());
            let is_rows =
                |cell: &str| cell.contains(['\n', '\r']) && delimiter.count_in(cell) + 1 >= width;
            self.swallowed_rows = row.cells().position(is_rows).map(|column| row.place(column));
        }
    }

    /// `value` is the row's position, roughly.
    pub fn see_point(&mut self, fields: &Fields, row: &Row<'_>, value: f64) {
        let mut labels = [0, 1].into_iter().chain(fields.id);
        if self.totals.is_none()
            && let Some(column) = labels.find(|&at| says_total(row.cell(at)))
        {
            self.totals = Some((row.place(column), quoted(row.cell(column))));
        }
        let RunningSum { count, before, latest } = self.sum;
        let place = row.place(fields.position.unwrap_or(0));
        self.sum =
            RunningSum { count: count + 1, before: before + latest.0, latest: (value, place) };
    }

    pub fn remarks(self, sheet: &Sheet) -> impl Iterator<Item = Remark> {
        let swallowed = self.swallowed_rows.map(|place| {
            (
                place,
                "this quoted cell has several lines that look like rows; is a quote astray?"
                    .to_owned(),
            )
        });
        let RunningSum { count, before, latest: (last, place) } = self.sum;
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
    const WORDS: [&str; 8] =
        ["total", "totals", "subtotal", "sum", "mean", "average", "summe", "gesamt"];
    let is_total = |word: &str| WORDS.iter().any(|total| word.eq_ignore_ascii_case(total));
    // Most ids and numbers fail at once.
    cell.as_bytes().get(2).is_some_and(u8::is_ascii_alphabetic)
        && cell.split([' ', ':']).take(2).any(is_total)
}
