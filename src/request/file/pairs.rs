//! Reads a list of pairs: an S id and a T id a line, perhaps with a header and further columns.

use std::cell::OnceCell;

use foldhash::HashMap;

use crate::Side;
use crate::study::decimal::Decimal;
use crate::table::cell::composed;
use crate::table::number::{as_number, is_number};
use crate::table::sheet::Sheet;
use crate::table::write::Guard;
use crate::table::{Mark, Remark, Source, TableError, TableErrorKind, quoted};

/// The columns of the two ids, without and with an index before them.
const FIRST_TWO: [usize; 2] = [0, 1];
const AFTER_INDEX: [usize; 2] = [1, 2];
/// What R and pandas call an index.
pub(super) const INDEX_NAMES: [&str; 5] = ["", "index", "Unnamed: 0", "X", "...1"];

/// Whether `cell` has digits, and differs from `id` only in those, as p7 does from p12.
pub(super) fn has_same_stem(cell: &str, id: &str) -> bool {
    let [of_cell, of_id] = [cell, id].map(|text| text.chars().filter(|it| !it.is_ascii_digit()));
    cell.contains(|it: char| it.is_ascii_digit()) && of_cell.eq(of_id)
}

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
    let ids = ids.map(|ids| IdIndex::new(ids, guard));
    let sheet = Sheet::of_pairs(source, &|cell| ids.iter().any(|ids| ids.find(cell).is_some()));

    let mut rows = sheet.rows();
    let mut next =
        || Ok::<_, TableError>(rows.next()?.map(|row| row.cells().map(str::to_owned).collect()));
    let top: [Vec<String>; 2] = [next()?.unwrap_or_default(), next()?.unwrap_or_default()];
    let (has_header, columns) =
        shape(&top.each_ref().map(|row| row.iter().map(String::as_str).collect()), &ids);
    let (mut rows, mut pairs) = (sheet.rows(), Vec::new());
    let is_own_header =
        top[0].iter().any(|cell| cell == "s") && top[0].iter().any(|cell| cell == "t");
    if has_header {
        rows.next()?;
    }
    if (has_header || columns != FIRST_TWO) && !is_own_header {
        let header = if has_header {
            format!("{} is read as a header, and ", quoted(&top[0].join(",")))
        } else {
            String::new()
        };
        let cause = format!(
            "{header}the ids are read from columns {} and {}",
            columns[0] + 1,
            columns[1] + 1
        );
        remarks.push(sheet.locate_header().remark(cause));
    }

    while let Some(row) = rows.next()? {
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
            ids[side].find(cells[side]).ok_or_else(|| {
                let id = quoted(cells[side]);
                error(TableErrorKind::BadId, format!("{id} is not the id of a point of {side}"))
            })
        });
        pairs.push((s?, t?));
    }
    Ok(pairs)
}

/// Whether the first of the top two rows is a header, and the columns of the two ids.
fn shape([first, second]: &[Vec<&str>; 2], ids: &[IdIndex<'_>; 2]) -> (bool, [usize; 2]) {
    let found = |row: &[&str], columns: [usize; 2]| {
        Side::BOTH
            .map(|side| row.get(columns[side]).and_then(|cell| ids[side].find(cell)).is_some())
    };
    let is_pair = |row: &[&str], columns| found(row, columns) == [true; 2];
    // Points may be named s and t. Then only a third heading tells a header from a pair.
    let is_row =
        is_pair(first, FIRST_TWO) && first.get(2).is_none_or(|it| it.is_empty() || is_number(it));
    // R gives its row names no heading.
    let shift = usize::from(second.len() == first.len() + 1 && is_pair(second, AFTER_INDEX));
    match (
        ["s", "t"].map(|name| first.iter().position(|it| it.eq_ignore_ascii_case(name))),
        &first[..],
    ) {
        _ if is_row => (false, FIRST_TWO),
        ([Some(s), Some(t)], _) => (true, [s + shift, t + shift]),
        // pandas numbers its rows from 0, and its columns too.
        (_, ["0", _, _, ..]) if is_pair(first, AFTER_INDEX) && second.first() == Some(&"1") => {
            (false, AFTER_INDEX)
        }
        (_, ["0", "1"] | ["0", "1", "2"]) => (true, FIRST_TWO),
        // A pair of unknown points must not pass for a header, if it can be told from one.
        (_, [one, other, ..])
            if one.is_empty()
                || found(first, FIRST_TWO) == [false; 2]
                    && !other.is_empty()
                    && ![one, other].iter().any(|cell| {
                        is_number(cell) || ids.iter().any(|ids| ids.resemble(cell))
                    }) =>
        {
            let has_index = shift == 1 || INDEX_NAMES.contains(one) && second.len() > 2;
            let order = if has_index { [AFTER_INDEX, FIRST_TWO] } else { [FIRST_TWO, AFTER_INDEX] };
            (true, order.into_iter().find(|&columns| is_pair(second, columns)).unwrap_or(order[0]))
        }
        _ => (false, FIRST_TWO),
    }
}

/// One side's ids, each with the index of its point.
pub(super) struct IdIndex<'a> {
    exact: HashMap<&'a str, usize>,
    /// Those that are numbers, by value, unless two share it. pandas writes 1 as 1.0, and R writes
    /// 100000 as 1e+05.
    numeric: OnceCell<HashMap<Decimal, Option<usize>>>,
    guard: Guard,
}

impl<'a> IdIndex<'a> {
    pub fn new(ids: impl Iterator<Item = &'a str>, guard: Guard) -> IdIndex<'a> {
        IdIndex { exact: ids.zip(0..).collect(), numeric: OnceCell::new(), guard }
    }

    pub fn find(&self, cell: &str) -> Option<usize> {
        let value = |cell: &str| Decimal::parse(&as_number(cell, Some(Mark::Point))?).ok();
        let by_value = || {
            let mut numeric = HashMap::default();
            for (value, &index) in
                self.exact.iter().filter_map(|(id, index)| Some((value(id)?, index)))
            {
                numeric.entry(value).and_modify(|shared| *shared = None).or_insert(Some(index));
            }
            numeric
        };
        let exact = |cell: &str| self.exact.get(cell).copied();
        (exact(self.guard.remove(cell)).or_else(|| exact(cell)).or_else(|| exact(&composed(cell))))
            .or_else(|| {
                *value(cell).and_then(|value| self.numeric.get_or_init(by_value).get(&value))?
            })
    }

    fn resemble(&self, cell: &str) -> bool {
        self.exact.keys().any(|id| has_same_stem(cell, id))
    }
}
