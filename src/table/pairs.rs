//! Reads a list of pairs: an S id and a T id a line, perhaps with a header and further columns.

use foldhash::HashMap;

use super::dialect::Dialect;
use super::error::{Remark, TableError, TableErrorKind};
use super::message::quoted;
use super::number::is_number;
use super::sheet::Sheet;
use super::text::{Guard, Row, Source, composed};
use crate::Side;

/// The columns of the two ids, unless a header says otherwise.
const FIRST_TWO: [usize; 2] = [0, 1];

/// Returns each pair as indices into the two sides' `ids`.
///
/// An error of kind [`BadId`](TableErrorKind::BadId) is about a pair. Any other says that the text
/// is no list of pairs.
pub(crate) fn read_pairs<'a>(
    source: Source,
    ids: [impl Iterator<Item = &'a str>; 2],
    guard: Guard,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<(usize, usize)>, TableError> {
    let indices = ids.map(|ids| ids.zip(0..).collect::<HashMap<&str, usize>>());
    let index = |side: Side, cell: &str| {
        let ids = &indices[side];
        ids.get(guard.remove(cell))
            .or_else(|| ids.get(cell))
            .or_else(|| ids.get(&*composed(cell)))
            .copied()
    };
    // The columns of the two ids, if this row is a header.
    let as_header = |row: &Row<'_>| {
        let named =
            ["s", "t"].map(|name| row.cells().position(|cell| cell.eq_ignore_ascii_case(name)));
        let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        match (Side::BOTH.map(|side| index(side, row.cell(FIRST_TWO[side]))), named) {
            // Points may be named s and t. Then only a third heading tells a header from a pair.
            ([Some(_), Some(_)], _) if row.cell(2).is_empty() || is_number(row.cell(2)) => None,
            (_, [Some(s), Some(t)]) => Some([s, t]),
            ([None, None], _) if !row.cell(1).is_empty() && !row.cells().take(2).any(has_digit) => {
                Some(FIRST_TWO)
            }
            _ => None,
        }
    };

    let mut dialect = Dialect::of_pairs(&source, &|cell| {
        Side::BOTH.into_iter().any(|side| index(side, cell).is_some())
    });
    remarks.extend(source.remark.iter().cloned().chain(dialect.guesses.drain(..)));
    let sheet = Sheet { source, dialect };
    let (mut rows, mut pairs, mut columns, mut at_top) =
        (sheet.rows(), Vec::new(), FIRST_TWO, true);
    while let Some(row) = rows.next()? {
        if std::mem::take(&mut at_top)
            && let Some(named) = as_header(&row)
        {
            columns = named;
            continue;
        }
        let error = |kind, cause: String| sheet.source.locate(row.offset).error(kind, cause);
        let cells = columns.map(|column| row.cell(column));
        if cells.contains(&"") {
            let found = quoted(&row.cells().collect::<Vec<_>>().join(","));
            return Err(error(
                TableErrorKind::WrongContents,
                format!("{found} is not an S id and a T id"),
            ));
        }
        let [s, t] = Side::BOTH.map(|side| {
            index(side, cells[side]).ok_or_else(|| {
                let id = quoted(cells[side]);
                error(TableErrorKind::BadId, format!("{id} is not the id of a point of {side}"))
            })
        });
        pairs.push((s?, t?));
    }
    Ok(pairs)
}
