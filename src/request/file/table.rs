//! What was read: typed columns, and the rows that they came from.

use std::sync::Arc;

use crate::request::PointColumns;
use crate::request::columns::Rows;
use crate::study::{Covariate, Study};
use crate::table::cell::Missing;
use crate::table::ids::Ids;
use crate::table::sheet::Sheet;
use crate::table::{Mark, Remark};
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
    pub(super) files: Vec<File>,
    pub(super) missing: Missing,
    /// Each side's, in its own file.
    pub(crate) rows: [Rows; 2],
    /// The rows that have no point, each with its side if that is known.
    pub(crate) skipped: Vec<(u32, Option<Side>)>,
    pub(crate) points: PointColumns<'static>,
    pub(super) covariates: Vec<Covariate>,
    pub(super) remarks: Vec<Remark>,
}

/// What an output needs of one file.
pub(super) struct File {
    /// `None` once its rows are no longer wanted.
    pub sheet: Option<Arc<Sheet>>,
    /// One for each row.
    pub ids: Ids,
    pub id_column: Option<usize>,
    /// The column of the positions if they are numbers, and the mark that they show.
    pub position: Option<(usize, Option<Mark>)>,
    /// The mark that any of its columns shows.
    pub mark: Option<Mark>,
    pub has_bounds: bool,
}

/// Without the contents, which may be gigabytes.
impl std::fmt::Debug for Table {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Table")
            .field("rows", &self.row_count())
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
        self.file(point.side).ids.get(self.rows[point.side].of_point(point.index))
    }

    /// The columns of [`Field::Covariate`](crate::table::Field::Covariate).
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

    /// What the reader has passed over, such as a row of totals. Show these to the user.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// How many rows were left out for a missing value.
    pub fn skipped_rows(&self) -> usize {
        self.skipped.len()
    }

    /// How many data rows all files have.
    pub(crate) fn row_count(&self) -> usize {
        self.files.iter().map(|file| file.ids.len()).sum()
    }

    pub(super) fn file(&self, side: Side) -> &File {
        &self.files[(side as usize).min(self.files.len() - 1)]
    }

    /// There are none once their rows are forgotten.
    pub(crate) fn sheets(&self) -> impl Iterator<Item = &Sheet> {
        self.files.iter().filter_map(|file| file.sheet.as_deref())
    }

    pub(crate) fn ids(&self, side: Side) -> impl Iterator<Item = &str> {
        self.rows[side].iter().map(move |row| self.file(side).ids.get(row))
    }

    /// The number of a side's first row, when rows are numbered through all files.
    pub(crate) fn first_row(&self, side: Side) -> usize {
        if side == Side::T && self.files.len() > 1 { self.files[0].ids.len() } else { 0 }
    }

    /// Each such row's point, if it has one.
    pub(crate) fn points_by_row(&self) -> impl Iterator<Item = Option<PointId>> {
        // Each side's points are in the order of their rows, so a row can only be a side's next point.
        let mut next = [0; 2];
        (0..self.row_count()).map(move |row| {
            let has_row = |&side: &Side| {
                next[side] < self.rows[side].len()
                    && self.first_row(side) + self.rows[side].of_point(next[side]) == row
            };
            let side = Side::BOTH.into_iter().find(has_row)?;
            next[side] += 1;
            Some(PointId { side, index: next[side] - 1 })
        })
    }
}
