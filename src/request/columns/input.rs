//! The columns of a call, and which of their rows have a point.

use super::column::{Column, Mask, Rows, Sample};
use super::refusal::Refusal;
use crate::Side;
use crate::model::MAX_POINTS;
use crate::request::options::Options;
use crate::request::points::SkippedRows;
use crate::request::wanted::Wanted;

/// Columns of one length.
#[derive(Clone, Debug)]
pub struct Frame<'a> {
    /// Where each point lies, unless other columns say that.
    pub position: Option<Column<'a>>,
    /// The columns that the options [want](Options::columns_wanted), each with its heading.
    pub named: Vec<(String, Column<'a>)>,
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
            Frames::Apart(frames) => frames.iter().map(|it| it.first().len()).sum(),
            Frames::Together(both) => both.0.first().len(),
        }
    }

    /// Finds each side's rows.
    pub(super) fn rows(
        &self,
        options: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Sample, Refusal> {
        Side::BOTH
            .into_iter()
            .try_for_each(|side| self.frame(side).require_whole(side, options))?;
        if self.len() > MAX_POINTS {
            return Err(Refusal::from(format!("{} rows are more than {MAX_POINTS}", self.len())));
        }
        let mut sample = match self {
            Frames::Apart(frames) => Sample {
                rows: frames.each_ref().map(|frame| Rows::All(frame.first().len())),
                skipped: SkippedRows::default(),
                label_of_t: None,
            },
            Frames::Together(both) => {
                let (frame, sides, second_level) = &**both;
                frame.require_fit(sides)?;
                let mut shared = frame.essential(&Side::BOTH, options);
                shared.insert(usize::from(frame.position.is_some()), sides);
                let mut complete = Rows::All(sides.len());
                keep_complete(&mut complete, shared, options)?;
                sides.split(&complete, options, *second_level, notes)?
            }
        };
        // In one frame, only the time of S and the start of T's period are left to look at.
        if matches!(self, Frames::Apart(_)) || !options.during.is_empty() {
            for side in Side::BOTH {
                let essential = self.frame(side).essential(&[side], options);
                sample.skipped.on_sides[side] +=
                    keep_complete(&mut sample.rows[side], essential, options)?;
            }
        }
        Ok(sample)
    }
}

impl<'a> Frame<'a> {
    /// The column that gives the frame its length, and its rows their names.
    pub(super) fn first(&self) -> &Column<'a> {
        let named = self.named.iter().map(|(_, column)| column);
        self.position
            .iter()
            .chain(named)
            .chain(&self.by)
            .next()
            .expect("a whole frame has a column to match on")
    }

    pub(super) fn named(&self, heading: &str) -> Option<&Column<'a>> {
        self.named.iter().find(|(own, _)| own == heading).map(|(_, column)| column)
    }

    /// Refuses a frame that lacks a column, or whose columns differ in length.
    fn require_whole(&self, side: Side, options: &Options) -> Result<(), Refusal> {
        if self.position.is_some() && !options.fit.is_empty() {
            return Err("fit makes the score, so give no other".to_owned().into());
        }
        let do_strata_decide = !self.by.is_empty() && !options.measures_position();
        if self.position.is_none() && options.needs_position() && !do_strata_decide {
            let is_bare = options.on.is_empty() && self.by.is_empty();
            let cause = match (is_bare, options.rules.window.is_given()) {
                (true, _) => "nothing is given to match on; give a score, fit, on or by",
                (_, true) => {
                    "a window that names no column needs a position or score; name its column, or limit the distance with radius"
                }
                (_, false) if options.moves_position() => {
                    "offset and logit need a position or score"
                }
                (_, false) => "metric and radius need a score, or on",
            };
            return Err(cause.to_owned().into());
        }
        if let Some(heading) =
            options.columns_wanted(side).iter().find(|it| self.named(it).is_none())
        {
            return Err(Refusal::from(format!("there is no column {heading:?} for {side}")));
        }
        let named = self.named.iter().map(|(_, column)| column);
        let mut all = self
            .position
            .iter()
            .chain(named)
            .chain(&self.by)
            .chain(&self.demand)
            .chain(&self.capacity);
        all.try_for_each(|column| self.require_fit(column))
    }

    /// The columns in which a point of any of these sides needs a value.
    fn essential(&self, sides: &[Side], options: &Options) -> Vec<&Column<'a>> {
        let is_needed = |heading: &str| {
            let is_needed_by = |side: Side, it: &Wanted<'_>| {
                options.heading(side, it.names[side]) == heading && !it.may_lack(side)
            };
            sides.iter().all(|&side| options.wanted().iter().any(|it| is_needed_by(side, it)))
        };
        let named =
            self.named.iter().filter(|(heading, _)| is_needed(heading)).map(|(_, column)| column);
        self.position.iter().chain(named).chain(&self.by).collect()
    }

    pub(super) fn has_bounds(&self) -> bool {
        self.demand.is_some() || self.capacity.is_some()
    }

    pub(super) fn require_fit(&self, column: &Column<'_>) -> Result<(), Refusal> {
        let (own, wanted) = (column.len(), self.first().len());
        let is_mask_whole = match column.mask {
            Mask::Missing(mask) | Mask::Hidden(mask) => mask.len() == own,
            Mask::None => true,
        };
        if own == wanted && is_mask_whole {
            return Ok(());
        }
        let [column, position] = [column, self.first()].map(Column::title);
        Err(Refusal::from(format!("{column} has {own} values, but {position} has {wanted}")))
    }
}

/// Keeps the rows that have a value in each `essential` column, and counts those that are skipped.
fn keep_complete(
    rows: &mut Rows,
    mut essential: Vec<&Column<'_>>,
    options: &Options,
) -> Result<usize, Refusal> {
    essential.retain(|column| !column.is_complete());
    if essential.is_empty() {
        return Ok(0);
    }
    let (mut complete, mut skipped) = (Vec::new(), 0);
    for row in rows.iter().filter(|&row| !essential.iter().any(|it| it.is_hidden(row))) {
        match essential.iter().find(|column| column.lacks(row)) {
            None => complete.push(row as u32),
            Some(_) if options.skip_missing => skipped += 1,
            Some(column) => {
                let skip = options.front_end.switch("skip_missing");
                let fault = format!("is missing; {skip} leaves such rows unmatched");
                return Err(column.refuse_cell(row, &fault, options.front_end));
            }
        }
    }
    *rows = Rows::Only(complete);
    Ok(skipped)
}
