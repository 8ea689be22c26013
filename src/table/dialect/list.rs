//! A file that is one number a line, perhaps below a heading of any name.

use super::layout::{DELIMITERS, Layout, NO_DELIMITER};
use super::preamble::{Preamble, TextLine, is_padding};
use crate::table::number::is_number;
use crate::table::text::cell::{is_missing, tidy};

/// The file as one column called `name`. `None` if it has several, or has words and no values.
pub(super) fn as_list(preamble: &Preamble<'_>, name: &str) -> Option<Layout> {
    let from = |start, delimiter| preamble.layout(delimiter, vec![name.to_owned()], start, start);
    if preamble.others.is_empty() {
        return Some(from(preamble.source.text.len(), NO_DELIMITER));
    }
    let (headings, values) = preamble.others.split_at(count_headings(&preamble.others));
    let (heading, first) = (headings.last().map(value), values.first()?);

    // `1,5` is one and a half, unless the heading has two cells too, as `time,value` has.
    let splits = |text: &str| text.bytes().any(|byte| DELIMITERS.contains(&byte));
    let is_one_number = is_number(value(first)) && !heading.is_some_and(splits);
    if splits(value(first)) && !is_one_number {
        return None;
    }
    // A spreadsheet may add empty columns, as in `1.5,,`.
    let padded_with = first.text.bytes().last().filter(|last| DELIMITERS.contains(last));
    let delimiter = padded_with.or(preamble.declared_delimiter).unwrap_or(NO_DELIMITER);
    Some(Layout { heading: heading.map(str::to_owned), ..from(first.start, delimiter) })
}

/// A mistyped first number must be an error, and not pass for a heading. So a line that starts as a
/// number does is none, and nor is the line just above the values if it has a number in it.
fn count_headings(lines: &[TextLine<'_>]) -> usize {
    let is_words = |text: &str| {
        text.starts_with(|first: char| !first.is_numeric() && !"+-.,#\u{2212}".contains(first))
            && !is_missing(text)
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
    tidy(line.text.trim_end_matches(is_padding).trim_start_matches('"'))
}
