//! Takes in the cells of one column of one source, or of a part of its rows.

use super::clues::{Example, Seen};
use super::dictionary::Dictionary;
use super::reading::{Notation, Reading};
use super::values::Values;
use crate::table::cell::Stored;
use crate::table::hints::Hints;

pub(crate) struct Collector<'a> {
    pub column: usize,
    pub(super) source: usize,
    pub(super) hints: &'a Hints,
    pub(super) notation: Notation,
    pub(super) held: Held,
    pub(super) seen: Seen,
    /// Whether it has yet to be shown the cells.
    pub(super) is_waiting: bool,
}

pub(super) enum Held {
    Values(Values),
    /// With the reading of each entry, once all cells are in.
    Labels(Dictionary, Vec<Reading>),
}

impl<'a> Collector<'a> {
    /// Another of its kind, which has no cells.
    pub fn fresh(&self) -> Collector<'a> {
        let held = match &self.held {
            Held::Values(_) => Held::Values(Values::new(self.hints.floats)),
            Held::Labels(..) => Held::Labels(Dictionary::new(), Vec::new()),
        };
        Collector { held, seen: Seen::default(), is_waiting: true, ..*self }
    }

    #[inline(always)]
    pub fn push(&mut self, raw: &str) {
        match &mut self.held {
            Held::Labels(dictionary, _) => dictionary.push(raw),
            Held::Values(values) => {
                let reading = self.notation.read(raw, self.hints, values.are_floats(), &self.seen);
                see(&mut self.seen, reading, raw, [self.source, values.len()]);
                values.push(reading);
            }
        }
    }

    /// Takes in the cells of the next rows, from a [`fresh`](Self::fresh) copy of itself.
    pub fn append(&mut self, later: Collector<'a>) {
        match (&mut self.held, later.held) {
            (Held::Labels(dictionary, _), Held::Labels(later, _)) => dictionary.append(&later),
            (Held::Values(values), Held::Values(added)) => {
                let moved = |it: Example| Example { row: values.len() + it.row, ..it };
                later.seen.examples.into_iter().map(moved).for_each(|it| self.seen.add(it));
                values.append(added);
            }
            _ => unreachable!("a copy holds its cells in the same way"),
        }
    }

    /// For when all cells are in.
    pub(super) fn read_labels(&mut self) {
        let Held::Labels(dictionary, readings) = &mut self.held else { return };
        self.seen = Seen::default();
        *readings = Vec::from_iter(dictionary.entries.iter().map(|(raw, row)| {
            let reading = self.notation.read(raw, self.hints, false, &self.seen);
            see(&mut self.seen, reading, raw, [self.source, *row]);
            reading
        }));
    }

    /// Each distinct cell's text, first row and reading. There are none unless it holds labels.
    pub(super) fn labels(&self) -> impl Iterator<Item = (&str, usize, Reading)> {
        let (entries, readings) = match &self.held {
            Held::Labels(dictionary, readings) => (&dictionary.entries[..], &readings[..]),
            Held::Values(_) => Default::default(),
        };
        entries
            .iter()
            .zip(readings)
            .map(|((raw, row), &reading)| (Stored::split(raw).1, *row, reading))
    }

    /// Returns whether that changes anything. If so, the cells are to be read again.
    pub(super) fn adopt(&mut self, notation: Notation) -> bool {
        let is_new = std::mem::replace(&mut self.notation, notation) != notation;
        match self.held {
            Held::Values(_) if is_new => *self = self.fresh(),
            Held::Labels(..) if is_new => self.read_labels(),
            _ => {}
        }
        is_new
    }
}

#[inline(always)]
fn see(
    seen: &mut Seen,
    Reading { clues, currency, .. }: Reading,
    raw: &str,
    [source, row]: [usize; 2],
) {
    if seen.is_new(clues, currency) {
        seen.add(Example { source, row, text: Stored::split(raw).1.to_owned(), clues, currency });
    }
}
