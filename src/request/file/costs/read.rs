//! What a file of costs holds.

use foldhash::HashMap;

use crate::model::network::CostMatrix;
use crate::request::file::pairs::has_same_stem;
use crate::study::design::costs::CostNotation;
use crate::table::cell::composed;
use crate::table::sheet::Sheet;
use crate::table::{Cause, TableError, TableErrorKind};

pub(super) struct CostsFile {
    pub matrix: CostMatrix<'static>,
    pub notation: CostNotation,
    /// Those of the rows and of the columns, if it has any.
    pub ids: [Option<SideIds>; 2],
}

/// One side's distinct ids, in the order in which they appear.
#[derive(Default)]
pub(super) struct SideIds {
    pub names: Vec<String>,
    /// Where the first row with each starts.
    pub offsets: Vec<usize>,
    indices: HashMap<String, u32>,
}

pub(super) fn are_alike(a: &str, b: &str) -> bool {
    a == b || has_same_stem(a, b)
}

/// Blames the row that starts at `offset`.
pub(super) fn refuse(sheet: &Sheet, offset: usize, cause: impl Into<Cause>) -> TableError {
    sheet.source.locate(offset).error(TableErrorKind::WrongContents, cause)
}

impl SideIds {
    pub fn resemble(&self, cell: &str) -> bool {
        self.indices.contains_key(cell) || self.names.first().is_some_and(|it| are_alike(cell, it))
    }

    /// It is added if it is new.
    pub fn index(&mut self, id: &str, offset: usize) -> u32 {
        let key = composed(id);
        if let Some(&index) = self.indices.get(&*key) {
            return index;
        }
        self.indices.insert(key.into_owned(), self.names.len() as u32);
        self.names.push(id.to_owned());
        self.offsets.push(offset);
        self.names.len() as u32 - 1
    }
}
