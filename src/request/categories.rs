//! A column of labels, in which equal texts have one code.

use std::borrow::Cow;

use super::names::composed;
use super::ranking::Ranking;
use crate::study::Covariate;

/// The code of a point that has no label.
pub(crate) const NO_LABEL: u32 = u32::MAX;

#[derive(Debug)]
pub(crate) struct Categories {
    /// Distinct, and sorted so that the order of the rows plays no part.
    pub labels: Vec<String>,
    /// Each point's place in `labels`, or [`NO_LABEL`].
    pub codes: [Vec<u32>; 2],
}

impl Categories {
    /// `codes` point into `texts`, which may repeat. Texts that differ only in how an accent was
    /// typed are equal.
    pub fn new<'a>(texts: impl Iterator<Item = &'a str>, mut codes: [Vec<u32>; 2]) -> Categories {
        let texts: Vec<Cow<'_, str>> = texts.map(composed).collect();
        let Ranking { ranks: new_codes, examples } = Ranking::of(&texts);
        // Each step has its own loop, so that its cache misses overlap.
        let labels = Vec::from_iter(examples.iter().map(|&at| &*texts[at as usize]));
        let labels = labels.into_iter().map(str::to_owned).collect();
        for code in codes.iter_mut().flatten().filter(|code| **code != NO_LABEL) {
            *code = new_codes[*code as usize];
        }
        Categories { labels, codes }
    }

    pub fn into_covariate(self, name: &str) -> Covariate {
        let if_present = |code: u32| (code != NO_LABEL).then_some(code);
        let codes = self.codes.map(|codes| codes.into_iter().map(if_present).collect());
        Covariate::categories(name, self.labels, codes)
    }
}
