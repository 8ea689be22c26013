//! Both sides' points once a file or a frame has been read, and the rows that were left out.

use std::borrow::Cow;

use super::bounds::SideBounds;
use super::strata::Categories;
use crate::study::design::conditions::StatedCondition;
use crate::study::design::costs::StatedCosts;
use crate::study::design::metric::StudyMetric;
pub(crate) use crate::study::design::variable::Positions;
use crate::study::design::variable::Variable;
use crate::study::design::window::StatedWindow;
use crate::study::{Estimand, Rules, Study, Timeline};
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
    /// It is false under `exact_floats`, which a case file's note can set too.
    pub(crate) are_floats_printed: bool,
    /// The column of the positions. It is empty if there is none, and all points lie at 0.
    pub(crate) position_name: String,
    /// The ends of a window that names that column.
    pub(crate) position_window: StatedWindow,
    /// The columns that make the distance.
    pub(crate) on: Vec<Variable<'a>>,
    pub(crate) metric: StudyMetric,
    pub(crate) costs: Option<StatedCosts<'a>>,
    pub(crate) is_metric_named: bool,
    pub(crate) is_case: bool,
    pub(crate) conditions: Vec<StatedCondition<'a>>,
    /// The columns to which the positions were fitted, if they were.
    pub(crate) predictors: Vec<Variable<'a>>,
    /// See [`Uncounted`](crate::study::design::spread::Uncounted).
    pub(crate) uncounted: [Vec<u32>; 2],
    pub(crate) skipped: SkippedRows,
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
            are_floats_printed: true,
            position_window: StatedWindow::default(),
            on: Vec::new(),
            metric: StudyMetric::default(),
            costs: None,
            is_metric_named: false,
            is_case: false,
            conditions: Vec::new(),
            predictors: Vec::new(),
            uncounted: Default::default(),
            skipped: SkippedRows::default(),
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
            metric: self.metric,
            costs: self.costs.as_ref(),
            is_metric_named: self.is_metric_named,
            is_case: self.is_case,
            conditions: &self.conditions,
            predictors: &self.predictors,
            uncounted: self.uncounted.each_ref().map(Vec::as_slice),
            rules: self.rules,
            are_floats_printed: self.are_floats_printed,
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

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SkippedRows {
    pub on_sides: [usize; 2],
    /// Those whose very side is missing or unknown.
    pub without_side: usize,
}

impl SkippedRows {
    pub fn total(self) -> usize {
        self.on_sides[Side::S] + self.on_sides[Side::T] + self.without_side
    }

    /// The count for each side, whose other rows are its `points`.
    pub fn by_side(self, points: [usize; 2]) -> String {
        let [s, t] = Side::BOTH.map(|side| self.share(side, points));
        match self.without_side {
            0 => format!("{s}, {t}"),
            rows => format!("{s}, {t}, and {rows} with no side"),
        }
    }

    /// A caution, if any people of interest are among them.
    pub fn caution(self, estimand: Estimand, points: [usize; 2]) -> Option<String> {
        let lost = estimand.sides_of_interest().iter().filter(|&&side| self.on_sides[side] > 0);
        let lost = lost.map(|&side| self.share(side, points)).reduce(|s, t| s + " and " + &t)?;
        Some(format!(
            "the estimand is no longer the {estimand}: with {lost} skipped, it is the effect in those who lack no value"
        ))
    }

    fn share(self, side: Side, points: [usize; 2]) -> String {
        format!("{} of {} in {side}", self.on_sides[side], self.on_sides[side] + points[side])
    }
}

impl FromIterator<Option<Side>> for SkippedRows {
    fn from_iter<Sides: IntoIterator<Item = Option<Side>>>(sides: Sides) -> SkippedRows {
        let mut skipped = SkippedRows::default();
        for side in sides {
            match side {
                Some(side) => skipped.on_sides[side] += 1,
                None => skipped.without_side += 1,
            }
        }
        skipped
    }
}
