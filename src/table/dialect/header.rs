//! Decides which line is the header, and with it the delimiter.
//!
//! Neither is guessed from how a line looks. Each line at the top is tried under each delimiter,
//! and the header is the first reading that has all the columns that the caller needs.

use foldhash::HashSet;

use super::layout::Layout;
use super::list::as_list;
use super::needs::Needs;
use super::preamble::Preamble;
use crate::table::error::TableErrorKind::WrongContents;
use crate::table::hints::Delimiter;
use crate::table::message::Cause;

/// The first of these that the file has:
///
/// 1. a header with all the required columns;
/// 2. a list, if one is allowed;
/// 3. the line that is most like that header, so that the caller can say what it lacks.
pub(super) fn find(preamble: &Preamble<'_>, needs: &Needs<'_>) -> Option<Layout> {
    let starts = possible_headers(preamble);
    let plain = starts.iter().flat_map(|&start| preamble.readings(start));
    // Spaces come last, for they split a title as well as a header.
    let spaced = starts.iter().filter_map(|&start| by_spaces(preamble, start, needs));
    let mut nearest = None;
    for layout in plain.chain(spaced) {
        let found = layout.count_named(&needs.required);
        if found == needs.required.len() {
            return Some(adopt(preamble, layout, needs));
        }
        // A title has one cell, and a header or a row has more. Of equals, the first is kept.
        let likeness = (found, layout.named_columns().min(2));
        if nearest.as_ref().is_none_or(|(best, _)| likeness > *best) {
            nearest = Some((likeness, layout));
        }
    }
    as_list(preamble, needs).or_else(|| nearest.map(|(_, layout)| adopt(preamble, layout, needs)))
}

/// The offsets at which a header may start, likeliest first.
fn possible_headers(preamble: &Preamble<'_>) -> Vec<usize> {
    let mut starts: Vec<usize> = preamble.others.iter().map(|line| line.start).collect();
    let first_other = starts.first().copied().unwrap_or(usize::MAX);
    let mut above = preamble.notes.iter().filter(|note| note.start < first_other);
    // NumPy writes its header as a note just above the rows. Elsewhere the `#` is part of a name,
    // and then the rows may start with one too.
    let (first, last) = (above.clone().next(), above.next_back());
    starts.extend(last.filter(|note| note.text.starts_with('#')).map(|note| note.start + 1));
    starts.extend([last, first].into_iter().flatten().map(|note| note.start));
    starts
}

/// Any text has spaces, so the rows must bear this reading out.
fn by_spaces(preamble: &Preamble<'_>, start: usize, needs: &Needs<'_>) -> Option<Layout> {
    let fits = |(delimiter, rows): (Delimiter, usize)| {
        let layout = preamble.reading(start, delimiter).filter(|it| it.header.len() > 1)?;
        let width =
            layout.header.len() + usize::from(row_names(preamble, &layout, needs).is_some());
        let is_even = layout.sample(preamble.source).take(rows).all(|row| row.len() == width);
        is_even.then_some(layout)
    };
    // If only the first row fits, reading will find the one that is at fault.
    let trials =
        [(Delimiter::Spaces, usize::MAX), (Delimiter::Gaps, usize::MAX), (Delimiter::Spaces, 1)];
    let known = || preamble.reading(start, preamble.known_delimiter?);
    preamble.may_have_spaces().then(|| trials.into_iter().find_map(fits).or_else(known))?
}

fn adopt(preamble: &Preamble<'_>, mut layout: Layout, needs: &Needs<'_>) -> Layout {
    let here = || preamble.source.locate(layout.header_start);
    // A name such as 2 may be meant as a column's number. But pandas numbers its columns from 0.
    let named = || layout.header.iter().filter(|it| !it.is_empty());
    let may_be_number = |name: &str| {
        let numbered =
            name.parse().ok().and_then(|it: usize| layout.header.get(it.checked_sub(1)?));
        !layout.columns_named(name).is_empty()
            && numbered
                .is_some_and(|cell| cell == name || named().all(|it| needs.hints.is_value(it)))
    };
    if needs.position.is_some_and(may_be_number)
        && !named().zip(0..).all(|(it, nth)| it.parse() == Ok(nth))
    {
        let cause = Cause::new(
            "this line may be the header or a row",
            "`no_header` reads it as a row, and a header needs a name that is no column's number",
        );
        layout.doubt = Some(here().error(WrongContents, cause));
    }
    if let Some(is_sure) = row_names(preamble, &layout, needs) {
        let cause = "the rows have one cell more than the header, so their first is read as a name";
        layout.remarks.extend((!is_sure).then(|| here().remark(cause)));
        layout.header = layout.header.after_unnamed();
    }
    let is_note = preamble.others.first().is_none_or(|line| line.start > layout.header_start);
    layout.syntax.has_comments |= is_note && !layout.header[0].starts_with('#');
    layout
}

/// R gives its row names no heading. If the rows have them: whether that is beyond doubt.
fn row_names(preamble: &Preamble<'_>, layout: &Layout, needs: &Needs<'_>) -> Option<bool> {
    let (source, headings) = (preamble.source, layout.header.len());
    let first = layout.sample(source).next();
    let first = first.filter(|row| row.len() == headings + 1 && !row[headings].is_empty())?;
    let is_quoted_at = |offset: usize| source.text[offset..].trim_start().starts_with('"');
    if is_quoted_at(layout.header_start) && is_quoted_at(layout.body_start) {
        return Some(first[0].parse::<u64>().is_ok());
    }
    // A comma or a space that splits a value makes one cell too many as well.
    let is_number = |row: &[String]| row[0].parse::<u64>().is_ok();
    let may_be_names = |row: &[String]| match layout.syntax.delimiter {
        Delimiter::Byte(byte) => byte != b',',
        _ => {
            is_number(row)
                && !row
                    .windows(2)
                    .any(|two| two[1].contains(':') && needs.hints.is_value(&two.join(" ")))
        }
    };
    let mut names = HashSet::default();
    let has_names = layout
        .sample(source)
        .all(|row| row.len() == headings + 1 && may_be_names(&row) && names.insert(row[0].clone()));
    has_names.then_some(false)
}
