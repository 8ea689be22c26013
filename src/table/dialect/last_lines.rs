//! The lines at the end of a file, which are found without reading those above them.

use super::layout::Layout;
use super::preamble::is_padding;
use crate::table::source::Source;

const MOST_LINES: usize = 50;

/// A line near the end that is not empty.
pub(super) struct LastLine {
    pub offset: usize,
    pub cells: Vec<String>,
    /// How many line ends lie between it and the text above.
    pub gap: usize,
}

fn gap_above(source: &Source, offset: usize) -> usize {
    let above = &source.text[..offset];
    above[above.trim_end_matches(is_padding).len()..]
        .replace("\r\n", "\n")
        .matches(['\n', '\r'])
        .count()
}

/// From the last one up, for as long as each is plainly a row of its own.
pub(super) fn last_lines(source: &Source, layout: &Layout) -> Vec<LastLine> {
    let (mut rows, mut end) = (layout.rows(source), source.text.len());
    let lines = source.text[layout.body_start..].rsplit(['\n', '\r']).map(|line| {
        let offset = end - line.len();
        end = offset.saturating_sub(1);
        (offset, line)
    });
    let filled = lines.filter(|(_, line)| !line.chars().all(is_padding));
    let whole = filled.take_while(|(_, line)| line.matches('"').count() % 2 == 0).take(MOST_LINES);
    let last_line = |(offset, _)| {
        let row = rows.at(offset).ok()?.filter(|row| row.offset == offset)?;
        Some(LastLine {
            offset,
            cells: row.cells().map(str::to_owned).collect(),
            gap: gap_above(source, offset),
        })
    };
    whole.filter_map(last_line).collect()
}
