//! The columns of a call, and which of their rows have a point.

use super::column::{Column, Mask};
use super::keywords::Keywords;
use super::refusal::Refusal;
use super::rows::Rows;
use crate::Side;
use crate::model::MAX_POINTS;

/// Columns of one length.
#[derive(Clone, Debug)]
pub struct Frame<'a> {
    /// Where each point lies.
    pub position: Column<'a>,
    /// Each point's least number of partners. A missing one is its side's.
    pub demand: Option<Column<'a>>,
    /// The same for the greatest.
    pub capacity: Option<Column<'a>>,
    /// Partners agree in these.
    pub by: Vec<Column<'a>>,
}

/// Both sides' rows.
#[derive(Clone, Debug)]
pub enum Input<'a> {
    /// A frame for S and a frame for T.
    Apart(Box<[Frame<'a>; 2]>),
    /// One frame, and the column that gives each row's side.
    Together(Box<(Frame<'a>, Column<'a>)>),
}

impl<'a> Input<'a> {
    pub(super) fn frame(&self, side: Side) -> &Frame<'a> {
        match self {
            Input::Apart(frames) => &frames[side],
            Input::Together(both) => &both.0,
        }
    }

    /// How many rows there are in all.
    pub(super) fn len(&self) -> usize {
        match self {
            Input::Apart(frames) => frames.iter().map(|it| it.position.len()).sum(),
            Input::Together(both) => both.0.position.len(),
        }
    }

    /// Each side's rows. A note tells of any that are left out for a missing value.
    pub(super) fn rows(
        &self,
        keywords: &Keywords,
        notes: &mut Vec<String>,
    ) -> Result<[Rows; 2], Refusal> {
        if self.len() > MAX_POINTS {
            return Err(Refusal::new(format!("{} rows are more than {MAX_POINTS}", self.len())));
        }
        let mut skipped = 0;
        let rows = match self {
            Input::Apart(frames) => {
                let [s, t] =
                    frames.each_ref().map(|it| it.complete_rows(None, keywords, &mut skipped));
                [s?, t?]
            }
            Input::Together(both) => {
                let complete = both.0.complete_rows(Some(&both.1), keywords, &mut skipped)?;
                let (sides, mut rows) =
                    (both.1.sides(keywords, None, notes)?, [Vec::new(), Vec::new()]);
                let with_side = complete.iter().filter_map(|row| Some((row, sides[row]?)));
                with_side.for_each(|(row, side)| rows[side].push(row as u32));
                rows.map(Rows::Only)
            }
        };
        if skipped > 0 {
            notes
                .push(format!("{skipped} of {} rows are left out for a missing value", self.len()));
        }
        Ok(rows)
    }
}

impl Frame<'_> {
    pub(super) fn require_fit(&self, column: &Column<'_>) -> Result<(), Refusal> {
        let (own, wanted) = (column.len(), self.position.len());
        let is_mask_whole = match column.mask {
            Mask::Missing(mask) | Mask::Hidden(mask) => mask.len() == own,
            Mask::None => true,
        };
        if own == wanted && is_mask_whole {
            return Ok(());
        }
        let [column, position] = [column, &self.position].map(Column::title);
        Err(Refusal::new(format!("{column} has {own} values, but {position} has {wanted}")))
    }

    fn complete_rows(
        &self,
        sides: Option<&Column<'_>>,
        keywords: &Keywords,
        skipped: &mut usize,
    ) -> Result<Rows, Refusal> {
        let essential = || [&self.position].into_iter().chain(sides).chain(&self.by);
        essential()
            .chain(&self.demand)
            .chain(&self.capacity)
            .try_for_each(|it| self.require_fit(it))?;
        let gappy: Vec<&Column<'_>> = essential().filter(|it| !it.is_complete()).collect();
        if gappy.is_empty() {
            return Ok(Rows::All(self.position.len()));
        }
        let mut rows = Vec::new();
        for row in (0..self.position.len()).filter(|&row| !gappy.iter().any(|it| it.is_hidden(row)))
        {
            match gappy.iter().find(|column| column.lacks(row)) {
                None => rows.push(row as u32),
                Some(_) if keywords.skip_missing => *skipped += 1,
                Some(column) => {
                    let skip = (keywords.syntax.switch)("skip_missing");
                    let fault = format!("is missing; {skip} leaves such rows unmatched");
                    return Err(column.refuse_cell(row, &fault, keywords.syntax));
                }
            }
        }
        Ok(Rows::Only(rows))
    }
}
