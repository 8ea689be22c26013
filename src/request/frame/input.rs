//! The columns of a call, and which of their rows have a point.

use super::column::{Column, Mask};
use super::refusal::Refusal;
use super::rows::Rows;
use crate::Side;
use crate::model::MAX_POINTS;
use crate::request::options::Options;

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
pub enum Frames<'a> {
    /// A frame for S and a frame for T.
    Apart(Box<[Frame<'a>; 2]>),
    /// One frame, the column that gives each row's side and, if that is a factor of R with two
    /// levels, the second.
    Together(Box<(Frame<'a>, Column<'a>, Option<&'a str>)>),
}

impl<'a> Frames<'a> {
    pub(super) fn frame(&self, side: Side) -> &Frame<'a> {
        match self {
            Frames::Apart(frames) => &frames[side],
            Frames::Together(both) => &both.0,
        }
    }

    /// How many rows there are in all.
    pub(super) fn len(&self) -> usize {
        match self {
            Frames::Apart(frames) => frames.iter().map(|it| it.position.len()).sum(),
            Frames::Together(both) => both.0.position.len(),
        }
    }

    /// Each side's rows. A note tells of any that are left out for a missing value.
    pub(super) fn rows(
        &self,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<[Rows; 2], Refusal> {
        if self.len() > MAX_POINTS {
            return Err(Refusal::from(format!("{} rows are more than {MAX_POINTS}", self.len())));
        }
        let mut skipped = 0;
        let rows = match self {
            Frames::Apart(frames) => {
                let [s, t] =
                    frames.each_ref().map(|it| it.complete_rows(None, options, &mut skipped));
                [s?, t?]
            }
            Frames::Together(both) => {
                let complete = both.0.complete_rows(Some(&both.1), options, &mut skipped)?;
                both.1.split(&complete, options, both.2, notes)?.map(Rows::Only)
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
    pub(super) fn has_bounds(&self) -> bool {
        self.demand.is_some() || self.capacity.is_some()
    }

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
        Err(Refusal::from(format!("{column} has {own} values, but {position} has {wanted}")))
    }

    fn complete_rows(
        &self,
        sides: Option<&Column<'_>>,
        options: &Options,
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
                Some(_) if options.skip_missing => *skipped += 1,
                Some(column) => {
                    let skip = options.front_end.switch("skip_missing");
                    let fault = format!("is missing; {skip} leaves such rows unmatched");
                    return Err(column.refuse_cell(row, &fault, options.front_end));
                }
            }
        }
        Ok(Rows::Only(rows))
    }
}
