//! The names of an output's columns, when it repeats those of its input.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::Writing;
use crate::table::Remark;
use crate::table::cell::folded;

/// The columns of sheets that lie one below another. Those of one name in both are one column.
/// Returns their names, and where each sheet keeps each.
pub(super) fn stacked(headers: &[&[String]]) -> (Vec<String>, Vec<Vec<Option<usize>>>) {
    let (mut names, mut sources) = (Vec::<String>::new(), Vec::new());
    for header in headers {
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

/// Appends columns of the output's own, under other names if theirs are taken.
pub(super) fn append(names: &mut Vec<String>, added: &[&str], writing: Writing<'_>) {
    for &wanted in added {
        let (name, note) = free_name(names, wanted);
        note.into_iter().for_each(|note| (writing.on_remark)(&Remark::general(note)));
        names.push(name);
    }
}

pub(super) fn free_name(names: &[String], wanted: &str) -> (String, Option<String>) {
    let taken: HashSet<String> = names.iter().map(|name| folded(name)).collect();
    crate::request::free_name(wanted, |name| taken.contains(name))
}
