//! Where the table lies in a file, and how its lines split.

use std::cmp::Reverse;

use super::headings::Headings;
use crate::table::error::{Remark, TableError};
use crate::table::records::{Punctuation, Records};
use crate::table::source::Source;

/// How many rows are looked at to judge a layout.
const SAMPLE: usize = 200;

pub(crate) struct Layout {
    pub syntax: Punctuation,
    pub header: Headings,
    /// The offset of the header, and of the first row after it. They are equal if it has no header.
    pub header_start: usize,
    pub body_start: usize,
    /// The `#` lines above the header, without the `#`.
    pub notes: Vec<String>,
    /// The offsets of the rows that hold no data, in order.
    pub(super) passed_over: Vec<usize>,
    pub remarks: Vec<Remark>,
    /// Why the file may as well be read in another way.
    pub doubt: Option<TableError>,
}

impl Layout {
    pub fn rows<'a>(&'a self, source: &'a Source) -> Records<'a> {
        Records::new(source, self.body_start, self.syntax, &self.passed_over)
    }

    pub fn has_header(&self) -> bool {
        self.header_start < self.body_start
    }

    /// The columns of this name, in any letter case unless that leaves a choice.
    pub fn columns_named(&self, name: &str) -> Vec<usize> {
        self.header.columns_named(name)
    }

    /// How many of these names the header has.
    pub fn count_named(&self, names: &[&str]) -> usize {
        names.iter().filter(|name| !self.columns_named(name).is_empty()).count()
    }

    /// How many cells of the header have any text.
    pub(super) fn named_columns(&self) -> usize {
        self.header.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// The cells of the first rows.
    pub fn sample<'a>(&'a self, source: &'a Source) -> impl Iterator<Item = Vec<String>> {
        let mut rows = self.rows(source);
        let next = move || Some(rows.next_if_sound()?.cells().map(str::to_owned).collect());
        std::iter::from_fn(next).take(SAMPLE)
    }

    /// How well this explains the rows, or `None` if some quote is at fault. What counts is, in
    /// order: that every row is as wide as the header, how many are, how many rows there are at
    /// all, and that few quotes are left in the cells.
    pub(super) fn fit(&self, source: &Source) -> Option<impl Ord + use<>> {
        let (mut rows, mut even, mut all, mut quotes) = (self.rows(source), 0, 0, 0);
        while let Some(row) = rows.next().ok()? {
            even += usize::from(row.cells().len() == self.header.len());
            all += 1;
            quotes += row.cells().map(|cell| cell.matches('"').count()).sum::<usize>();
        }
        Some((even == all, even, all, Reverse(quotes)))
    }
}
