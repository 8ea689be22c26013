//! The rows around a table's data: names or units below the header, totals, and a footer.

use super::last_lines::{LastLine, last_lines};
use super::layout::Layout;
use super::needs::Needs;
use super::totals;
use crate::table::cell::folded;
use crate::table::hints::Hints;
use crate::table::number::Currency;
use crate::table::source::Source;

/// How many rows may stand between the header and the data.
const MOST_ABOVE: usize = 5;

const UNITS: &str = "% s sec seconds ms us µs ns min minutes h hours d day days weeks months yr year years \
    nm um µm micron microns mm cm m km in ft px pixel pixels deg degree degrees rad arcmin arcsec mas mag \
    mg g kg lb ml l ppm da hz k °c °f v mv w kw kwh";
const FOOTER_WORDS: &str = "note notes source sources saved generated exported printed created downloaded \
    retrieved copyright";

/// Each such row gets a remark.
pub(crate) fn pass_over_margins(source: &Source, layout: &mut Layout, needs: &Needs<'_>) {
    let names = names_and_units(source, layout, needs.hints);
    pass_over(names, "a row of names or units", source, layout);
    let last_lines = last_lines(source, layout);
    pass_over(footer(source, layout, &last_lines, needs.hints), "a footer", source, layout);
    pass_over(totals::find(source, layout, &last_lines, needs), "a row of totals", source, layout);
}

fn pass_over(offsets: Vec<usize>, what: &str, source: &Source, layout: &mut Layout) {
    let Some(&first) = offsets.first() else { return };
    let more = if offsets.len() > 1 {
        format!(", with {} more", offsets.len() - 1)
    } else {
        String::new()
    };
    layout.remarks.push(source.locate(first).remark(format!("{what} is passed over{more}")));
    layout.passed_over.extend(offsets);
    layout.passed_over.sort_unstable();
}

/// A first row with words for its values may as well be mistyped, so they must look like what they are.
fn names_and_units(source: &Source, layout: &Layout, hints: &Hints) -> Vec<usize> {
    let has_value = |row: &Vec<String>| row.iter().any(|cell| hints.is_value(cell));
    let above = layout.sample(source).take(MOST_ABOVE + 1).position(|row| has_value(&row));
    let Some(above @ 1..) = above.filter(|_| layout.has_header()) else { return Vec::new() };
    let sample = Vec::from_iter(layout.sample(source));
    let (top, data) = sample.split_at(above);
    let describes = |row: &&Vec<String>| {
        let (mut words, mut descriptions) = (0, 0);
        for (column, (cell, heading)) in row.iter().zip(&*layout.header).enumerate() {
            let mut below = data.iter().filter_map(|row| row.get(column));
            if hints.missing.has(cell) {
                continue;
            } else if below.clone().any(|it| hints.is_value(it)) {
                words += 1;
                descriptions += usize::from(is_unit(cell) || has_word_of(heading, cell));
            } else if below.any(|it| it == cell) {
                return false;
            }
        }
        words > 0 && 2 * descriptions >= words
    };
    let mut rows = layout.rows(source);
    top.iter().take_while(describes).filter_map(|_| Some(rows.next_if_sound()?.offset)).collect()
}

fn is_unit(cell: &str) -> bool {
    let is_known = |part: &str| UNITS.split(' ').any(|unit| unit == part);
    let text = folded(cell);
    // The last three are a rule of dashes, a ratio such as m/z, and a pattern for times.
    matches!(
        cell.as_bytes(),
        [b'(', .., b')'] | [b'[', .., b']'] | [b'{', .., b'}'] | [b'-', b'-', b'-', ..]
    ) || Currency::named(cell).is_some()
        || text.split('/').next().is_some_and(is_known)
        || ["yyyy", "h:m"].iter().any(|it| text.contains(it))
}

fn has_word_of(heading: &str, cell: &str) -> bool {
    let [heading, cell] = [heading, cell].map(folded);
    let is_break = |it: char| !it.is_alphanumeric();
    cell.split(is_break)
        .any(|word| !word.is_empty() && heading.split(is_break).any(|it| it == word))
}

/// The last lines, from one that is set apart or says what it is, if all are sentences and no rows.
fn footer(source: &Source, layout: &Layout, last_lines: &[LastLine], hints: &Hints) -> Vec<usize> {
    let first_row = layout.rows(source).next_if_sound().map_or(0, |row| row.offset);
    let text_of = |line: &LastLine| line.cells.join(" ").trim().to_lowercase();
    let says_so = |line: &LastLine| {
        let text = text_of(line);
        let word = text.split([' ', ':']).next().unwrap_or_default();
        text.starts_with(['*', '©'])
            || text.ends_with(" rows)")
            || text.starts_with("end of ")
            || FOOTER_WORDS.split(' ').any(|it| it == word)
    };
    let is_sentence = |line: &&LastLine| {
        let filled = line.cells.iter().filter(|cell| !cell.is_empty()).count();
        // A sentence may have a comma, but no row starts with one and then lacks values.
        let is_split = says_so(line)
            && line.cells[0].contains([' ', ':'])
            && (filled < layout.header.len()
                || line.cells[0].contains(':')
                || !line.cells.iter().any(|it| hints.is_value(it)));
        let is_one = filled == 1
            && text_of(line).contains([' ', ':'])
            && !line.cells.iter().any(|it| hints.is_value(it));
        line.offset > first_row && (is_one || is_split)
    };
    let sentences = Vec::from_iter(last_lines.iter().take_while(is_sentence));
    // Some files have an empty line after every row.
    let usual_gap = last_lines.get(sentences.len()).map_or(1, |line| line.gap.max(1));
    let first = sentences.iter().rposition(|line| line.gap > usual_gap || says_so(line));
    sentences[..first.map_or(0, |it| it + 1)].iter().rev().map(|line| line.offset).collect()
}
