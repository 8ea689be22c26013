//! Bytes as a list of choices.
//!
//! Each choice takes one byte, so that a mutation changes one thing. Missing bytes are 0, and 0
//! gives the plainest choice, so shrinking the bytes makes the case simpler. A stored input keeps its
//! meaning only while the choices stay as they are, which a test pins.

pub(crate) struct Choices<'a>(pub &'a [u8]);

/// An input that ends with this has further choices before it. Other inputs make the plainest of those,
/// and so keep the meaning that they had without them.
pub(crate) const MARK: &[u8] = b"more";

impl<'a> Choices<'a> {
    pub fn further(&mut self) -> Choices<'a> {
        let Some(rest) = self.0.strip_suffix(MARK) else { return Choices(&[]) };
        let further;
        (self.0, further) = rest.split_at(rest.len().saturating_sub(4));
        Choices(further)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % limit)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    /// One time in `odds`, one of the choices. It takes two bytes either way.
    pub fn at_times<T: Copy>(&mut self, odds: usize, choices: &[T]) -> Option<T> {
        self.one_in(odds).then_some(self.pick(choices))
    }

    /// A number below 2^32, from four bytes.
    pub fn wide(&mut self) -> i64 {
        (0..4).map(|nth| (self.below(256) as i64) << (8 * nth)).sum()
    }

    /// Two to five of something.
    pub fn several<T>(&mut self, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..2 + self.below(4)).map(|_| make(self)).collect()
    }

    pub fn is_used_up(&self) -> bool {
        self.0.is_empty()
    }

    /// Text that is no number, with whatever means something to a parser at either end.
    pub fn text(&mut self, middle: &str) -> String {
        const PIECES: [&str; 24] = [
            "", "", "", "a b", "é", "漢", "😀", ",", ";", "\t", "\"", "\"\"", "'", "'=", "=", "-",
            "+", "@", "#", "\\", "\n", "\r\n", "<&>", "|",
        ];
        // Cells are trimmed, so a line break stays only if something follows it.
        let (before, after, last) = (self.pick(&PIECES), self.pick(&PIECES), self.pick(&["", "z"]));
        format!("{before}{middle}{after}{last}").trim().to_owned()
    }
}
