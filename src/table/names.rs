//! Many strings, most of them short, that are read in no particular order.
//!
//! Each has a *slot* of eight bytes. A name that fits lies in its slot, so that to find it misses the
//! cache once and not twice.

/// No text has these two bytes. One follows each name, unless that fills its slot.
const END: u8 = 0xff;
/// The other starts the slot of a long name, whose other bytes say where that name starts.
const LONG: u8 = 0xfe;

type Slot = [u8; 8];

#[derive(Default)]
pub(crate) struct Names {
    slots: Vec<Slot>,
    long_names: Vec<u8>,
    /// The length of the longest, in bytes.
    pub longest: usize,
}

impl Names {
    pub fn with_capacity(names: usize) -> Names {
        Names { slots: Vec::with_capacity(names), ..Names::default() }
    }

    #[inline]
    pub fn push(&mut self, name: &str) {
        let slot = self.slot_for(name);
        self.slots.push(slot);
    }

    /// Adds some `later` names. In place of an empty one it adds the `number` for its index there.
    pub fn append(&mut self, later: &Names, number: impl Fn(usize) -> usize) {
        let (shift, mut buffer) = (self.long_names.len(), itoa::Buffer::new());
        self.long_names.extend(&later.long_names);
        self.longest = self.longest.max(later.longest);
        for (index, &slot) in later.slots.iter().enumerate() {
            let slot = match slot[0] {
                END => self.slot_for(buffer.format(number(index))),
                LONG => long_slot(start_in(slot) + shift),
                _ => slot,
            };
            self.slots.push(slot);
        }
    }

    pub fn get(&self, index: usize) -> &str {
        text_of(self.bytes_in(&self.slots[index]))
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.slots.len()).map(|index| self.get(index))
    }

    /// The bytes of many names. The slots are fetched in a loop of their own, so that their cache
    /// misses overlap.
    #[cfg(feature = "harness")]
    pub(super) fn bytes_of_each(&self, indices: &[u32]) -> Vec<&[u8]> {
        let slots = indices.iter().map(|&index| &self.slots[index as usize]);
        let fetched = Vec::from_iter(slots.clone().copied());
        slots.zip(fetched).map(|(slot, copy)| self.bytes_by(slot, copy)).collect()
    }

    #[inline]
    fn slot_for(&mut self, name: &str) -> Slot {
        self.longest = self.longest.max(name.len());
        if name.len() <= size_of::<Slot>() {
            let ends = u64::from_le_bytes([END; 8]);
            return name
                .bytes()
                .rfold(ends, |slot, byte| slot << 8 | u64::from(byte))
                .to_le_bytes();
        }
        let slot = long_slot(self.long_names.len());
        self.long_names.extend(name.as_bytes());
        self.long_names.push(END);
        slot
    }

    #[inline]
    fn bytes_in<'a>(&'a self, slot: &'a Slot) -> &'a [u8] {
        self.bytes_by(slot, *slot)
    }

    #[inline]
    fn bytes_by<'a>(&'a self, slot: &'a Slot, copy: Slot) -> &'a [u8] {
        if copy[0] == LONG {
            let rest = &self.long_names[start_in(copy)..];
            return &rest[..memchr::memchr(END, rest).expect("a long name has an end")];
        }
        let ends = u64::from_le_bytes(copy).leading_ones() as usize / 8;
        &slot[..slot.len() - ends]
    }
}

/// For bytes that came from [`Names`].
pub(super) fn text_of(name: &[u8]) -> &str {
    str::from_utf8(name).expect("a name is stored whole")
}

fn long_slot(start: usize) -> Slot {
    ((start as u64) << 8 | u64::from(LONG)).to_le_bytes()
}

fn start_in(slot: Slot) -> usize {
    (u64::from_le_bytes(slot) >> 8) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_come_back() {
        let repeated = |letter: &'static str| (0..20).map(move |times| letter.repeat(times));
        let given = Vec::from_iter(["a", "\0", "ÿ", "\u{10ffff}"].into_iter().flat_map(repeated));
        let [mut all, mut later] = [Names::default(), Names::default()];
        for name in &given {
            all.push(name);
            later.push(name);
        }
        // The first number fills a slot, and the others are long.
        let number = |index: usize| 99_999_999 + index;
        all.append(&later, number);

        let numbered = given.iter().enumerate().map(|(index, name)| match name.is_empty() {
            true => number(index).to_string(),
            false => name.clone(),
        });
        assert_eq!(
            Vec::from_iter(all.iter()),
            Vec::from_iter(given.iter().cloned().chain(numbered))
        );
    }
}
