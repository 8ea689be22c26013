//! Columns of labels, and the strata that they make.

use std::borrow::Cow;

use foldhash::HashMap;

use super::ranking::Ranking;
use crate::study::Covariate;
use crate::table::cell::composed;

/// The sets of points that agree in all of some named columns, or `None` if there are no columns.
/// Their labels are such as `sex=F, site=2`. No point may lack a label.
pub(crate) fn strata<'a>(
    columns: impl IntoIterator<Item = (&'a str, Categories)>,
) -> Option<Categories> {
    let named = columns.into_iter().map(|(name, mut column)| {
        let prefix = format!("{name}=");
        column.labels.iter_mut().for_each(|label| label.insert_str(0, &prefix));
        column
    });
    named.reduce(crossed)
}

/// The combinations of labels that occur, in order of the first and then of the second.
fn crossed(first: Categories, second: Categories) -> Categories {
    // Each combination is numbered as it appears, and renumbered once all are known.
    let mut numbers = HashMap::<[u32; 2], u32>::default();
    let mut codes = first.codes;
    for (code, &other) in codes.iter_mut().flatten().zip(second.codes.iter().flatten()) {
        let next = numbers.len() as u32;
        *code = *numbers.entry([*code, other]).or_insert(next);
    }
    let mut sorted = Vec::from_iter(numbers);
    sorted.sort_unstable();
    let mut places = vec![0; sorted.len()];
    (0..).zip(&sorted).for_each(|(place, &(_, number))| places[number as usize] = place);
    codes.iter_mut().flatten().for_each(|code| *code = places[*code as usize]);

    let label = |([a, b], _): ([u32; 2], u32)| {
        format!("{}, {}", first.labels[a as usize], second.labels[b as usize])
    };
    Categories { labels: sorted.into_iter().map(label).collect(), codes }
}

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
