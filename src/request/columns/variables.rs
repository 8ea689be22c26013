//! The named columns of a call, as the variables that its options want.

use super::doubts::require_unit;
use super::input::Frame;
use super::labels::{categories, keys};
use super::rows::{Rows, Sample};
use crate::Side;
use crate::request::checks::VariableFault;
use crate::request::options::Options;
use crate::request::points::{PointColumns, Positions};
use crate::request::strata::Categories;
use crate::request::wanted::{Role, Wanted};
use crate::study::Timeline;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::design::variable::{Measured, VariableValues};
use crate::table::TableError;
use crate::table::TableErrorKind::BadCovariate;
use crate::table::column::Column;
use crate::table::state::State;

/// For frames that have every column that is wanted.
pub(super) fn add_to<'a>(
    points: &mut PointColumns<'a>,
    frames: [&Frame<'a>; 2],
    Sample { rows, cases, .. }: &Sample,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(), TableError> {
    let wanted = options.wanted();
    let columns_of = |wanted: &Wanted<'_>| {
        Side::BOTH.map(|side| {
            frames[side]
                .named(options.heading(side, wanted.names[side]))
                .expect("the frame is whole")
        })
    };
    let values = wanted.iter().map(|it| values(it, columns_of(it), rows, options));
    let added =
        points.add_variables(options, values.collect::<Result<_, _>>()?, cases.clone(), notes);
    added.map_err(|VariableFault { cell, cause }| match cell {
        Some((nth, point)) => {
            let row = rows[point.side].of_point(point.index);
            columns_of(&wanted[nth])[point.side].refuse_cell(row, BadCovariate, cause)
        }
        None => TableError::in_memory(None, BadCovariate, cause.into()),
    })
}

fn values<'a>(
    wanted: &Wanted<'_>,
    mut columns: [&Column<'a>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<VariableValues<'a>, TableError> {
    if wanted.role == Role::Differ {
        let Categories { labels, codes } = keys(columns, rows, options)?;
        return Ok(VariableValues::Categories { labels, codes });
    }
    let (mut rows, mut open) = (rows.clone(), Vec::new());
    if wanted.may_lack(Side::T) {
        let (in_t, ends) = (&rows[Side::T], columns[Side::T]);
        if let Some(row) = in_t.iter().find(|&row| ends.states().get(row) == Some(&State::Error)) {
            return Err(ends.refuse_cell(
                row,
                BadCovariate,
                "is an error, and no open end; mend it, or leave the cell empty",
            ));
        }
        open =
            (0..in_t.len() as u32).filter(|&it| ends.lacks(in_t.of_point(it as usize))).collect();
        rows[Side::T] =
            Rows::Only(in_t.iter().filter(|&row| !ends.lacks(row)).map(|row| row as u32).collect());
        // A column with no value has whatever type its language gives it.
        if rows[Side::T].len() == 0 {
            columns[Side::T] = columns[Side::S];
        }
    }
    if columns.iter().all(|column| column.len() == 0) {
        let positions = Positions::Decimals { values: Default::default(), exponent: 0 };
        return Ok(VariableValues::Measured(Measured { positions, timeline: None, open }));
    }
    let with_text = Vec::from_iter(columns.iter().filter(|it| it.has_labels() && it.len() > 0));
    let Some(text) = with_text.first() else {
        for side in Side::BOTH {
            columns[side].require_sound(&rows[side], BadCovariate, wanted.may_be_infinite(side))?;
        }
        let (mut positions, timeline) = Positions::of_columns(columns, &rows, options)?;
        require_unit(options.amounts_on(wanted), columns, (&positions, timeline))?;
        if wanted.role == Role::End && timeline != Some(Timeline::Dates) {
            end_with_their_days(&mut positions, columns[Side::T], &rows[Side::T]);
        }
        return Ok(VariableValues::Measured(Measured { positions, timeline, open }));
    };
    if let Some(cause) = options.refusal_of_text(wanted.role) {
        return Err(text.origin.refuse(&text.name, None, BadCovariate, cause.into()));
    }
    if with_text.len() == 1 && columns.iter().all(|column| column.len() > 0) {
        let [s, t] = columns.map(Column::title);
        return Err(format!("of {s} and {t}, only one holds text").into());
    }
    let Categories { labels, codes } = categories(columns, &rows, options)?;
    Ok(VariableValues::Categories { labels, codes })
}

/// A period that ends on a date includes all of that day. The positions count in seconds.
fn end_with_their_days(positions: &mut Positions<'_>, ends: &Column<'_>, rows: &Rows) {
    let is_date = |row| {
        matches!(ends.times, Some((Timeline::Dates, _)))
            || ends.states().get(row) == Some(&State::BareDate)
    };
    for (index, _) in rows.iter().enumerate().filter(|&(_, row)| is_date(row)) {
        match positions {
            Positions::Decimals { values: [_, t], exponent } => {
                let day = 10_i64
                    .saturating_pow(exponent.unsigned_abs().into())
                    .saturating_mul(SECONDS_IN_DAY.into());
                t.to_mut()[index] = t[index].saturating_add(day - 1);
            }
            Positions::Floats([_, t]) => {
                t.to_mut()[index] = (t[index] + f64::from(SECONDS_IN_DAY)).next_down()
            }
        }
    }
}
