//! Both sides' points, once a file or a frame has been read.

use std::borrow::Cow;

use super::bounds::SideBounds;
use super::categories::Categories;
use crate::study::{Rules, Study, Timeline};
use crate::{Points, Side};

/// Both sides' positions, as one type at one scale.
#[derive(Debug)]
pub(crate) enum Positions<'a> {
    /// A value of 1 stands for 10^`exponent`.
    Decimals {
        values: [Cow<'a, [i64]>; 2],
        exponent: i16,
    },
    Floats([Cow<'a, [f64]>; 2]),
}

/// All that the data says about a study. Each side keeps the order of its rows.
#[derive(Debug)]
pub struct PointColumns<'a> {
    pub(crate) positions: Positions<'a>,
    pub(crate) timeline: Option<Timeline>,
    pub(crate) bounds: [SideBounds; 2],
    pub(crate) strata: Option<Categories>,
    /// Those in the notes of a case file, which are valid. Options take precedence.
    pub(crate) rules: Rules,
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
        let study = Study { timeline: self.timeline, rules: self.rules, ..study };
        let Some(Categories { labels, codes: [s, t] }) = &self.strata else { return study };
        study.strata(labels, [s, t]).expect("every point was given a stratum")
    }

    /// Both sides with their bounds, given their own positions.
    pub(crate) fn at<'a, P: Clone>(
        &'a self,
        positions: &'a [Cow<'_, [P]>; 2],
    ) -> [Points<'a, P>; 2] {
        Side::BOTH.map(|side| self.bounds[side].points(&positions[side]))
    }
}
