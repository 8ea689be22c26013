//! Both sides' points, once a file or a frame has been read.

use std::borrow::Cow;

use super::bounds::SideBounds;
use super::categories::Categories;
use super::skipped::SkippedRows;
use crate::study::design::conditions::StatedCondition;
pub(crate) use crate::study::design::variable::Positions;
use crate::study::design::variable::Variable;
use crate::study::design::window::StatedWindow;
use crate::study::{Rules, Study, Timeline};
use crate::{Points, Side};

/// All that the data says about a study. Each side keeps the order of its rows.
#[derive(Debug)]
pub struct PointColumns<'a> {
    pub(crate) positions: Positions<'a>,
    pub(crate) timeline: Option<Timeline>,
    pub(crate) bounds: [SideBounds; 2],
    pub(crate) strata: Option<Categories>,
    /// Those in the notes of a case file, which are valid. Options take precedence.
    pub(crate) rules: Rules,
    /// The column of the positions. It is empty if there is none, and all points lie at 0.
    pub(crate) position_name: String,
    /// The ends of a window that names that column.
    pub(crate) position_window: StatedWindow,
    /// The columns that make the distance.
    pub(crate) on: Vec<Variable<'a>>,
    pub(crate) conditions: Vec<StatedCondition<'a>>,
    /// The columns to which the positions were fitted, if they were.
    pub(crate) predictors: Vec<Variable<'a>>,
    pub(crate) skipped: SkippedRows,
    /// What marks the rows of T, if one column gives the sides.
    pub(crate) label_of_t: Option<String>,
}

impl<'a> PointColumns<'a> {
    /// Points on a line, to which [`add_variables`](Self::add_variables) may add.
    pub(crate) fn on_line(
        position_name: &str,
        (positions, timeline): (Positions<'a>, Option<Timeline>),
        bounds: [SideBounds; 2],
        strata: Option<Categories>,
    ) -> Self {
        let (rules, position_name) = (Rules::new(), position_name.to_owned());
        PointColumns {
            positions,
            timeline,
            bounds,
            strata,
            rules,
            position_name,
            position_window: StatedWindow::default(),
            on: Vec::new(),
            conditions: Vec::new(),
            predictors: Vec::new(),
            skipped: SkippedRows::default(),
            label_of_t: None,
        }
    }
}

impl PointColumns<'_> {
    /// The study with no options.
    pub(crate) fn study(&self) -> Study<'_> {
        let study = match &self.positions {
            Positions::Decimals { values, exponent } => {
                let [s, t] = self.at(values);
                Study::decimals(s, t, *exponent)
            }
            Positions::Floats(values) => {
                let [s, t] = self.at(values);
                Study::floats(s, t)
            }
        };
        let study = Study {
            timeline: self.timeline,
            on: &self.on,
            conditions: &self.conditions,
            predictors: &self.predictors,
            rules: self.rules,
            ..study
        };
        let Some(Categories { labels, codes: [s, t] }) = &self.strata else { return study };
        study.strata(labels, [s, t]).expect("every point was given a stratum")
    }

    /// Each point's score, if one was fitted.
    pub(crate) fn fitted_scores(&self) -> Option<[&[f64]; 2]> {
        match &self.positions {
            Positions::Floats([s, t]) if !self.predictors.is_empty() => Some([s, t]),
            _ => None,
        }
    }

    /// Both sides with their bounds, given their own positions.
    pub(crate) fn at<'a, P: Clone>(
        &'a self,
        positions: &'a [Cow<'_, [P]>; 2],
    ) -> [Points<'a, P>; 2] {
        Side::BOTH.map(|side| self.bounds[side].points(&positions[side]))
    }
}
