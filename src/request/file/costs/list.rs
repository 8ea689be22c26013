//! `--costs`: an S id, a T id and a cost on each row.

use super::numbers::{Numbers, is_cost};
use super::read::{CostsFile, SideIds, refuse};
use crate::Side;
use crate::model::network::CostMatrix;
use crate::request::file::pairs::INDEX_NAMES;
use crate::table::cell::same_name;
use crate::table::hints::Hints;
use crate::table::number::is_number;
use crate::table::sheet::Sheet;
use crate::table::{TableError, listed, quoted};

pub(super) fn read(
    sheet: &Sheet,
    hints: &Hints,
    are_scores: bool,
) -> Result<CostsFile, TableError> {
    let mut rows = sheet.rows();
    let mut next = || {
        Ok::<_, TableError>(
            rows.next()?.map(|it| (it.offset, filled(it.cells()))).unwrap_or_default(),
        )
    };
    let [(start, first), (_, second)] = [next()?, next()?];
    let has_header = !hints.has_no_header
        && first.len() > 2
        && (!is_cost(&first[first.len() - 1])
            || first == ["0", "1", "2"] && !second.iter().all(|it| it.parse::<u32>().is_ok()));
    let (columns, width) = columns(&first, &second, has_header).ok_or_else(|| {
        refuse(sheet, start, format!("of {}, it is not plain which are the S id, the T id and the cost; keep three columns, or head them s, t and cost", listed(&first)))
    })?;
    let heading =
        if has_header { first[columns[2] + first.len() - width].clone() } else { "3".to_owned() };

    let mut numbers = Numbers::new(sheet, hints, columns[2]..columns[2] + 1, are_scores);
    let (mut ids, mut pairs, mut offsets) = (<[SideIds; 2]>::default(), Vec::new(), Vec::new());
    let mut rows = sheet.rows();
    if has_header {
        rows.next()?;
    }
    while let Some(row) = rows.next()? {
        let is_too_wide = row.cells().skip(width).any(|it| !it.is_empty());
        if is_too_wide
            || row.cells().len() <= columns[2]
            || row.cell(columns[0]).is_empty()
            || row.cell(columns[1]).is_empty()
        {
            let cause = format!("{} is not an S id, a T id and a cost", quoted(row.text));
            return Err(refuse(sheet, row.offset, cause));
        }
        pairs.push(
            Side::BOTH.map(|side| ids[side].index(row.cell(columns[side as usize]), row.offset)),
        );
        offsets.push(row.offset);
        numbers.push(&row, columns[2], &heading)?;
    }
    // A first row whose cost is mistyped must not pass for a header.
    if has_header
        && named_apart(&first)
        && Side::BOTH.iter().any(|&side| ids[side].resemble(&first[side as usize]))
    {
        return Err(refuse(
            sheet,
            start,
            format!(
                "{} is no number, and this row is no header, for it has an id",
                quoted(&heading)
            ),
        ));
    }

    let ((cells, notation), sizes) = (numbers.finish(), ids.each_ref().map(|it| it.names.len()));
    CostMatrix::require_within_limits(sizes, Some(pairs.len()))
        .map_err(|cause| refuse(sheet, start, cause))?;
    let matrix = CostMatrix::listed(sizes, &pairs, &cells).map_err(|[repeat, earlier]| {
        let [s, t] = Side::BOTH.map(|side| quoted(&ids[side].names[pairs[repeat][side] as usize]));
        let line = sheet.source.locate(offsets[earlier]).line.unwrap_or_default();
        refuse(
            sheet,
            offsets[repeat],
            format!("the pair of {s} and {t} is repeated from line {line}"),
        )
    })?;
    Ok(CostsFile { matrix, notation, ids: ids.map(Some) })
}

/// Whether these are neither our own headings nor the numbers that pandas gives, which ids may share.
fn named_apart(headings: &[String]) -> bool {
    !headings.iter().any(|it| same_name(it, "s")) && headings != ["0", "1", "2"]
}

/// Without the empty cells at the end.
fn filled<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut cells = Vec::from_iter(cells.map(str::to_owned));
    while cells.pop_if(|it| it.is_empty()).is_some() {}
    cells
}

/// Those of the S id, the T id and the cost, and how many a row has.
fn columns(first: &[String], second: &[String], has_header: bool) -> Option<([usize; 3], usize)> {
    // R gives its row names no heading.
    let shift = usize::from(has_header && second.len() == first.len() + 1 && second[0] == "1");
    let named = |names: &[&str]| {
        let mut found =
            (0..first.len()).filter(|&at| names.iter().any(|it| same_name(it, &first[at])));
        found.next().filter(|_| has_header && found.next().is_none())
    };
    let columns = match (
        [named(&["s"]), named(&["t"]), named(&["cost", "score", "distance"])],
        first.len(),
    ) {
        ([Some(s), Some(t), Some(cost)], _) => [s, t, cost],
        ([Some(s), Some(t), _], 3) => [s, t, 3 - s - t],
        ([.., Some(0)], 3) => [1, 2, 0],
        (_, ..=3) => [0, 1, 2],
        (_, 4) if has_header && INDEX_NAMES.contains(&first[0].as_str()) => [1, 2, 3],
        // Further columns of text are remarks.
        _ if shift == 0
            && second.get(2).is_some_and(|it| is_number(it))
            && !second[3..].iter().any(|it| is_cost(it))
            && second.len() == first.len() =>
        {
            [0, 1, 2]
        }
        _ => return None,
    };
    Some((columns.map(|it| it + shift), first.len().max(3) + shift))
}
