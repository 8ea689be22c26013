//! The ids of a sheet's rows, which are mostly short, and are read in no particular order.
//!
//! Each has a *slot* of eight bytes. A name that fits lies in its slot, so that to find it misses the
//! cache once and not twice.

use std::hash::BuildHasher;

use foldhash::quality::RandomState;
use foldhash::{HashMap, HashSet, HashSetExt};

use crate::model::Tuning;

/// No text has these two bytes. One fills what a short name leaves of its slot.
const END: u8 = 0xff;
/// The other starts the slot of a long name, which goes on with that name's length and its start.
const LONG: u8 = 0xfe;
/// This leaves 36 bits for the start, which no text within the limit on files outgrows.
const LENGTH_BITS: u32 = 20;
/// It stands for any length from there up. Such a name is followed by an [`END`].
const HUGE: usize = (1 << LENGTH_BITS) - 1;

#[derive(Clone, Copy)]
pub(crate) struct Slot(pub [u8; 8]);

impl Slot {
    fn of_long(start: usize, length: usize) -> Slot {
        let fields = (start as u64) << LENGTH_BITS | length.min(HUGE) as u64;
        Slot((fields << 8 | u64::from(LONG)).to_le_bytes())
    }

    /// The start and the length of its name, if that is long.
    #[inline]
    fn long(self) -> Option<(usize, usize)> {
        let fields = u64::from_le_bytes(self.0) >> 8;
        (self.0[0] == LONG).then_some(((fields >> LENGTH_BITS) as usize, fields as usize & HUGE))
    }

    /// How many of its bytes a short name fills.
    #[inline]
    pub fn filled(self) -> usize {
        self.0.len() - u64::from_le_bytes(self.0).leading_ones() as usize / 8
    }
}

#[derive(Default)]
pub(crate) struct Ids {
    slots: Vec<Slot>,
    long_names: Vec<u8>,
    /// The length of the longest, in bytes.
    pub longest: usize,
}

impl Ids {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn push(&mut self, name: &str) {
        let slot = self.slot_for(name);
        self.slots.push(slot);
    }

    /// Adds those of some `later` rows. A row without an id goes by its number.
    pub fn append(&mut self, later: &Ids) {
        let (shift, mut buffer) = (self.long_names.len(), itoa::Buffer::new());
        self.long_names.extend(&later.long_names);
        self.longest = self.longest.max(later.longest);
        for &slot in &later.slots {
            let slot = match slot.long() {
                Some((start, length)) => Slot::of_long(start + shift, length),
                None if slot.0[0] == END => self.slot_for(buffer.format(self.len() + 1)),
                None => slot,
            };
            self.slots.push(slot);
        }
    }

    pub fn get(&self, index: usize) -> &str {
        self.text_in(&self.slots[index])
    }

    /// The first row whose id an earlier row has, and that row.
    pub fn first_repeat(&self, tuning: Tuning) -> Option<[usize; 2]> {
        let hasher = RandomState::default();
        let hash = |slot: &Slot| match slot.long() {
            Some(_) => hasher.hash_one(self.text_in(slot)),
            None => hasher.hash_one(u64::from_le_bytes(slot.0)),
        };
        // One table of all hashes would miss the cache every time, and a table of one bin does not.
        let bins = (self.len() / (4 * tuning.piece)).clamp(1, 256).next_power_of_two();
        let halves =
            tuning.on_both(self.len(), self.slots.split_at(self.len() / 2).into(), |half| {
                let mut binned = Vec::from_iter(
                    (0..bins).map(|_| Vec::with_capacity(half.len() / bins * 9 / 8)),
                );
                half.iter()
                    .map(hash)
                    .for_each(|hash| binned[hash as usize & (bins - 1)].push(hash));
                binned
            });
        let repeats = tuning.map(self.len(), &Vec::from_iter(0..bins), |&bin| {
            let mut seen = HashSet::with_capacity(2 * halves[0][bin].len());
            Vec::from_iter(
                halves.iter().flat_map(|half| &half[bin]).filter(|&&hash| !seen.insert(hash)),
            )
        });
        let suspects: HashSet<u64> = repeats.into_iter().flatten().copied().collect();
        let mut firsts = HashMap::default();
        let rows = (0..self.len()).take_while(|_| !suspects.is_empty());
        rows.filter(|&row| suspects.contains(&hash(&self.slots[row])))
            .find_map(|row| Some([row, firsts.insert(self.get(row), row)?]))
    }

    /// Many slots at once, in a loop that does nothing else, so that its cache misses overlap.
    pub(crate) fn slots(&self, rows: impl Iterator<Item = usize>) -> Vec<Slot> {
        let slots = Vec::from_iter(rows.map(|row| self.slots[row]));
        if !self.long_names.is_empty() {
            // Reading one byte of each fetches the long names in the same way.
            let long = slots.iter().filter_map(|slot| slot.long());
            std::hint::black_box(long.fold(0, |sum, (start, _)| sum ^ self.long_names[start]));
        }
        slots
    }

    /// The name that has one of its slots.
    pub(crate) fn text_in<'a>(&'a self, slot: &'a Slot) -> &'a str {
        let bytes = match slot.long() {
            Some((start, HUGE)) => {
                let rest = &self.long_names[start..];
                &rest[..memchr::memchr(END, rest).expect("a huge name has an end")]
            }
            Some((start, length)) => &self.long_names[start..start + length],
            None => &slot.0[..slot.filled()],
        };
        str::from_utf8(bytes).expect("a name is stored whole")
    }

    #[inline]
    fn slot_for(&mut self, name: &str) -> Slot {
        self.longest = self.longest.max(name.len());
        if name.len() <= size_of::<Slot>() {
            let ends = u64::from_le_bytes([END; 8]);
            let bytes = name.bytes().rfold(ends, |slot, byte| slot << 8 | u64::from(byte));
            return Slot(bytes.to_le_bytes());
        }
        let slot = Slot::of_long(self.long_names.len(), name.len());
        self.long_names.extend(name.as_bytes());
        self.long_names.extend((name.len() >= HUGE).then_some(END));
        slot
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_come_back() {
        let repeated = |letter: &'static str| (0..20).map(move |times| letter.repeat(times));
        let mut given =
            Vec::from_iter(["a", "\0", "ÿ", "\u{10ffff}"].into_iter().flat_map(repeated));
        given.extend([HUGE - 1, HUGE, HUGE + 1].map(|length| "a".repeat(length)));
        let [mut all, mut later] = [Ids::default(), Ids::default()];
        for name in &given {
            all.push(name);
            later.push(name);
        }
        all.append(&later);

        let numbered = given.iter().enumerate().map(|(index, name)| match name.is_empty() {
            true => (given.len() + index + 1).to_string(),
            false => name.clone(),
        });
        assert!((0..all.len()).map(|row| all.get(row)).eq(given.iter().cloned().chain(numbered)));
    }
}
