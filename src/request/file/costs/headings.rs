//! Whether the first row and the first column of a matrix hold ids or costs.

use foldhash::HashSet;

use super::numbers::is_cost;
use super::read::are_alike;
use crate::table::Cause;
use crate::table::cell::folded;

/// What the top left cell may be called, if it heads the ids of the rows.
const CORNERS: [&str; 8] = ["id", "ids", "name", "index", "row", "s", "unnamed: 0", "...1"];

/// The edges of a matrix whose rows are equally wide.
pub(super) struct Edges<'a> {
    pub corner: &'a str,
    /// The rest of the first row, and of the first column.
    pub top: Vec<&'a str>,
    pub left: Vec<&'a str>,
    pub is_diagonal_empty: bool,
    pub has_fractions: bool,
}

fn are_texts(cells: &[&str]) -> bool {
    2 * cells.iter().filter(|it| !is_cost(it)).count() > cells.len()
}

/// Whether they are distinct whole numbers.
fn may_be_ids(cells: &[&str]) -> bool {
    let mut seen = HashSet::default();
    !cells.is_empty() && cells.iter().all(|it| it.parse::<u64>().is_ok() && seen.insert(it))
}

/// Whether they count up from `first`.
fn count_from(first: usize, cells: &[&str]) -> bool {
    cells.iter().zip(first..).all(|(cell, nth)| cell.parse() == Ok(nth))
}

fn are_serial(cells: &[&str]) -> bool {
    !cells.is_empty() && (count_from(0, cells) || count_from(1, cells))
}

impl Edges<'_> {
    /// Whether the rows have ids, and whether the columns have.
    pub fn have_ids(&self, has_no_header: bool) -> Result<[bool; 2], Cause> {
        let Edges { corner, top, left, .. } = self;
        let is_named = CORNERS.contains(&folded(corner).as_str())
            || corner.contains(['/', '\\']) && !is_cost(corner);
        let is_like = |cells: &[&str]| {
            cells
                .first()
                .is_none_or(|it| are_alike(corner, it) || corner.len() == 1 && it.len() == 1)
        };
        let first_row = || {
            Cause::new(
                "this row may hold costs, or the ids of the columns",
                "`no_header` reads it as costs, and a first column that is headed id makes both ids",
            )
        };
        Ok(match (is_cost(corner), are_texts(top), are_texts(left)) {
            _ if has_no_header => [!is_cost(corner) && (are_texts(left) || left.is_empty()), false],
            _ if is_named && (!is_like(left) || left.is_empty() || are_texts(top)) => [true; 2],
            (_, true, true) => [true; 2],
            (true, true, _) | (true, _, true) if corner.is_empty() => [true; 2],
            (_, true, false) if !is_like(top) && may_be_ids(left) => {
                return Err("the first column may hold costs, or the ids of the rows; head it id if it has ids, and else put a column of ids before it".into());
            }
            (_, true, false) => [false, true],
            (false, false, false) if top.is_empty() => [false, true],
            (false, false, true) if !is_like(left) && may_be_ids(top) && !are_serial(top) => {
                return Err(first_row());
            }
            (false, false, true) => [true, !is_like(left) && are_serial(top)],
            (false, false, false) if left.is_empty() => [true, false],
            (_, false, false)
                if (corner.is_empty() || !is_cost(corner))
                    && may_be_ids(top)
                    && may_be_ids(left) =>
            {
                match (
                    are_serial(top) && are_serial(left) && top.len().max(left.len()) > 1,
                    self.is_diagonal_empty,
                ) {
                    (_, true) => [false; 2],
                    (true, _) => [true; 2],
                    (false, _) => return Err(first_row()),
                }
            }
            // This is how pandas heads columns that have no names.
            _ if *corner == "0" && top.len() > 1 && count_from(1, top) && self.has_fractions => {
                return Err(first_row());
            }
            _ => [false; 2],
        })
    }
}
