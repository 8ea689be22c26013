//! Columns of demands and capacities.

use super::input::Frame;
use super::rows::Rows;
use crate::model::Bounds;
use crate::request::bounds::SideBounds;
use crate::table::TableError;
use crate::table::TableErrorKind::BadBound;
use crate::table::column::{Cells, Column};
use crate::table::state::State;

/// A point whose cell is missing has the `usual` bound.
pub(super) fn bounds(
    frame: &Frame<'_>,
    rows: &Rows,
    usual: Bounds,
) -> Result<SideBounds, TableError> {
    let mut bounds = SideBounds::new(usual);
    let [demands, capacities] =
        [&frame.demand, &frame.capacity].map(|it| it.as_ref().map(Counts::of).transpose());
    let (demands, capacities) = (demands?, capacities?);
    let Some(Counts { column, .. }) = capacities.as_ref().or(demands.as_ref()) else {
        return Ok(bounds);
    };
    for (index, row) in rows.iter().enumerate() {
        let demand = demands.as_ref().map_or(Ok(None), |it| it.get(row))?;
        let capacity = capacities.as_ref().map_or(Ok(None), |it| it.get(row))?;
        bounds.push(index, demand, capacity).map_err(|cause| {
            // An array of bounds is no point, but the positions are.
            let column = if column.origin.is_file() { column } else { frame.first() };
            column.origin.refuse_row(&column.name, row, BadBound, cause.into())
        })?;
    }
    Ok(bounds)
}

struct Counts<'a> {
    column: &'a Column<'a>,
    of_labels: Vec<Option<u32>>,
}

impl<'a> Counts<'a> {
    fn of(column: &'a Column<'a>) -> Result<Counts<'a>, TableError> {
        let number = |it: &String| {
            if it.eq_ignore_ascii_case("unlimited") { Some(f64::INFINITY) } else { it.parse().ok() }
        };
        let of_labels = match &column.cells {
            Cells::Labels(labels, _) if column.origin.is_file() => {
                labels.iter().map(|it| count(number(it)?)).collect()
            }
            _ if column.times.is_some() || column.has_labels() => {
                return Err(format!("{} must hold numbers of partners", column.title()).into());
            }
            _ => Vec::new(),
        };
        Ok(Counts { column, of_labels })
    }

    #[inline(always)]
    fn get(&self, row: usize) -> Result<Option<u32>, TableError> {
        let column = self.column;
        let found = match &column.cells {
            Cells::Labels(_, codes) if column.states().is_empty() => self.of_labels[codes.get(row)],
            _ if column.lacks(row) && column.states().get(row) != Some(&State::Error) => {
                return Ok(None);
            }
            Cells::Labels(_, codes) => self.of_labels[codes.get(row)],
            _ => count(column.number(row)),
        };
        found.map(Some).ok_or_else(|| {
            column.refuse_cell(row, BadBound, "must be a whole number, and not negative")
        })
    }
}

/// The cast makes whatever is too large to bind, infinity included, unlimited.
fn count(number: f64) -> Option<u32> {
    (number >= 0.0 && number.floor() == number).then_some(number as u32)
}
