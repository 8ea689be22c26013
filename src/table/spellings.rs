//! The distinct texts of a column, each of which is then typed once.

use foldhash::HashMap;

use super::message::Place;
use crate::Side;
use crate::request::strata::NO_LABEL;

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
    known: [KnownTexts; 2],
}

impl Spellings {
    /// Adds the cell of a side's next point, which is `None` if its value is missing.
    #[inline]
    pub fn push(&mut self, side: Side, text: Option<&str>, sheet: usize, place: Place) {
        let code = text.map_or(NO_LABEL, |text| {
            let next = self.list.len() as u32;
            let code = self.known[sheet].code_or(text, next);
            if code == next {
                self.list.push(Spelling { text: text.to_owned(), sheet, place });
            }
            code
        });
        self.codes[side].push(code);
    }
}

/// The most bytes of a text that is its own key.
const SHORT: usize = 15;

/// The code of each text. Most texts are short, and lie in the table itself: among a million, to
/// follow a pointer to each would miss the cache.
#[derive(Default)]
struct KnownTexts {
    /// A `u128` would pad each entry by a third.
    short: HashMap<[u64; 2], u32>,
    long: HashMap<Box<str>, u32>,
}

impl KnownTexts {
    /// A text that is new gets the code `next`.
    #[inline]
    fn code_or(&mut self, text: &str, next: u32) -> u32 {
        if text.len() > SHORT {
            let known = self.long.get(text).copied();
            return known.unwrap_or_else(|| *self.long.entry(text.into()).or_insert(next));
        }
        // The leading 1 tells a text from the same one after a zero byte.
        let key = text.bytes().fold(1, |key: u128, byte| key << 8 | u128::from(byte));
        *self.short.entry([key as u64, (key >> 64) as u64]).or_insert(next)
    }
}
