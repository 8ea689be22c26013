//! The position that the option `fit` makes: what it is called, and where it comes from.

use super::names::free_name;
use super::options::Options;
use super::points::{PointColumns, Positions};
use crate::study::design::fit::Fit;
use crate::study::design::variable::Variable;

const USUAL_NAME: &str = "score";

impl Options {
    /// Gives a fitted score a name that no column of the data has. A reader calls this before it asks
    /// which columns are [wanted](Self::columns_wanted), for other options may name the score.
    pub fn name_score(&mut self, is_taken: impl Fn(&str) -> bool) {
        self.score_name = (!self.fit.is_empty()).then(|| free_name(USUAL_NAME, is_taken));
    }

    /// Whether a name stands for the fitted score. Until that is named, any name does that it may get.
    pub(super) fn is_score(&self, name: &str) -> bool {
        match &self.score_name {
            Some((own, _)) => name == own,
            None => !self.fit.is_empty() && name.trim_start_matches("match_") == USUAL_NAME,
        }
    }
}

impl<'a> PointColumns<'a> {
    /// Makes the positions the scores that these predictors give.
    pub(super) fn fit(
        &mut self,
        options: &Options,
        predictors: Vec<Variable<'a>>,
        notes: &mut Vec<String>,
    ) -> Result<(), String> {
        let fit = Fit::of(&predictors, self.positions.sides().sizes())?;
        let (name, renaming) = options.score_name.clone().unwrap_or((USUAL_NAME.to_owned(), None));
        notes.extend(renaming.into_iter().chain(fit.notes));
        self.positions = Positions::Floats(fit.scores.map(Into::into));
        (self.position_name, self.predictors) = (name, predictors);
        Ok(())
    }

    /// Each point's score, if one was fitted.
    pub(crate) fn fitted_scores(&self) -> Option<[&[f64]; 2]> {
        match &self.positions {
            Positions::Floats([s, t]) if !self.predictors.is_empty() => Some([s, t]),
            _ => None,
        }
    }
}
