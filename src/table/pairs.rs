//! Reads a list of pairs: an S id and a T id a line, perhaps with a header and further columns.

use foldhash::HashMap;

use super::error::quoted;
use super::layout::Layout;
use super::sheet::Row;
use super::{Guard, Numerals, Sheet, Source, TableError};
use crate::Side;

#[derive(Debug)]
pub(crate) enum PairsError {
    /// The text is no list of pairs.
    Unreadable(TableError),
    /// It is one, but names a point that its side does not have.
    UnknownId(TableError),
}

impl From<TableError> for PairsError {
    fn from(error: TableError) -> PairsError {
        PairsError::Unreadable(error)
    }
}

/// Returns each pair as indices into the two sides' `ids`.
pub(crate) fn read_pairs<'a>(
    source: Source,
    ids: [impl Iterator<Item = &'a str>; 2],
    guard: Guard,
) -> Result<Vec<(usize, usize)>, PairsError> {
    let indices = ids.map(|ids| ids.zip(0..).collect::<HashMap<&str, usize>>());
    let index = |side: Side, row: &Row<'_>| {
        let (ids, cell) = (&indices[side as usize], row.cell(side as usize));
        ids.get(guard.remove(cell)).or_else(|| ids.get(cell)).copied()
    };
    let is_header = |row: &Row<'_>| match Side::BOTH.map(|side| index(side, row)) {
        [None, None] => {
            !row.cells().take(2).any(|cell| cell.contains(|c: char| c.is_ascii_digit()))
        }
        // Points may be named s and t. Then only a third heading tells a header from a pair.
        [Some(_), Some(_)] if row.cell(2).is_empty() || Numerals::is_number(row.cell(2)) => false,
        _ => row.cell(0).eq_ignore_ascii_case("s") && row.cell(1).eq_ignore_ascii_case("t"),
    };

    let layout = Layout::headless(&source);
    let sheet = Sheet::new(source, layout);
    let (mut rows, mut pairs, mut at_top) = (sheet.rows(), Vec::new(), true);
    while let Some(row) = rows.next()? {
        let error = |cause: String| sheet.source.error(row.offset, cause);
        if row.cell(0).is_empty() || row.cell(1).is_empty() {
            let found = quoted(&row.cells().collect::<Vec<_>>().join(","));
            return Err(error(format!("{found} is not an S id and a T id")).into());
        }
        if std::mem::take(&mut at_top) && is_header(&row) {
            continue;
        }
        let [s, t] = Side::BOTH.map(|side| {
            index(side, &row).ok_or_else(|| {
                let id = quoted(row.cell(side as usize));
                PairsError::UnknownId(error(format!("{id} is not the id of a point of {side}")))
            })
        });
        pairs.push((s?, t?));
    }
    Ok(pairs)
}
