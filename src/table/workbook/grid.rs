//! The cells of the chosen sheet, whatever its format, and their text as CSV.

use std::iter::repeat_n;
use std::ops::Range;

use super::xml::Fault;
use crate::table::typing::{CellType, Concern, Stretch, Typing};

/// What a cell holds.
pub(super) struct Content {
    pub text: String,
    pub kind: CellType,
    pub is_formula: bool,
}

impl Content {
    pub fn of(kind: CellType, text: impl Into<String>) -> Content {
        let mut text: String = text.into();
        text.retain(|character| character != '\0');
        Content { text, kind, is_formula: false }
    }

    pub fn text(text: impl Into<String>) -> Content {
        Content::of(CellType::Text, text)
    }

    pub fn truth(is_true: bool) -> Content {
        Content::text(if is_true { "TRUE" } else { "FALSE" })
    }

    /// A whole number is the same in every notation, and so may pass for text.
    pub fn number(value: f64) -> Content {
        let text = value.to_string();
        Content::of(if text.contains('.') { CellType::Fraction } else { CellType::Text }, text)
    }

    pub fn error(text: &str) -> Content {
        Content::of(
            CellType::Error,
            Some(text.trim()).filter(|it| !it.is_empty()).unwrap_or("#N/A"),
        )
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty() && self.kind != CellType::Uncomputed
    }
}

/// Hears of each sheet in turn, and keeps the cells of one.
pub(super) struct SheetChoice<'a> {
    wanted: Option<&'a str>,
    most_bytes: u64,
    pub names: Vec<String>,
    pub chosen: Option<(String, Grid)>,
}

impl SheetChoice<'_> {
    pub fn new(wanted: Option<&str>, most_bytes: u64) -> SheetChoice<'_> {
        SheetChoice { wanted, most_bytes, names: Vec::new(), chosen: None }
    }

    /// Calls `fill` only if this sheet may be the one.
    pub fn offer(
        &mut self,
        name: String,
        is_visible: bool,
        fill: impl FnOnce(&mut Grid) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.names.push(name.clone());
        let is_named = |wanted: &str| name.trim().to_lowercase() == wanted.trim().to_lowercase();
        if self.chosen.is_none() && self.wanted.map_or(is_visible, is_named) {
            let mut grid = Grid { room: self.most_bytes, ..Grid::default() };
            fill(&mut grid)?;
            if self.wanted.is_some() || !grid.cells.is_empty() {
                self.chosen = Some((name, grid));
            }
        }
        Ok(())
    }
}

/// Only the cells that are not blank. Rows and columns count from 0.
#[derive(Default)]
pub(super) struct Grid {
    cells: Vec<Cell>,
    /// The texts of all cells, end to end.
    texts: String,
    /// The bytes that further cells may take. A small file can repeat a cell without end.
    room: u64,
    merged: Vec<Stretch>,
    pub asks_for_recalculation: bool,
}

struct Cell {
    row: u32,
    column: u32,
    text: Range<u32>,
    kind: CellType,
    is_formula: bool,
}

impl Grid {
    /// Puts the same content in each cell of a block.
    pub fn fill(&mut self, block: Stretch, content: &Content) -> Result<(), Fault> {
        if content.is_blank() {
            return Ok(());
        }
        let count = block.rows.len() as u64 * block.columns.len() as u64;
        let bytes = count.saturating_mul((size_of::<Cell>() + content.text.len()) as u64);
        self.room = self.room.checked_sub(bytes).ok_or(Fault::TooLarge)?;
        if count == 0 {
            return Ok(());
        }
        let start = self.texts.len() as u32;
        self.texts.push_str(&content.text);
        let end = u32::try_from(self.texts.len()).map_err(|_| Fault::TooLarge)?;
        let Content { kind, is_formula, .. } = *content;
        for row in block.rows {
            let cell = |column| Cell { row, column, text: start..end, kind, is_formula };
            self.cells.extend(block.columns.clone().map(cell));
        }
        Ok(())
    }

    pub fn merge(&mut self, block: Stretch) {
        self.merged.push(block);
    }

    /// Each row gets a line. Empty columns on the left are dropped.
    pub fn into_csv(mut self, most_bytes: u64) -> Result<(String, Typing), Fault> {
        self.cells.sort_by_key(|cell| (cell.row, cell.column));
        self.cells.dedup_by_key(|cell| (cell.row, cell.column));
        let left = self.cells.iter().map(|cell| cell.column).min().unwrap_or(0);
        let (mut csv, mut typing, mut at) = (String::new(), Typing::default(), (0, left));
        for Cell { row, column, text, kind, is_formula } in self.cells {
            let (lines, commas) = (row - at.0, column - if row > at.0 { left } else { at.1 });
            if csv.len() as u64 + u64::from(lines) + u64::from(commas) > most_bytes {
                return Err(Fault::TooLarge);
            }
            csv.extend(repeat_n('\n', lines as usize));
            typing.start_row(row, csv.len());
            csv.extend(repeat_n(',', commas as usize));
            let text = &self.texts[text.start as usize..text.end as usize];
            // In quotes, an error such as `#BUSY` cannot pass for a comment.
            if kind == CellType::Error || text.contains([',', '"', '\n', '\r']) {
                csv.extend(["\"", &text.replace('"', "\"\""), "\""]);
            } else {
                csv.push_str(text);
            }
            typing.add_cell(column - left, kind, text);
            if is_formula && self.asks_for_recalculation {
                typing.concerns.push((Concern::MayBeStale, Stretch::cell(row, column - left)));
            }
            at = (row, column);
        }
        for Stretch { rows, columns } in self.merged {
            let columns = columns.start.saturating_sub(left)..columns.end.saturating_sub(left);
            typing.concerns.push((Concern::Merged, Stretch { rows, columns }));
        }
        Ok((csv, typing))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_the_cells_nor_the_gaps_between_them_may_pass_the_limit() {
        let far_apart = || {
            let mut grid = Grid { room: 100, ..Grid::default() };
            grid.fill(Stretch::cell(0, 0), &Content::text("a")).unwrap();
            grid.fill(Stretch::cell(2, 9), &Content::text("b")).unwrap();
            grid
        };
        assert_eq!(far_apart().into_csv(12).unwrap().0, "a\n\n,,,,,,,,,b");
        assert_eq!(far_apart().into_csv(11).err(), Some(Fault::TooLarge));
        let endless = Stretch { rows: 0..u32::MAX, columns: 0..u32::MAX };
        assert_eq!(far_apart().fill(endless, &Content::text("c")), Err(Fault::TooLarge));
    }
}
