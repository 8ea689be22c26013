//! Finds where a sheet keeps each field of a point.

use super::error::TableError;
use super::message::Field;
use super::schema::Schema;
use super::terms::format_of;
use super::text::{Layout, List, Sheet, Source, tidy};
use crate::Side;

pub(super) struct Fields {
    pub side: SideFrom,
    pub position: usize,
    pub id: Option<usize>,
    pub demand: Option<usize>,
    pub capacity: Option<usize>,
    pub by: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum SideFrom {
    Column(usize),
    File(Side),
}

impl Fields {
    /// The columns in which a missing value leaves a row without a point.
    pub fn essential(&self) -> impl Iterator<Item = usize> {
        let side = match self.side {
            SideFrom::Column(column) => Some(column),
            SideFrom::File(_) => None,
        };
        side.into_iter().chain([self.position]).chain(self.by.iter().copied())
    }
}

/// `side` is that of all the source's points, or `None` if it has a side column.
pub(super) fn open(
    source: Source,
    side: Option<Side>,
    schema: &Schema,
) -> Result<(Sheet, Fields), TableError> {
    let position = tidy(schema.position.as_deref().unwrap_or("position"));
    let side_name = tidy(schema.side.as_deref().unwrap_or("side"));
    let required = if side.is_some() { &[position][..] } else { &[position, side_name] };
    let list = match (side, &schema.position) {
        (None, _) => List::Never,
        (Some(_), Some(_)) => List::Bare,
        (Some(_), None) => List::UnderAnyHeading,
    };
    let layout = Layout::find(&source, required, list)?;
    let mut sheet = Sheet::new(source, layout);

    format_of(&sheet)?;
    let optional = |named: &Option<String>, field: Field, standard: &str| match named {
        Some(name) => sheet.require(name, field).map(Some),
        None => sheet.find(standard),
    };
    let fields = Fields {
        side: match side {
            Some(side) => SideFrom::File(side),
            None => SideFrom::Column(sheet.require(side_name, Field::Side)?),
        },
        position: sheet.require(position, Field::Position)?,
        id: optional(&schema.id, Field::Id, "id")?,
        demand: optional(&schema.demand, Field::Demand, "demand")?,
        capacity: optional(&schema.capacity, Field::Capacity, "capacity")?,
        by: schema
            .by
            .iter()
            .map(|name| sheet.require(name, Field::Stratum))
            .collect::<Result<_, _>>()?,
    };
    (sheet.position_column, sheet.mark) = (fields.position, schema.mark);
    Ok((sheet, fields))
}
