//! The names of an output's columns, when it repeats those of its input.

use std::collections::VecDeque;
use std::io::{self, Write};

use foldhash::{HashMap, HashSet};

use super::Writing;
use crate::request::Options;
use crate::table::cell::folded;
use crate::table::write::CsvWriter;
use crate::table::{Remark, Table};

/// For each sheet, or each side of a join, where it keeps each column that is written for it.
type Sources = Vec<Vec<Option<usize>>>;

/// The columns of sheets that lie one below another. Those of one name in both are one column.
/// Returns their names, and where each sheet keeps each.
pub(super) fn stacked(table: &Table) -> (Vec<String>, Sources) {
    let (mut names, mut sources) = (Vec::<String>::new(), Vec::new());
    for header in table.sheets().map(|sheet| sheet.header()) {
        let mut earlier = HashMap::<String, VecDeque<usize>>::default();
        for (at, name) in names.iter().enumerate() {
            earlier.entry(folded(name)).or_default().push_back(at);
        }
        let mut columns = vec![None; names.len()];
        for (column, name) in header.iter().enumerate() {
            match earlier.get_mut(&folded(name)).and_then(VecDeque::pop_front) {
                Some(shared) => columns[shared] = Some(column),
                None => {
                    names.push(name.clone());
                    columns.push(Some(column));
                }
            }
        }
        sources.push(columns);
    }
    sources.iter_mut().for_each(|columns| columns.resize(names.len(), None));
    (names, sources)
}

/// The columns of S and then those of T. A name that both have gains `_s` and `_t`.
pub(super) fn side_by_side(headers: [&[String]; 2]) -> Vec<String> {
    let [in_s, in_t] =
        headers.map(|names| names.iter().map(|it| folded(it)).collect::<HashSet<_>>());
    let (mut names, mut taken) = (Vec::new(), &in_s | &in_t);
    for (header, other, suffix) in [(headers[0], &in_t, "_s"), (headers[1], &in_s, "_t")] {
        for name in header {
            let mut name = name.clone();
            if other.contains(&folded(&name)) {
                while !taken.insert(folded(&name)) {
                    name.push_str(suffix);
                }
            }
            names.push(name);
        }
    }
    names
}

/// The names of the input's columns, and then those of the output's own, with any notes on those.
pub(super) fn extended(
    (mut names, sources): (Vec<String>, Sources),
    added: &[&str],
    options: &Options,
) -> Result<Header, String> {
    let (mut taken, mut notes) =
        (HashSet::from_iter(names.iter().map(|name| folded(name))), Vec::new());
    for usual in added {
        let (name, note) = options.added_name(usual, |name| taken.contains(&folded(name)))?;
        // The reader has told of the score.
        notes.extend(note.filter(|_| *usual != "score"));
        taken.insert(folded(&name));
        names.push(name);
    }
    Ok(Header { names, sources, notes })
}

pub(crate) struct Header {
    names: Vec<String>,
    pub(super) sources: Sources,
    notes: Vec<String>,
}

impl Header {
    /// A writer that has written it.
    pub(super) fn start<'a>(
        &self,
        output: &'a mut dyn Write,
        writing: Writing<'_>,
    ) -> io::Result<CsvWriter<&'a mut dyn Write>> {
        self.notes.iter().for_each(|note| (writing.on_remark)(&Remark::general(note.clone())));
        let mut writer = CsvWriter::new(output, writing.delimiter, writing.guard);
        writer.row(self.names.iter().map(String::as_str)).map(|()| writer)
    }
}
