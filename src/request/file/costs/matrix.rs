//! `--cost-matrix`: a row for each point of S, and a column for each point of T.

use super::headings::Edges;
use super::numbers::{Numbers, is_cost};
use super::read::{CostsFile, SideIds, refuse};
use crate::Side;
use crate::model::network::CostMatrix;
use crate::request::costs::AXES;
use crate::table::cell::folded;
use crate::table::hints::{Delimiter, Hints};
use crate::table::records::Records;
use crate::table::sheet::Sheet;
use crate::table::source::Packing;
use crate::table::{TableError, quoted};

/// What a first pass over the rows shows.
#[derive(Default)]
struct Outline {
    start: usize,
    first_row: Vec<String>,
    /// The first cell of each later row.
    left: Vec<String>,
    /// Without the columns at the end that are empty.
    width: usize,
    is_diagonal_empty: bool,
    has_fractions: bool,
}

/// A case file of the harness starts with its numbers of rows and columns.
fn rows_of(sheet: &Sheet) -> Result<Records<'_>, TableError> {
    let mut rows = sheet.rows();
    if sheet.note("linematch format").is_some() {
        rows.next()?;
    }
    Ok(rows)
}

pub(super) fn read(
    sheet: &Sheet,
    hints: &Hints,
    are_scores: bool,
) -> Result<CostsFile, TableError> {
    let Outline { start, first_row, left, width, is_diagonal_empty, has_fractions } =
        outline(sheet)?;
    let cell = |column: usize| first_row.get(column).map_or("", String::as_str);
    let (top, left) =
        ((1..width).map(cell).collect(), Vec::from_iter(left.iter().map(String::as_str)));
    let (height, edges) = (
        left.len() + usize::from(width > 0),
        Edges { corner: cell(0), top, left, is_diagonal_empty, has_fractions },
    );
    let has_ids = match sheet.source.packing {
        Packing::Parquet => [edges.left.iter().any(|it| !is_cost(it)), true],
        _ => edges.have_ids(hints.has_no_header).map_err(|cause| refuse(sheet, start, cause))?,
    };
    let columns = usize::from(has_ids[Side::S])..width;
    let sizes = [height - usize::from(has_ids[Side::T]), columns.len()];
    CostMatrix::require_within_limits(sizes, None).map_err(|cause| refuse(sheet, start, cause))?;

    let mut ids = has_ids.map(|has| has.then(SideIds::default));
    let mut add = |side: Side, id: &str, offset: usize| {
        let Some(ids) = &mut ids[side] else { return Ok(()) };
        match (id.is_empty(), ids.names.len() as u32 == ids.index(id, offset)) {
            (true, _) => Err(refuse(sheet, offset, format!("a {} has no id", AXES[side]))),
            _ if ["total", "totals", "sum", "grand total"].contains(&folded(id).as_str()) => {
                Err(refuse(
                    sheet,
                    offset,
                    format!(
                        "the {} {} may hold totals, or be a point; delete it, or rename it",
                        AXES[side],
                        quoted(id)
                    ),
                ))
            }
            (_, false) => Err(refuse(
                sheet,
                offset,
                format!("two {}s have the id {}", AXES[side], quoted(id)),
            )),
            _ => Ok(()),
        }
    };
    columns.clone().try_for_each(|column| add(Side::T, cell(column), start))?;
    let heading =
        |at: usize| if has_ids[Side::T] { cell(at).to_owned() } else { (at + 1).to_string() };
    let headings = Vec::from_iter((0..width).map(heading));

    let (mut numbers, mut rows) =
        (Numbers::new(sheet, hints, columns.clone(), are_scores), rows_of(sheet)?);
    if has_ids[Side::T] {
        rows.next()?;
    }
    let mut has_empty_cells = false;
    while let Some(row) = rows.next()? {
        add(Side::S, row.cell(0), row.offset)?;
        has_empty_cells |= columns.clone().any(|it| row.cell(it).is_empty());
        columns.clone().try_for_each(|column| numbers.push(&row, column, &headings[column]))?;
    }
    if let Some(offset) = empty_row(sheet).filter(|_| has_empty_cells && !has_ids[Side::S]) {
        let cause =
            "this row may be padding, or a point with no pair; delete it, or fill it with inf";
        return Err(refuse(sheet, offset, cause));
    }
    let (cells, notation) = numbers.finish();
    Ok(CostsFile { matrix: CostMatrix::dense(sizes, Side::S, cells), notation, ids })
}

fn outline(sheet: &Sheet) -> Result<Outline, TableError> {
    let mut rows = rows_of(sheet)?;
    let Some(first) = rows.next()? else { return Ok(Outline::default()) };
    let (start, mut first_row) = (first.offset, Vec::from_iter(first.cells().map(str::to_owned)));
    let (mut outline, mut cells) = (Outline::default(), first_row.len());
    while let Some(row) = rows.next()? {
        // R gives its row names no heading.
        let has_names = first_row.iter().all(|it| !is_cost(it))
            || !is_cost(row.cell(0))
            || row.text.starts_with('"');
        if outline.left.is_empty()
            && row.cells().len() == cells + 1
            && has_names
            && !row.cell(cells).is_empty()
        {
            first_row.insert(0, String::new());
            cells += 1;
        }
        let filled =
            row.cells().enumerate().filter(|it| !it.1.is_empty()).last().map_or(0, |it| it.0 + 1);
        // A workbook stores no empty cell at the end of a row.
        if sheet.source.packing == Packing::Text && (row.cells().len() < cells || filled > cells) {
            let cause =
                format!("this row has {} cells, and the first has {cells}", row.cells().len());
            return Err(refuse(sheet, row.offset, cause));
        }
        let nth = outline.left.len() + 1;
        outline.is_diagonal_empty =
            (nth == 1 || outline.is_diagonal_empty) && row.cell(nth).is_empty();
        outline.has_fractions |= row.cells().any(|it| it.contains(['.', ',']));
        outline.width = outline.width.max(filled);
        outline.left.push(row.cell(0).to_owned());
    }
    let filled = first_row.iter().rposition(|it| !it.is_empty()).map_or(0, |it| it + 1);
    Ok(Outline { start, first_row, width: outline.width.max(filled), ..outline })
}

/// Where the first line starts that has delimiters and nothing else.
fn empty_row(sheet: &Sheet) -> Option<usize> {
    let Delimiter::Byte(delimiter) = sheet.delimiter() else { return None };
    let (text, delimiter) = (&sheet.source.text, char::from(delimiter));
    let is_empty = |line: &&str| {
        line.contains(delimiter) && line.chars().all(|it| it == delimiter || it == ' ')
    };
    text.split(['\n', '\r']).find(is_empty).map(|line| line.as_ptr().addr() - text.as_ptr().addr())
}
