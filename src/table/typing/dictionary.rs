//! The distinct cells of a column, each of which is then read once.

use foldhash::HashMap;

use crate::table::column::Codes;

/// The most bytes of a text that is its own key.
const SHORT: usize = 15;

pub(super) struct Dictionary {
    /// Each raw cell with its first row, in the order of those.
    pub entries: Vec<(String, usize)>,
    pub codes: Codes<'static>,
    /// The commonest labels of all are one letter or digit.
    single: Box<[Option<u32>; 128]>,
    /// These lie in the table itself: among a million, to follow a pointer to each would miss the cache.
    short: HashMap<[u64; 2], u32>,
    long: HashMap<Box<str>, u32>,
}

impl Dictionary {
    pub fn new() -> Dictionary {
        let (entries, short, long) = Default::default();
        Dictionary {
            entries,
            codes: Codes::Narrow(Vec::new()),
            single: Box::new([None; 128]),
            short,
            long,
        }
    }

    #[inline(always)]
    pub fn push(&mut self, raw: &str) {
        let known =
            if let &[byte] = raw.as_bytes() { self.single[usize::from(byte & 127)] } else { None };
        let code = known.unwrap_or_else(|| self.code(raw, self.codes.len()));
        self.codes.push(code);
    }

    pub fn append(&mut self, later: &Dictionary) {
        let rows = self.codes.len();
        // In a loop of their own, the cache misses of many labels overlap.
        let own = Vec::from_iter(later.entries.iter().map(|(raw, row)| self.code(raw, rows + row)));
        match (&mut self.codes, &later.codes) {
            (Codes::Narrow(codes), Codes::Narrow(added)) if self.entries.len() <= 256 => {
                codes.extend(added.iter().map(|&code| own[usize::from(code)] as u8));
            }
            (codes, added) => (0..added.len()).for_each(|row| codes.push(own[added.get(row)])),
        }
    }

    fn code(&mut self, raw: &str, row: usize) -> u32 {
        let next = self.entries.len() as u32;
        let code = match raw.as_bytes() {
            &[byte] => *self.single[usize::from(byte)].get_or_insert(next),
            bytes if bytes.len() <= SHORT => {
                // The leading 1 tells a text from the same one after a zero byte.
                let key = bytes.iter().fold(1, |key: u128, &byte| key << 8 | u128::from(byte));
                *self.short.entry([key as u64, (key >> 64) as u64]).or_insert(next)
            }
            _ => {
                let known = self.long.get(raw).copied();
                known.unwrap_or_else(|| *self.long.entry(raw.into()).or_insert(next))
            }
        };
        if code == next {
            self.entries.push((raw.to_owned(), row));
        }
        code
    }
}
