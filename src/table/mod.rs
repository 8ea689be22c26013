//! The one reader and writer of case files and users' files.
//!
//! Bytes become text ([`source`]), text becomes a header and rows ([`layout`], [`sheet`]), and
//! rows become points ([`read`]). docs/files.md says what is accepted.

mod error;
mod fields;
mod names;
mod number;
mod pairs;
mod read;
mod sides;
mod strata;
mod text;

use std::ops::Range;

pub(crate) use self::error::{TableError, quoted};
pub(crate) use self::names::Names;
pub(crate) use self::number::{Mark, Measure, Numerals, Unit, float_text, is_same_number};
pub(crate) use self::pairs::{PairsError, read_pairs};
pub(crate) use self::text::{CsvWriter, Guard, Sheet, Source, same_name};
use crate::model::{Bounds, UNLIMITED};
use crate::{Points, Side};

/// The version of the case file that this release reads and writes.
pub(crate) const FORMAT: u32 = 1;

/// Which columns to read, and how. A column that is not named here goes by its standard name.
#[derive(Clone, Debug)]
pub(crate) struct Schema {
    pub side: Option<String>,
    pub position: Option<String>,
    pub id: Option<String>,
    pub demand: Option<String>,
    pub capacity: Option<String>,
    pub by: Vec<String>,
    pub s_value: Option<String>,
    pub mark: Option<Mark>,
    /// Each side's bounds for points that give none.
    pub defaults: [Bounds; 2],
    pub skip_missing: bool,
}

impl Default for Schema {
    fn default() -> Schema {
        Schema {
            side: None,
            position: None,
            id: None,
            demand: None,
            capacity: None,
            by: Vec::new(),
            s_value: None,
            mark: None,
            defaults: [Bounds { demand: 1, capacity: UNLIMITED }; 2],
            skip_missing: false,
        }
    }
}

/// The points of one file with a side column, or of one file for each side.
pub(crate) struct Table {
    pub sheets: Vec<Sheet>,
    /// The id of every data row. Rows are numbered from 0, through all sheets.
    pub ids: Names,
    /// Each side's points, a stratum after another.
    pub sides: [SideColumns; 2],
    pub positions: Positions,
    /// In order of their labels. Without `by` there is exactly one.
    pub strata: Vec<Stratum>,
    /// What the reader had to assume, for the user to see.
    pub remarks: Vec<String>,
}

pub(crate) enum Positions {
    Exact { values: [Vec<i64>; 2], unit: Unit },
    Float([Vec<f64>; 2]),
}

#[derive(Default)]
pub(crate) struct SideColumns {
    pub rows: Vec<u32>,
    /// Empty when no sheet has a column of bounds, so that every point has `defaults`.
    demands: Vec<u32>,
    capacities: Vec<u32>,
    defaults: Bounds,
}

/// The points that agree in every `by` column.
pub(crate) struct Stratum {
    /// Such as `sex=F, site=2`. Empty without `by`.
    pub label: String,
    pub points: [Range<usize>; 2],
}

impl SideColumns {
    pub fn bounds(&self, point: usize) -> Bounds {
        match self.demands.get(point) {
            Some(&demand) => Bounds { demand, capacity: self.capacities[point] },
            None => self.defaults,
        }
    }
}

impl Table {
    /// One side of a stratum, as the solver takes it.
    pub fn points<'a, P>(
        &'a self,
        positions: &'a [Vec<P>; 2],
        stratum: &Stratum,
        side: Side,
    ) -> Points<'a, P> {
        let (columns, range) = (&self.sides[side as usize], &stratum.points[side as usize]);
        let points = Points::new(&positions[side as usize][range.clone()]);
        if columns.demands.is_empty() {
            points.demand(columns.defaults.demand).capacity(columns.defaults.capacity)
        } else {
            points
                .demands(&columns.demands[range.clone()])
                .capacities(&columns.capacities[range.clone()])
        }
    }

    /// Whether any sheet has a column of demands or capacities.
    pub fn has_bounds(&self) -> bool {
        self.sides.iter().any(|side| !side.demands.is_empty())
    }

    pub fn id(&self, side: Side, point: usize) -> &str {
        self.ids.get(self.sides[side as usize].rows[point] as usize)
    }

    /// The same as [`id`](Self::id) for each point, and several times faster if they are scattered.
    pub fn ids_at(&self, side: Side, points: impl Iterator<Item = usize>) -> Vec<&str> {
        let rows: Vec<u32> = points.map(|point| self.sides[side as usize].rows[point]).collect();
        self.ids.get_each(&rows)
    }

    pub fn ids_of(&self, side: Side) -> impl Iterator<Item = &str> {
        self.sides[side as usize].rows.iter().map(|&row| self.ids.get(row as usize))
    }

    /// How many rows were left out for a missing value.
    pub fn skipped(&self) -> usize {
        self.ids.len() - self.sides[0].rows.len() - self.sides[1].rows.len()
    }
}
