//! The columns of some consecutive rows.

use super::contents::SideColumns;
use super::names::Names;
use super::positions::{PositionForms, PositionsSeen};
use super::schema::Schema;
use crate::Side;
use crate::request::bounds::SideBounds;
use crate::request::sides::SideLabels;

/// All that the meaning of a row owes to the rows above it. It seldom changes after the first few.
#[derive(Clone, PartialEq)]
pub(super) struct Learned {
    labels: SideLabels,
    forms: PositionForms,
}

/// Rows are numbered from the first of these.
pub(super) struct Columns {
    pub labels: SideLabels,
    pub rows: u32,
    pub sides: [SideColumns; 2],
    pub skipped: Vec<(u32, Option<Side>)>,
    pub positions: PositionsSeen,
    pub bounds: [SideBounds; 2],
}

impl Learned {
    pub fn nothing(schema: &Schema) -> Learned {
        let labels = SideLabels::new(schema.options.s_value.as_deref());
        Learned { labels, forms: PositionForms::default() }
    }
}

impl Columns {
    /// No rows yet, below some that have taught this much. There is room for so many `points` a side.
    pub fn after(learned: Learned, schema: &Schema, floats: bool, points: usize) -> Columns {
        let empty =
            |_| SideColumns { rows: Vec::with_capacity(points), ids: Names::with_capacity(points) };
        let mut positions = PositionsSeen::new(floats);
        positions.forms = learned.forms;
        Columns {
            labels: learned.labels,
            rows: 0,
            sides: Side::BOTH.map(empty),
            skipped: Vec::new(),
            positions,
            bounds: Side::BOTH.map(|side| SideBounds::new(schema.options.bounds(side))),
        }
    }

    pub fn learned(&self) -> Learned {
        Learned { labels: self.labels.clone(), forms: self.positions.forms.clone() }
    }

    pub fn sizes(&self) -> [usize; 2] {
        self.sides.each_ref().map(|side| side.rows.len())
    }

    /// Adds the next rows, of which the first has the number `first_number` in its sheet. `None` if it
    /// would take floats to hold the positions of both.
    pub fn append(&mut self, later: Columns, first_number: usize) -> Option<()> {
        self.positions.values.append(&later.positions.values)?;
        let (sizes, later_sizes, first_row) = (self.sizes(), later.sizes(), self.rows);
        for side in Side::BOTH {
            let (SideColumns { rows, ids }, added) = (&mut self.sides[side], &later.sides[side]);
            rows.extend(added.rows.iter().map(|row| first_row + row));
            // A row without an id goes by its number.
            ids.append(&added.ids, |index| first_number + added.rows[index] as usize);
            self.bounds[side].append(sizes[side], &later.bounds[side], later_sizes[side]);
        }
        self.skipped.extend(later.skipped.iter().map(|&(row, side)| (first_row + row, side)));
        self.rows += later.rows;
        (self.labels, self.positions.forms) = (later.labels, later.positions.forms);
        Some(())
    }
}
