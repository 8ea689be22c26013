//! Some consecutive rows of one width, to be read a column at a time.

use std::borrow::Cow;

use crate::table::message::Place;

/// Its cells are lent for `'a`, and lie in a text that lasts for `'text`.
pub(in crate::table) struct Batch<'a, 'text> {
    /// A row after another.
    pub(super) cells: &'a [Cow<'text, str>],
    /// Where each row starts in the text.
    pub(super) offsets: Vec<usize>,
    pub(super) width: usize,
}

impl<'a, 'text> Batch<'a, 'text> {
    pub fn rows(&self) -> usize {
        self.offsets.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn cell(&self, row: usize, column: usize) -> &'a str {
        &self.cells[row * self.width + column]
    }

    #[inline]
    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.cells.chunks_exact(self.width).map(move |row| &*row[column])
    }

    /// A cell that outlasts the batch.
    pub fn kept(&self, row: usize, column: usize) -> Cow<'text, str> {
        self.cells[row * self.width + column].clone()
    }

    #[inline(always)]
    pub fn place(&self, row: usize, column: usize) -> Place {
        Place { offset: self.offsets[row], column }
    }
}
