//! The cells of a header, among which a name is found without reading them all.

use std::ops::Deref;
use std::sync::OnceLock;

use foldhash::HashMap;

use crate::table::cell::{folded, tidy};

#[derive(Default)]
pub(crate) struct Headings {
    cells: Vec<String>,
    /// The columns of each [`folded`] name. It is made when the first name is looked up.
    columns: OnceLock<HashMap<String, Vec<usize>>>,
}

impl Headings {
    /// The columns of this name, in any letter case unless that leaves a choice.
    pub fn columns_named(&self, name: &str) -> Vec<usize> {
        let columns = self.columns.get_or_init(|| {
            let mut columns = HashMap::<String, Vec<usize>>::default();
            for (column, cell) in self.cells.iter().enumerate() {
                columns.entry(folded(cell)).or_default().push(column);
            }
            columns
        });
        let name = tidy(name);
        let alike = columns.get(&folded(name)).cloned().unwrap_or_default();
        let exact = Vec::from_iter(alike.iter().copied().filter(|&at| self.cells[at] == name));
        if exact.len() == 1 { exact } else { alike }
    }

    /// The same headings, after a first column that has none.
    pub fn after_unnamed(&self) -> Headings {
        std::iter::once(String::new()).chain(self.cells.iter().cloned()).collect()
    }
}

impl FromIterator<String> for Headings {
    fn from_iter<Cells: IntoIterator<Item = String>>(cells: Cells) -> Headings {
        Headings { cells: cells.into_iter().collect(), columns: OnceLock::new() }
    }
}

impl Deref for Headings {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.cells
    }
}
