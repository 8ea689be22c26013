//! Rows of totals. A firm, a film or a category may be called Total too, so a label is not enough.

use std::ops::Range;

use foldhash::HashSet;

use super::last_lines::LastLine;
use super::layout::Layout;
use super::needs::Needs;
use crate::model::Tuning;
use crate::table::number::{Money, as_number};
use crate::table::source::Source;

/// These say that a row is a total.
const LABELS: [&str; 9] = [
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sub total",
    "summe",
    "gesamt",
    "gesamtsumme",
    "gesamtergebnis",
];
/// These say only that it may be.
const WORDS: [&str; 3] = ["sum", "mean", "average"];

/// The sum and the count of one column's numbers in some rows.
#[derive(Clone, Copy, Default)]
struct Tally(f64, u32);

impl Tally {
    fn gives(self, total: f64, label: &str) -> bool {
        // A mean is shown to a few places.
        let (expected, share) = match label.contains("mean") || label.contains("average") {
            true => (self.0 / f64::from(self.1), 1e-2),
            false => (self.0, 1e-9),
        };
        self.1 > 1 && total != 0.0 && (total - expected).abs() <= share * total.abs()
    }
}

struct Candidate {
    offset: usize,
    label: String,
    /// In each required column.
    numbers: Vec<Option<f64>>,
    /// Whether it adds up the rows since the last one, or could be no row of data anyway.
    is_total: bool,
    rows_above: usize,
}

/// A labelled row is one of totals if it adds up, if its label stands in place of a value, or if it
/// says just `Total` and comes last or lacks a value. So is a last row that adds up and has no name.
pub(super) fn find(
    source: &Source,
    layout: &Layout,
    last_lines: &[LastLine],
    needs: &Needs<'_>,
) -> Vec<usize> {
    let first = layout.sample(source).next().unwrap_or_default();
    // A row that merely lacks a value has a number above the gap, or words of its own.
    let is_nameless = |line: &&LastLine| {
        line.cells[0].is_empty()
            && first.first().is_some_and(|it| !it.is_empty() && !needs.hints.is_value(it))
            && line.cells.iter().all(|it| it.is_empty() || number(it).is_some())
    };
    let nameless = last_lines
        .iter()
        .find(|line| !layout.passed_over.contains(&line.offset))
        .filter(is_nameless)
        .map(|line| line.offset)
        .filter(|_| !needs.hints.is_case);
    let text = source.text.as_bytes();
    let ends_total = |end: usize| {
        text[..=end].last_chunk::<5>().is_some_and(|it| it.eq_ignore_ascii_case(b"total"))
    };
    let body = layout.body_start..text.len();
    let says_total = |part: Range<usize>| {
        memchr::memchr2_iter(b'l', b'L', &text[part.clone()]).any(|at| ends_total(part.start + at))
    };
    let halves = [body.start..body.start + body.len() / 2, body.start + body.len() / 2..body.end];
    let may_have_any = nameless.is_some()
        || last_lines.iter().flat_map(|line| &line.cells).any(|cell| label_of(cell).is_some())
        || Tuning::FASTEST.on_both(body.len() / 64, halves, says_total).contains(&true);
    if !may_have_any {
        return Vec::new();
    }

    let columns = Vec::from_iter(needs.required.iter().flat_map(|name| layout.columns_named(name)));
    let [mut all, mut lately] = [(); 2].map(|()| vec![Tally::default(); columns.len()]);
    let (mut rows, mut candidates, mut rows_above) = (layout.rows(source), Vec::new(), 0);
    while let Some(row) = rows.next_if_sound() {
        let numbers = Vec::from_iter(columns.iter().map(|&column| number(row.cell(column))));
        let labelled =
            row.cells().enumerate().find_map(|(column, cell)| Some((column, label_of(cell)?)));
        // A remark that mentions a total follows the row's own name and values.
        let labelled = labelled.filter(|(column, _)| {
            *column < 2 || row.cells().take(*column).all(|it| it.is_empty() || number(it).is_some())
        });
        let Some((column, label)) =
            labelled.or((nameless == Some(row.offset)).then(Default::default))
        else {
            rows_above += 1;
            for tallies in [&mut all, &mut lately] {
                for (tally, number) in tallies.iter_mut().zip(&numbers) {
                    *tally = number.map_or(*tally, |it| Tally(tally.0 + it, tally.1 + 1));
                }
            }
            continue;
        };
        let replaces_value = !label.is_empty()
            && columns.contains(&column)
            && first.get(column).is_some_and(|it| needs.hints.is_value(it));
        let lacks_value =
            LABELS.contains(&label.as_str()) && columns.iter().any(|&it| row.cell(it).is_empty());
        let is_total = replaces_value || lacks_value || adds_up(&numbers, &lately, &label);
        candidates.push(Candidate { offset: row.offset, label, numbers, is_total, rows_above });
        lately.fill(Tally::default());
    }

    let is_total = |it: &Candidate| {
        let comes_last = it.rows_above == rows_above && rows_above > 0;
        it.is_total
            || adds_up(&it.numbers, &all, &it.label)
            || comes_last && LABELS.contains(&it.label.as_str())
    };
    // A label that some row of data has is a category.
    let of_data: HashSet<&str> =
        candidates.iter().filter(|it| !is_total(it)).map(|it| it.label.as_str()).collect();
    candidates
        .iter()
        .filter(|it| !of_data.contains(it.label.as_str()))
        .map(|it| it.offset)
        .collect()
}

fn adds_up(numbers: &[Option<f64>], tallies: &[Tally], label: &str) -> bool {
    let mut each = numbers
        .iter()
        .zip(tallies)
        .filter_map(|(number, tally)| Some(tally.gives((*number)?, label)))
        .peekable();
    each.peek().is_some() && each.all(|gives| gives)
}

/// The cell's words, if the first or the last of them speaks of a total.
fn label_of(cell: &str) -> Option<String> {
    let mut words = cell.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let speaks = |word: &str| WORDS.iter().chain(&LABELS).any(|it| word.eq_ignore_ascii_case(it));
    let label = words.clone();
    (words.next().is_some_and(speaks) || words.next_back().is_some_and(speaks))
        .then(|| Vec::from_iter(label).join(" ").to_lowercase())
}

fn number(cell: &str) -> Option<f64> {
    let money = Money::of(cell);
    as_number(money.as_ref().map_or(cell, |it| &it.number), None)?.parse().ok()
}
