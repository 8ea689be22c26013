//! What was read: typed columns, and the rows that they came from.

use super::error::Remark;
use super::fields::Fields;
use super::names::Names;
use super::sheet::Sheet;
use super::text::Missing;
use crate::request::PointColumns;
use crate::study::{Covariate, Study};
use crate::{PointId, Side};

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
    pub(crate) points: PointColumns<'static>,
    pub(super) covariates: Vec<Covariate>,
    pub(super) remarks: Vec<Remark>,
}

/// One side's points, in the order of their rows.
#[derive(Default)]
pub(crate) struct SideColumns {
    pub rows: Vec<u32>,
    pub ids: Names,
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
        self.points.study()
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
}
