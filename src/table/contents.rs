//! What was read: typed columns, and the rows that they came from.

use super::error::Remark;
use super::fields::Fields;
use super::names::Names;
use super::number::Positions;
use super::sheet::Sheet;
use super::strata::Strata;
use super::text::Missing;
use crate::model::{BATCH, BoundColumn, Bounds};
use crate::study::{Covariate, Rules, Study, Timeline};
use crate::{PointId, Points, Side};

/// The points of one file with a side column, or of one file for each side.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("in.csv", "id,side,position\na,S,0\nb,T,2\n".as_bytes())?;
/// let table = Table::read(source, &Schema::default())?;
/// let svg = table.study().solve()?.plot("position", |point| table.id(point));
/// assert!(svg.contains("<title>b</title>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Table {
    pub(crate) sheets: Vec<Sheet>,
    pub(super) fields: Vec<Fields>,
    pub(super) missing: Missing,
    /// Rows are numbered from 0, through all sheets.
    pub(super) rows: usize,
    pub(crate) sides: [SideColumns; 2],
    /// The rows that have no point, each with its side if that is known.
    pub(crate) skipped: Vec<(u32, Option<Side>)>,
    pub(crate) positions: Positions,
    pub(crate) timeline: Option<Timeline>,
    /// `None` if no column was to give strata.
    pub(super) strata: Option<Strata>,
    pub(super) covariates: Vec<Covariate>,
    /// From the notes of a case file.
    pub(crate) rules: Rules,
    pub(super) remarks: Vec<Remark>,
}

/// One side's points, in the order of their rows.
pub(crate) struct SideColumns {
    pub rows: Vec<u32>,
    ids: Names,
    demands: GrowingBounds,
    capacities: GrowingBounds,
}

/// A bound for each point. It takes no memory while all have the `usual` one.
struct GrowingBounds {
    usual: u32,
    each: Vec<u32>,
}

impl GrowingBounds {
    #[inline]
    fn push(&mut self, index: usize, bound: u32) {
        if bound != self.usual || !self.each.is_empty() {
            self.each.resize(index, self.usual);
            self.each.push(bound);
        }
    }

    fn column(&self) -> BoundColumn<'_> {
        if self.each.is_empty() {
            BoundColumn::Same(self.usual)
        } else {
            BoundColumn::Each(&self.each)
        }
    }
}

impl SideColumns {
    pub(super) fn new(Bounds { demand, capacity }: Bounds) -> SideColumns {
        let [demands, capacities] =
            [demand, capacity].map(|usual| GrowingBounds { usual, each: Vec::new() });
        SideColumns { rows: Vec::new(), ids: Names::default(), demands, capacities }
    }

    #[inline]
    pub(super) fn push(&mut self, row: u32, id: &str, bounds: Bounds) {
        self.demands.push(self.rows.len(), bounds.demand);
        self.capacities.push(self.rows.len(), bounds.capacity);
        self.ids.push(id);
        self.rows.push(row);
    }

    #[cfg(feature = "harness")]
    pub fn bounds(&self, point: usize) -> Bounds {
        self.points::<i64>(&[]).bounds(point)
    }

    fn points<'a, P>(&'a self, positions: &'a [P]) -> Points<'a, P> {
        Points { positions, demands: self.demands.column(), capacities: self.capacities.column() }
    }
}

/// Each row's point, if it has one, from the first row on and without end.
pub(crate) fn points_by_row(sides: &[SideColumns; 2]) -> impl Iterator<Item = Option<PointId>> {
    // Each side's points are in the order of their rows, so a row can only be a side's next point.
    let mut next = [0; 2];
    (0..).map(move |row| {
        let has_row = |&side: &Side| sides[side].rows.get(next[side]) == Some(&row);
        let side = Side::BOTH.into_iter().find(has_row)?;
        next[side] += 1;
        Some(PointId { side, index: next[side] - 1 })
    })
}

/// Without the contents, which may be gigabytes.
impl std::fmt::Debug for Table {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Table")
            .field("rows", &self.rows())
            .field("remarks", &self.remarks)
            .finish_non_exhaustive()
    }
}

impl Table {
    /// The points, bounds and strata, and any rules from a case file's notes, ready to be solved.
    /// Each side keeps the order of its rows.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// let source = Source::read("in.csv", "side,position\nS,1.1\nT,1.0\n".as_bytes())?;
    /// assert_eq!(Table::read(source, &Schema::default())?.study().solve()?.cost().to_string(), "0.1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn study(&self) -> Study<'_> {
        let study = match &self.positions {
            Positions::Decimals { values, exponent } => {
                let [s, t] = self.points(values);
                Study::decimals(s, t, *exponent)
            }
            Positions::Floats(values) => {
                let [s, t] = self.points(values);
                Study::floats(s, t)
            }
        };
        let study = self.timeline.into_iter().fold(study, Study::timeline);
        let study = study.rules(self.rules).expect("the notes were validated");
        let Some(Strata { labels, codes: [s, t] }) = &self.strata else { return study };
        study.strata(labels, [s, t]).expect("every point was given a stratum")
    }

    /// The id of a point of the [`study`](Self::study): its cell in the column of ids, or else the
    /// number of its row.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// # use linematch::{PointId, Side};
    /// let source = Source::read("in.csv", "side,position\nS,0\nT,2\n".as_bytes())?;
    /// assert_eq!(Table::read(source, &Schema::default())?.id(PointId::new(Side::T, 0)), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If the table has no such point.
    pub fn id(&self, point: PointId) -> &str {
        self.sides[point.side].ids.get(point.index)
    }

    /// The columns of [`Field::Covariate`](super::Field::Covariate).
    ///
    /// ```
    /// # use linematch::table::{Field, Schema, Source, Table};
    /// let source = Source::read("in.csv", "side,position,age\nS,0,40\nT,2,43\n".as_bytes())?;
    /// let table = Table::read(source, &Schema::default().column(Field::Covariate, "age"))?;
    /// let balance = table.study().solve()?.balance("", table.covariates())?;
    /// assert_eq!(balance.rows()[0].after().means(), [40.0, 43.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn covariates(&self) -> &[Covariate] {
        &self.covariates
    }

    /// What the reader had to assume. Show these to the user: a wrong guess has no other sign.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// How many rows were left out for a missing value.
    pub fn skipped_rows(&self) -> usize {
        self.skipped.len()
    }

    /// How many data rows all sheets have.
    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    /// Both sides as the solver takes them, given the table's own positions.
    pub(crate) fn points<'a, P>(&'a self, positions: &'a [Vec<P>; 2]) -> [Points<'a, P>; 2] {
        Side::BOTH.map(|side| self.sides[side].points(&positions[side]))
    }

    /// The label of a point's stratum, if there are strata.
    #[cfg(feature = "harness")]
    pub(crate) fn stratum(&self, PointId { side, index }: PointId) -> Option<&str> {
        self.strata.as_ref().map(|strata| &*strata.labels[strata.codes[side][index] as usize])
    }

    pub(crate) fn longest_id(&self) -> usize {
        self.sides[Side::S].ids.longest().max(self.sides[Side::T].ids.longest())
    }

    /// Whether any sheet has a column of demands or capacities.
    pub(crate) fn has_bounds(&self) -> bool {
        self.fields.iter().any(|fields| fields.demand.or(fields.capacity).is_some())
    }

    /// The ids of both ends of some pairs. For scattered points that is several times faster than
    /// [`id`](Self::id): each look-up has its own loop over a batch, so that cache misses overlap.
    pub(crate) fn ids_of_pairs(&self, [s, t]: [&[u32]; 2]) -> impl Iterator<Item = [&str; 2]> {
        s.chunks(BATCH).zip(t.chunks(BATCH)).flat_map(move |(s, t)| {
            let [s, t] = Side::BOTH.map(|side| self.sides[side].ids.get_each([s, t][side]));
            s.into_iter().zip(t).map(<[&str; 2]>::from)
        })
    }

    pub(crate) fn ids_of(&self, side: Side) -> impl Iterator<Item = &str> {
        self.sides[side].ids.iter()
    }

    /// Frees the files' text, after which their rows can no longer be copied.
    #[cfg(feature = "cli")]
    pub(crate) fn forget_rows(&mut self) {
        self.sheets = Vec::new();
    }
}
