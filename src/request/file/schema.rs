//! What the caller says about a file.

use std::ops::RangeInclusive;

use crate::Side;
use crate::request::options::Options;
use crate::table::cell::{same_name, tidy};
use crate::table::hints::Hints;
use crate::table::{ColumnType, Field, Mark};

/// Which columns to read, and how. By default they are `side` and `position`, and `id`, `demand`
/// and `capacity` where a file has them.
///
/// ```
/// # use linematch::table::{Field, Schema, Source, Table};
/// let source = Source::read("in.csv", "arm,age\ndrug,40\nplacebo,43\n".as_bytes())?;
/// let schema = Schema::default()
///     .column(Field::Side, "arm")
///     .s_value("drug")
///     .column(Field::Position, "age");
/// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Schema {
    /// Those that name columns or give bounds are heeded here.
    pub(crate) options: Options,
    pub(crate) hints: Hints,
    /// Whether the caller goes on to read the further columns of a case file of format 3.
    pub(crate) takes_further_columns: bool,
}

/// The names that were given for one file's columns. An empty one means no column.
pub(super) struct ColumnNames<'a> {
    pub position: Option<&'a str>,
    pub id: Option<&'a str>,
    /// Those of the demands and of the capacities.
    pub bounds: [Option<&'a str>; 2],
}

impl Schema {
    /// For the file of one `side`, or else of both.
    pub(super) fn names<'a>(&'a self, side: Option<Side>) -> ColumnNames<'a> {
        let (options, side) = (&self.options, side.unwrap_or(Side::S));
        let of = |of_t: Option<&'a str>, given: Option<&'a str>, usual: &'static str| {
            let renamed = Some(options.heading(side, usual)).filter(|&heading| heading != usual);
            of_t.filter(|_| side == Side::T)
                .or(given.map_or(renamed, |name| Some(options.heading(side, name))))
        };
        let is_wanted =
            options.needs_position() || options.position.is_some() || options.position_t.is_some();
        ColumnNames {
            position: match is_wanted {
                true => of(options.position_t.as_deref(), options.position.as_deref(), "position"),
                false => Some(""),
            },
            id: of(options.id_t.as_deref(), options.id.as_deref(), "id"),
            bounds: [
                of(None, options.demand.as_deref(), "demand"),
                of(None, options.capacity.as_deref(), "capacity"),
            ],
        }
    }

    /// What the options call the column of positions. It is empty if there is none.
    pub(super) fn position_name(&self) -> &str {
        self.names(None).position.unwrap_or("position")
    }

    pub(super) fn position_heading(&self, side: Option<Side>) -> Option<&str> {
        let usual = if self.hints.has_no_header { "1" } else { "position" };
        Some(tidy(self.names(side).position.unwrap_or(usual))).filter(|it| !it.is_empty())
    }

    pub(super) fn side_heading(&self) -> &str {
        tidy(self.options.side.as_deref().unwrap_or("side"))
    }

    /// Whether the file has names of its own, and so was not written for this reader.
    pub(super) fn names_own_columns(&self) -> bool {
        let Options { side, position, position_t, on, fit, .. } = &self.options;
        let mut names = side.iter().chain(position).chain(position_t).chain(on).chain(fit);
        names.any(|name| !same_name(name, "side") && !same_name(name, "position"))
    }

    /// What the file of one `side`, or else of both, calls a column.
    pub(super) fn heading<'a>(&'a self, side: Option<Side>, name: &'a str) -> &'a str {
        self.options.heading(side.unwrap_or(Side::S), name)
    }

    /// A renaming in T's file whose new name nothing uses.
    #[cfg(feature = "cli")]
    pub(crate) fn idle_renaming(&self) -> Option<&[String; 2]> {
        let (side, ColumnNames { position, id, bounds: [demand, capacity] }) =
            (Some(Side::T), self.names(Some(Side::T)));
        let variables = self.options.columns_wanted(Side::T);
        let others = self.strata().chain(self.covariates()).map(|name| self.heading(side, name));
        let used = [position, id, demand, capacity]
            .into_iter()
            .flatten()
            .chain(others)
            .chain(variables.iter().map(String::as_str));
        self.options
            .renamed_in_t
            .iter()
            .find(|[old, _]| !used.clone().any(|heading| heading == old))
    }

    pub(super) fn strata(&self) -> impl Iterator<Item = &str> + Clone {
        self.options.by.iter().map(String::as_str).filter(|name| !name.is_empty())
    }

    pub(super) fn covariates(&self) -> impl Iterator<Item = &str> + Clone {
        self.options.balance.iter().map(|name| tidy(name)).filter(|name| !name.is_empty())
    }

    /// Reads `field` from the column called `name`, which the file must then have. Each column of
    /// [`Field::Stratum`] or [`Field::Covariate`] adds to the others. An empty name means no column.
    ///
    /// ```
    /// # use linematch::table::{Field, Schema, Source, Table};
    /// let source = Source::read("in.csv", "side,position,sex\nS,0,F\nT,0,M\nS,5,M\nT,5,F\n".as_bytes())?;
    /// let schema = Schema::default().column(Field::Stratum, "sex");
    /// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "10");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn column(mut self, field: Field, name: impl Into<String>) -> Schema {
        let name = name.into();
        match field {
            Field::Side => self.options.side = Some(name),
            Field::Position => self.options.position = Some(name),
            Field::Id => self.options.id = Some(name),
            Field::Demand => self.options.demand = Some(name),
            Field::Capacity => self.options.capacity = Some(name),
            Field::Stratum => self.options.by.push(name),
            Field::Covariate => self.options.balance.push(name),
        }
        self
    }

    /// How a column is read, where it could be read in several ways. [`ColumnType`] has an example.
    pub fn column_type(mut self, name: impl Into<String>, kind: ColumnType) -> Schema {
        self.options.types.insert(0, (name.into(), kind));
        self
    }

    /// The label of S, for a column of sides whose labels are not among the usual ones.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// let source = Source::read("in.csv", "side,position\nsent,1\nreceived,3\n".as_bytes())?;
    /// let schema = Schema::default().s_value("sent");
    /// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn s_value(mut self, label: impl Into<String>) -> Schema {
        self.options.s_value = Some(label.into());
        self
    }

    /// The decimal mark, for a file whose numbers do not show it.
    ///
    /// ```
    /// # use linematch::table::{Mark, Schema, Source, Table};
    /// let source = Source::read("in.csv", "side;position\nS;0\nT;1,234\n".as_bytes())?;
    /// let schema = Schema::default().decimal_mark(Mark::Point);
    /// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "1234");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn decimal_mark(mut self, mark: Mark) -> Schema {
        self.hints.mark = Some(mark);
        self
    }

    /// The least and the most partners for the points of `side` that give none. The default is
    /// `1..=u32::MAX`.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// # use linematch::Side;
    /// let source = Source::read("in.csv", "side,position\nS,0\nT,1\nT,9\n".as_bytes())?;
    /// let schema = Schema::default().partners(Side::T, 0..=1);
    /// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn partners(mut self, side: Side, bounds: RangeInclusive<u32>) -> Schema {
        self.options.demands[side] = Some(*bounds.start());
        self.options.capacities[side] = Some(*bounds.end());
        self
    }

    /// Whether a row with a missing side, position or stratum is left out, instead of refused.
    ///
    /// ```
    /// # use linematch::table::{Schema, Source, Table};
    /// let source = Source::read("in.csv", "side,position\nS,0\nT,NA\n".as_bytes())?;
    /// assert_eq!(Table::read(source, &Schema::default().skip_missing(true))?.skipped_rows(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn skip_missing(mut self, skip: bool) -> Schema {
        self.options.skip_missing = skip;
        self
    }
}
