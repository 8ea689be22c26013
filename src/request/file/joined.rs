//! Reads back a matching whose lines hold both points' rows side by side.
//!
//! A row is known by its id. Without one it is known by its cells, and then rows that are alike
//! cannot be told apart. Nor need they be, for their points are identical.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::output::joined::row_headings;
use super::pairs::{IdIndex, read_pairs};
use super::table::Table;
use crate::Side;
use crate::table::cell::same_name;
use crate::table::sheet::Sheet;
use crate::table::write::Guard;
use crate::table::{Remark, Source, TableError, TableErrorKind, quoted};

/// One side's points, in sets that a line cannot tell apart. Each set goes by its first point.
#[derive(Default)]
struct Lookalikes {
    by_cells: HashMap<Vec<String>, usize>,
    /// The members of each set that is not a single point with an id.
    members: HashMap<usize, Vec<usize>>,
    /// How many partners each set has been dealt.
    dealt: HashMap<usize, usize>,
}

impl Table {
    /// A matching of these points, as a list of pairs or as joined rows.
    pub(crate) fn read_matching(
        &self,
        source: Source,
        guard: Guard,
        remarks: &mut Vec<Remark>,
    ) -> Result<Vec<(usize, usize)>, TableError> {
        let sheet = Sheet::of_pairs(source, &|_| false);
        match self.read_joined(&sheet, guard)? {
            Some(pairs) => Ok(pairs),
            None => read_pairs(sheet.source, Side::BOTH.map(|side| self.ids(side)), guard, remarks),
        }
    }

    /// The pairs, or `None` unless the header has the names of joined rows and then a distance.
    fn read_joined(
        &self,
        sheet: &Sheet,
        guard: Guard,
    ) -> Result<Option<Vec<(usize, usize)>>, TableError> {
        let names = row_headings(self);
        let mut rows = sheet.rows();
        let is_joined = rows.next_if_sound().is_some_and(|header| {
            let has = |(at, name): (usize, &String)| same_name(guard.remove(header.cell(at)), name);
            names.iter().enumerate().all(has) && header.cell(names.len()).ends_with("distance")
        });
        // That header is also the one of a plain list of pairs.
        if !is_joined || names == ["s", "t"] {
            return Ok(None);
        }

        let ids = Side::BOTH.map(|side| IdIndex::new(self.ids(side), guard));
        let id_columns = Side::BOTH.map(|side| self.file(side).id_column);
        let width_of_s = self.sheet().header().len();
        let halves = [0..width_of_s, width_of_s..names.len()];
        let (mut sets, mut counts) = (self.lookalikes()?, BTreeMap::<[usize; 2], usize>::new());
        while let Some(row) = rows.next()? {
            let cells = halves.clone().map(|half| Vec::from_iter(half.map(|at| row.cell(at))));
            let [s, t] = Side::BOTH.map(|side| {
                match id_columns[side].map(|at| cells[side][at]).filter(|id| !id.is_empty()) {
                    Some(id) => ids[side].find(id),
                    None => {
                        let key = Vec::from_iter(
                            cells[side].iter().map(|it| guard.remove(it).to_owned()),
                        );
                        sets[side].by_cells.get(&key).copied()
                    }
                }
            });
            match (s, t, cells.each_ref().map(|half| half.iter().all(|cell| cell.is_empty()))) {
                (Some(s), Some(t), [false, false]) => *counts.entry([s, t]).or_default() += 1,
                (.., [false, false]) => {
                    let side = if s.is_none() { Side::S } else { Side::T };
                    let row_text = quoted(&cells[side].join(","));
                    let cause = format!("{row_text} is not the row of a point of {side}");
                    return Err(sheet
                        .source
                        .locate(row.offset)
                        .error(TableErrorKind::BadId, cause));
                }
                // A row that stands alone may have been skipped, and so have no point.
                _ => {
                    s.into_iter().for_each(|set| sets[Side::S].leave_one_out(set));
                    t.into_iter().for_each(|set| sets[Side::T].leave_one_out(set));
                }
            }
        }

        let mut pairs = Vec::new();
        for ([s, t], count) in counts {
            let mut ends_in_s = Vec::from_iter((0..count).map(|_| sets[Side::S].deal(s)));
            // Each S then takes the members of T's set in a run, and so meets none of them twice.
            ends_in_s.sort_unstable();
            pairs.extend(ends_in_s.into_iter().map(|s| (s, sets[Side::T].deal(t))));
        }
        Ok(Some(pairs))
    }

    /// The points that have no id, by their rows as an output repeats them.
    fn lookalikes(&self) -> Result<[Lookalikes; 2], TableError> {
        let (mut sets, mut points) = (<[Lookalikes; 2]>::default(), self.points_by_row());
        for (copier, file) in self.copiers(&mut Vec::new()).iter().zip(&self.files) {
            let mut rows = copier.sheet.rows();
            while let Some(row) = rows.next()? {
                let Some(point) = points.next().flatten() else { continue };
                if file.id_column.is_none_or(|column| row.cell(column).is_empty()) {
                    let columns = 0..copier.sheet.header().len();
                    let cells = columns.map(|at| copier.cell(&row, at).into_owned()).collect();
                    let set = *sets[point.side].by_cells.entry(cells).or_insert(point.index);
                    sets[point.side].members.entry(set).or_default().push(point.index);
                }
            }
        }
        Ok(sets)
    }
}

impl Lookalikes {
    /// One member of a set has no partner.
    fn leave_one_out(&mut self, set: usize) {
        if let Some(members) = self.members.get_mut(&set).filter(|members| members.len() > 1) {
            members.pop();
        }
    }

    /// The member whose turn it is. If any shares of the partners meet their bounds, even ones do.
    fn deal(&mut self, set: usize) -> usize {
        let Some(members) = self.members.get(&set) else { return set };
        let dealt = self.dealt.entry(set).or_default();
        *dealt += 1;
        members[(*dealt - 1) % members.len()]
    }
}
