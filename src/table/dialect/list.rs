//! A file that is one value a line, perhaps below a heading of any name.

use super::headless::doubt_delimiter;
use super::layout::Layout;
use super::needs::{List, Needs};
use super::preamble::{Preamble, TextLine, VISIBLE, is_padding};
use crate::table::cell::{Stored, tidy};
use crate::table::hints::{Delimiter, Hints};
use crate::table::message::quoted;
use crate::table::number::is_number;

/// The file as one column of positions. `None` if it has several, or has words and no values.
pub(super) fn as_list(preamble: &Preamble<'_>, needs: &Needs<'_>) -> Option<Layout> {
    let (source, name) = (preamble.source, needs.position.filter(|_| needs.list != List::Never)?);
    let from = |start, delimiter| Layout {
        header: [name.to_owned()].into_iter().collect(),
        ..preamble.body(start, delimiter)
    };
    if preamble.others.is_empty() {
        return Some(from(source.text.len(), Delimiter::None));
    }
    let (headings, values) =
        preamble.others.split_at(count_headings(&preamble.others, needs.hints));
    let (heading, first) = (headings.last().map(value), values.first()?);

    // `1,5` is one and a half, unless the heading has two cells too, as `time,value` has.
    let splits = |text: &str| text.bytes().any(|byte| VISIBLE.contains(&byte));
    let is_one_value = needs.hints.is_value(value(first)) && !heading.is_some_and(splits);
    let starts_with_number =
        value(first).split_once(' ').is_some_and(|(start, _)| is_number(start));
    let has_columns = (splits(value(first)) || starts_with_number) && !is_one_value;
    // This is how pandas heads an index and a column that have no names.
    let is_series = value(first) == ",0";
    if has_columns || is_series || heading.is_some() && needs.list == List::Bare {
        return None;
    }
    // A spreadsheet may add empty columns, as in `1.5,,`.
    let padded_with = first.text.bytes().last().filter(|last| VISIBLE.contains(last));
    let delimiter = preamble.known_delimiter.or(padded_with.map(Delimiter::Byte));
    let mut layout = from(first.start, delimiter.unwrap_or(Delimiter::None));
    layout.remarks.extend(heading.map(|heading| {
        let cause = format!("positions read from the list below {}", quoted(heading));
        source.place.clone().remark(cause)
    }));
    // One heading shows that there is one column.
    if heading.is_none() {
        doubt_delimiter(preamble, &mut layout, 0, needs);
    }
    Some(layout)
}

/// A mistyped first number must be an error, and not pass for a heading. So a line that starts as a
/// number does is none, and nor is the line just above the values if it has a number in it.
fn count_headings(lines: &[TextLine<'_>], hints: &Hints) -> usize {
    let is_words = |text: &str| {
        text.starts_with(|first: char| !first.is_numeric() && !"+-.,#\u{2212}".contains(first))
            && !hints.missing.has(text)
            && !hints.is_value(text)
            && text.parse::<f64>().is_err() // As `inf` is not.
    };
    // Such as `about 5` or `$5`.
    let has_number = |text: &str| {
        let is_break = |c: char| c.is_whitespace() || "$~<>(\u{a3}\u{20ac}".contains(c);
        text.split(is_break).any(is_number)
    };
    let words = lines.iter().take_while(|line| is_words(value(line))).count();
    match lines.split_at(words) {
        ([.., last], [_, ..]) if has_number(value(last)) => words - 1,
        _ => words,
    }
}

fn value<'a>(line: &TextLine<'a>) -> &'a str {
    Stored::split(tidy(line.text.trim_end_matches(is_padding).trim_start_matches('"'))).1
}
