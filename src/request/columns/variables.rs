//! The named columns of a call, as the variables that its options want.

use super::column::{Cells, Column, Rows};
use super::input::Frame;
use super::labels::categories;
use super::refusal::Refusal;
use crate::Side;
use crate::request::checks::VariableFault;
use crate::request::options::Options;
use crate::request::points::{PointColumns, Positions};
use crate::request::strata::Categories;
use crate::request::wanted::Wanted;
use crate::study::design::variable::{Measured, VariableValues};

/// For frames that have every column that is wanted.
pub(super) fn add_to<'a>(
    points: &mut PointColumns<'a>,
    frames: [&Frame<'a>; 2],
    rows: &[Rows; 2],
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(), Refusal> {
    let wanted = options.wanted();
    let columns_of = |wanted: &Wanted<'_>| {
        Side::BOTH.map(|side| {
            frames[side]
                .named(options.heading(side, wanted.names[side]))
                .expect("the frame is whole")
        })
    };
    let values = wanted.iter().map(|it| values(it, columns_of(it), rows, options));
    let added = points.add_variables(options, values.collect::<Result<_, _>>()?, notes);
    added.map_err(|VariableFault { cell, cause }| match cell {
        Some((nth, point)) => {
            let row = rows[point.side].of_point(point.index);
            columns_of(&wanted[nth])[point.side].refuse_cell(row, &cause, options.front_end)
        }
        None => cause.into(),
    })
}

fn values<'a>(
    wanted: &Wanted<'_>,
    mut columns: [&Column<'a>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<VariableValues<'a>, Refusal> {
    let (mut rows, mut open) = (rows.clone(), Vec::new());
    if wanted.may_lack(Side::T) {
        let (in_t, ends) = (&rows[Side::T], columns[Side::T]);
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
    let with_text = Vec::from_iter(
        columns.iter().filter(|it| matches!(it.cells, Cells::Labels(..)) && it.len() > 0),
    );
    let Some(text) = with_text.first() else {
        let (positions, timeline) = Positions::of_columns(columns, &rows, options)?;
        return Ok(VariableValues::Measured(Measured { positions, timeline, open }));
    };
    if let Some(cause) = options.refusal_of_text(wanted.role) {
        return Err(format!("{} {cause}", text.title()).into());
    }
    if with_text.len() == 1 && columns.iter().all(|column| column.len() > 0) {
        let [s, t] = columns.map(Column::title);
        return Err(format!("of {s} and {t}, only one holds text").into());
    }
    let Categories { labels, codes } = categories(columns, &rows);
    Ok(VariableValues::Categories { labels, codes })
}
