//! A column of few distinct texts, each of which is then typed once.

use foldhash::HashMap;

use super::message::Place;
use crate::Side;
use crate::request::categories::NO_LABEL;

/// The first cell of a sheet that has some text.
pub(super) struct Spelling {
    pub text: String,
    pub sheet: usize,
    pub place: Place,
}

/// Each sheet's texts are kept apart, since two files may differ in their decimal marks.
#[derive(Default)]
pub(super) struct Spellings {
    /// In order of appearance, and so a sheet after another.
    pub list: Vec<Spelling>,
    /// Each point's place in `list`, or [`NO_LABEL`].
    pub codes: [Vec<u32>; 2],
    known: [HashMap<String, u32>; 2],
}

impl Spellings {
    /// Adds the cell of a side's next point, which is `None` if its value is missing.
    #[inline]
    pub fn push(&mut self, side: Side, text: Option<&str>, sheet: usize, place: Place) {
        let code = text.map_or(NO_LABEL, |text| match self.known[sheet].get(text) {
            Some(&code) => code,
            None => {
                self.list.push(Spelling { text: text.to_owned(), sheet, place });
                *self.known[sheet].entry(text.to_owned()).or_insert(self.list.len() as u32 - 1)
            }
        });
        self.codes[side].push(code);
    }
}
