//! The columns of a call, and which of their rows have a point.

use super::rows::{Rows, Sample};
use crate::Side;
use crate::model::MAX_POINTS;
use crate::request::options::Options;
use crate::request::wanted::Wanted;
use crate::table::TableErrorKind::MissingValue;
use crate::table::column::{Column, Mask};
use crate::table::origin::Origin;
use crate::table::state::State;
use crate::table::{Cause, TableError};

/// Columns of one length.
#[derive(Clone, Debug, Default)]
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
    /// One frame, the column that gives each row's side and in ascending order the rows that are
    /// separated, if the caller has fitted the score.
    Together(Box<(Frame<'a>, Column<'a>, &'a [u32])>),
}

impl<'a> Frames<'a> {
    pub(in crate::request) fn frame(&self, side: Side) -> &Frame<'a> {
        match self {
            Frames::Apart(frames) => &frames[side],
            Frames::Together(both) => &both.0,
        }
    }

    /// How many rows there are in all.
    pub(in crate::request) fn len(&self) -> usize {
        match self {
            Frames::Apart(frames) => frames.iter().map(|it| it.first().len()).sum(),
            Frames::Together(both) => both.0.first().len(),
        }
    }

    /// With costs of the user's own, a frame may have no column to match on. Its points then lie at 0.
    pub(in crate::request) fn fill_in_positions(&mut self, sizes: [usize; 2]) {
        let fill = |frame: &mut Frame<'a>, origin: Origin, rows: usize| {
            if frame.matched_on().next().is_none() {
                frame.position = Some(Column::of_zeros(rows, origin));
            }
        };
        match self {
            Frames::Apart(frames) => frames.iter_mut().zip(sizes).for_each(|(frame, rows)| {
                fill(frame, Origin::Memory { frame: None, first_row: 0 }, rows)
            }),
            Frames::Together(both) => fill(&mut both.0, both.1.origin.clone(), both.1.len()),
        }
    }

    /// Finds each side's rows.
    pub(in crate::request) fn rows(&self, options: &Options) -> Result<Sample, TableError> {
        Side::BOTH
            .into_iter()
            .try_for_each(|side| self.frame(side).require_whole(side, options))?;
        if self.len() > MAX_POINTS {
            return Err(TableError::from(format!(
                "{} rows are more than {MAX_POINTS}",
                self.len()
            )));
        }
        let mut sample = match self {
            Frames::Apart(frames) => Sample {
                rows: frames.each_ref().map(|frame| Rows::All(frame.first().len())),
                skipped: Vec::new(),
                cases: None,
            },
            Frames::Together(both) => {
                let (frame, sides, _) = &**both;
                frame.require_fit(sides)?;
                let mut shared = frame.essential(&Side::BOTH, options);
                shared.insert(usize::from(frame.position.is_some()), sides);
                let mut complete = Rows::All(sides.len());
                keep_complete(&mut complete, shared, options)?;
                sides.split(&complete, options)?
            }
        };
        let has_risk_sets = matches!(self, Frames::Together(_)) && !options.during.is_empty();
        // In one frame, only the time of S and the start of T's period are left to look at.
        if matches!(self, Frames::Apart(_)) || !options.during.is_empty() {
            for side in Side::BOTH {
                let mut essential = self.frame(side).essential(&[side], options);
                if has_risk_sets && side == Side::S {
                    essential.extend(self.frame(side).essential(&[Side::T], options));
                }
                let skipped = keep_complete(&mut sample.rows[side], essential, options)?;
                sample.skipped.extend(skipped.into_iter().map(|row| (row, Some(side))));
            }
        }
        if has_risk_sets {
            options.validate_risk_sets()?;
            sample.add_cases_to_t();
        }
        Ok(sample)
    }
}

impl<'a> Frame<'a> {
    /// The column that gives the frame its length, and its rows their names.
    pub(in crate::request) fn first(&self) -> &Column<'a> {
        self.matched_on().next().expect("a whole frame has a column to match on")
    }

    pub(in crate::request) fn matched_on(&self) -> impl Iterator<Item = &Column<'a>> {
        self.position.iter().chain(self.named.iter().map(|(_, column)| column)).chain(&self.by)
    }

    pub(in crate::request) fn named(&self, heading: &str) -> Option<&Column<'a>> {
        self.named.iter().find(|(own, _)| own == heading).map(|(_, column)| column)
    }

    /// Refuses a frame that lacks a column, or whose columns differ in length.
    fn require_whole(&self, side: Side, options: &Options) -> Result<(), TableError> {
        if self.position.is_some() && !options.fit.is_empty() {
            return Err("fit makes the score, so give no other".to_owned().into());
        }
        let do_strata_decide = !self.by.is_empty() && !options.measures_position();
        if self.position.is_none() && options.needs_position() && !do_strata_decide {
            let is_bare = options.is_position_the_distance() && self.by.is_empty();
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
            return Err(TableError::from(format!("there is no column {heading:?} for {side}")));
        }
        let mut all = self.matched_on().chain(&self.demand).chain(&self.capacity);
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

    pub(in crate::request) fn has_bounds(&self) -> bool {
        self.demand.is_some() || self.capacity.is_some()
    }

    pub(in crate::request) fn require_fit(&self, column: &Column<'_>) -> Result<(), TableError> {
        let (own, wanted) = (column.len(), self.first().len());
        let is_mask_whole = match column.mask {
            Mask::Missing(mask) | Mask::Hidden(mask) => mask.len() == own,
            Mask::None | Mask::States(_) => true,
        };
        if own == wanted && is_mask_whole {
            return Ok(());
        }
        let [column, mut position] = [column, self.first()].map(Column::title);
        if self.first().name.is_empty() {
            position = "its side".to_owned();
        }
        Err(TableError::from(format!("{column} has {own} values, but {position} has {wanted}")))
    }
}

/// Keeps the rows that have a value in each `essential` column, and returns those that are skipped.
fn keep_complete(
    rows: &mut Rows,
    mut essential: Vec<&Column<'_>>,
    options: &Options,
) -> Result<Vec<u32>, TableError> {
    essential.retain(|column| !column.is_complete());
    if essential.is_empty() {
        return Ok(Vec::new());
    }
    let (mut complete, mut skipped) = (Vec::new(), Vec::new());
    for row in rows.iter().filter(|&row| !essential.iter().any(|it| it.is_hidden(row))) {
        match essential.iter().find(|column| column.lacks(row)) {
            None => complete.push(row as u32),
            Some(_) if options.skip_missing => skipped.push(row as u32),
            Some(column) => {
                let is_file = column.origin.is_file();
                let may_be_label = is_file
                    && column.has_labels()
                    && column.states()[row] == State::Missing
                    && !column.text(row).is_empty();
                let fault = if is_file { "is a missing value" } else { "is missing" };
                let other_way =
                    if may_be_label { ", and `missing=''` keeps it as a label" } else { "" };
                let advice = format!("`skip_missing=true` leaves such rows unmatched{other_way}");
                return Err(column.refuse_cell(row, MissingValue, Cause::new(fault, advice)));
            }
        }
    }
    *rows = Rows::Only(complete);
    Ok(skipped)
}
