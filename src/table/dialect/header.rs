//! Decides which line is the header, and with it the delimiter.
//!
//! Neither is guessed from how a line looks. Each line at the top is tried under each delimiter,
//! and the header is the first reading that has all the columns that the caller needs.

use super::layout::Layout;
use super::list::as_list;
use super::preamble::Preamble;
use crate::table::error::{TableError, TableErrorKind};
use crate::table::message::Location;
use crate::table::text::cell::same_name;
use crate::table::text::records::Records;
use crate::table::text::source::Source;

/// Whether a file may be a list of numbers, one a line, with no column of the name asked for.
#[derive(Clone, Copy)]
pub(crate) enum List {
    Never,
    /// The user named the column, so a heading that differs is a mistake.
    Bare,
    UnderAnyHeading,
}

impl Layout {
    /// The first of these that the file has:
    ///
    /// 1. a header with all `required` columns;
    /// 2. a list, if allowed, whose one column gets the first required name;
    /// 3. the line that is most like that header, so that the caller can say what it lacks.
    pub fn find(source: &Source, required: &[&str], list: List) -> Result<Layout, TableError> {
        let preamble = Preamble::of(source);
        let mut nearest = None;
        for layout in possible_headers(&preamble).flat_map(|start| preamble.readings(start)) {
            let has = |name: &&&str| layout.header.iter().any(|cell| same_name(cell, name));
            let found = required.iter().filter(has).count();
            if found == required.len() {
                return Ok(with_row_names(source, layout));
            }
            // A title has one cell, and a header or a row has more. Of equals, the first is kept.
            let likeness = (found, layout.named_columns().min(2));
            if nearest.as_ref().is_none_or(|(best, _)| likeness > *best) {
                nearest = Some((likeness, layout));
            }
        }
        let listed = match list {
            List::Never => None,
            List::Bare => as_list(&preamble, required[0]).filter(|list| list.heading.is_none()),
            List::UnderAnyHeading => as_list(&preamble, required[0]),
        };
        listed.or_else(|| nearest.map(|(_, layout)| with_row_names(source, layout))).ok_or_else(
            || {
                Location::file(&source.name)
                    .error(TableErrorKind::WrongContents, "the file is empty")
            },
        )
    }

    /// For a file of which only the first two columns matter, and whose header is optional. The
    /// body starts at the first line with two cells.
    pub fn headless(source: &Source) -> Layout {
        let preamble = Preamble::of(source);
        // An id may start with `#`, so here a note is a line that starts with `#` and a space.
        let ids = preamble.notes.iter().filter(|line| !line.text.starts_with("# "));
        let mut starts: Vec<usize> =
            preamble.others.iter().chain(ids).map(|line| line.start).collect();
        starts.sort_unstable();
        let mut readings = starts.iter().flat_map(|&start| preamble.readings(start));
        let (start, delimiter) = match readings.find(|layout| layout.named_columns() > 1) {
            Some(layout) => (layout.header_start, layout.delimiter),
            // The caller will refuse the first line, if there is one.
            None => (starts.first().copied().unwrap_or(source.text.len()), b','),
        };
        preamble.layout(delimiter, Vec::new(), start, start)
    }
}

/// The offsets at which a header may start, likeliest first.
fn possible_headers(preamble: &Preamble<'_>) -> impl Iterator<Item = usize> {
    let starts = preamble.others.iter().map(|line| line.start);
    // NumPy writes its header as a note, just above the rows. It starts after the `#`.
    let first_other = starts.clone().next().unwrap_or(usize::MAX);
    let last_note = preamble.notes.iter().rfind(|note| note.start < first_other);
    starts.chain(last_note.filter(|note| note.text.starts_with('#')).map(|note| note.start + 1))
}

/// R's `write.table` quotes its header, starts each row with its quoted number, and gives that
/// column no heading. This adds an empty one.
fn with_row_names(source: &Source, mut layout: Layout) -> Layout {
    let is_quoted_at = |offset: usize| source.text[offset..].starts_with('"');
    let headings = layout.header.len();
    if is_quoted_at(layout.header_start)
        && let Ok(Some(first)) = Records::new(source, layout.body_start, layout.delimiter).next()
        && first.width() == headings + 1
        && !first.cell(headings).is_empty()
        && is_quoted_at(first.offset)
        && first.cell(0).parse::<u64>().is_ok()
    {
        layout.header.insert(0, String::new());
    }
    layout
}
