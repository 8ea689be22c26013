//! Columns whose balance is wanted.

use super::doubts::require_no_stamps;
use super::labels::categories;
use super::rows::Rows;
use crate::Side;
use crate::request::options::Options;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::{Covariate, Timeline};
use crate::table::TableError;
use crate::table::TableErrorKind::BadCovariate;
use crate::table::column::Column;

/// The values in each side's column and `rows`. Times count in days.
pub(crate) fn covariate(
    columns: [&Column<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<Covariate, TableError> {
    let name = &columns[Side::S].name;
    if columns[Side::S].has_labels() {
        return Ok(categories(columns, rows, options)?.into_covariate(name));
    }
    let [s, t] = Side::BOTH.map(|side| {
        let column = columns[side];
        column.require_sound(&rows[side], BadCovariate, false)?;
        let in_unit = match column.times {
            None | Some((Timeline::Dates, _)) => 1.0,
            Some(_) => f64::from(SECONDS_IN_DAY),
        };
        let value = |row| match column.number(row) {
            endless if endless.is_infinite() => {
                Err(column.refuse_cell(row, BadCovariate, "is infinite"))
            }
            number => Ok(number / in_unit),
        };
        rows[side].iter().map(value).collect::<Result<_, _>>()
    });
    let values = [s?, t?];
    require_no_stamps(columns, rows, options).map(|()| Covariate::numbers(name, values))
}
