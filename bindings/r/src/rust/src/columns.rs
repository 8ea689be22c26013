//! The lists of `columns.R`, as columns that the library borrows.

use linematch::request::frame::{Cells, Codes, Column, Frame, Mask, Origin};
use linematch::study::Timeline;
use savvy::{
    IntegerSexp, ListSexp, NotAvailableValue, RealSexp, Result, Sexp, StringSexp, savvy_err,
};

pub fn field(list: &ListSexp, name: &str) -> Result<Sexp> {
    list.get(name).ok_or_else(|| savvy_err!("the list has no {name}"))
}

pub fn optional(list: &ListSexp, name: &str) -> Option<Sexp> {
    list.get(name).filter(|value| !value.is_null())
}

pub fn texts(list: &ListSexp, name: &str) -> Result<Vec<&'static str>> {
    optional(list, name).map_or(Ok(Vec::new()), |it| Ok(StringSexp::try_from(it)?.to_vec()))
}

pub fn text(list: &ListSexp, name: &str) -> Result<Option<&'static str>> {
    Ok(texts(list, name)?.first().copied())
}

pub fn rows_from_zero(list: &ListSexp, name: &str) -> Result<Vec<u32>> {
    let rows = IntegerSexp::try_from(field(list, name)?)?;
    Ok(rows.iter().map(|row| row.cast_unsigned().wrapping_sub(1)).collect())
}

pub struct HeldFrame {
    position: Option<HeldColumn>,
    named: Vec<HeldColumn>,
    demand: Option<HeldColumn>,
    capacity: Option<HeldColumn>,
    by: Vec<HeldColumn>,
}

impl HeldFrame {
    pub fn new(list: Sexp) -> Result<HeldFrame> {
        let list = ListSexp::try_from(list)?;
        Ok(HeldFrame {
            position: optional(&list, "position").map(HeldColumn::new).transpose()?,
            named: optional(&list, "named").map_or(Ok(Vec::new()), HeldColumn::each)?,
            demand: optional(&list, "demand").map(HeldColumn::new).transpose()?,
            capacity: optional(&list, "capacity").map(HeldColumn::new).transpose()?,
            by: optional(&list, "by").map_or(Ok(Vec::new()), HeldColumn::each)?,
        })
    }

    pub fn lend(&self) -> Frame<'_> {
        Frame {
            position: self.position.as_ref().map(HeldColumn::lend),
            named: self.named.iter().map(|it| (it.name.to_owned(), it.lend())).collect(),
            demand: self.demand.as_ref().map(HeldColumn::lend),
            capacity: self.capacity.as_ref().map(HeldColumn::lend),
            by: self.by.iter().map(HeldColumn::lend).collect(),
        }
    }
}

pub struct HeldColumn {
    name: &'static str,
    frame: Option<&'static str>,
    cells: HeldCells,
    times: Option<(Timeline, i16)>,
}

enum HeldCells {
    /// With a byte for each that says whether it is NA.
    Integers(Vec<i64>, Vec<u8>),
    Floats(RealSexp),
    Labels(Vec<&'static str>, IntegerSexp),
}

impl HeldColumn {
    pub fn new(list: Sexp) -> Result<HeldColumn> {
        let list = ListSexp::try_from(list)?;
        let (cells, kind) = (field(&list, "cells")?, text(&list, "kind")?.unwrap_or_default());
        let cells = match kind {
            "labels" => HeldCells::Labels(texts(&list, "labels")?, cells.try_into()?),
            "integer" => integers(
                IntegerSexp::try_from(cells)?.iter().map(|&it| it.into()),
                i32::na().into(),
            ),
            // bit64 keeps its integers in the bits of doubles.
            "integer64" => integers(
                RealSexp::try_from(cells)?.iter().map(|it| it.to_bits().cast_signed()),
                i64::MIN,
            ),
            "microseconds" => {
                let whole = |&it: &f64| if it.is_nan() { i64::MIN } else { it as i64 };
                integers(RealSexp::try_from(cells)?.iter().map(whole), i64::MIN)
            }
            _ => HeldCells::Floats(cells.try_into()?),
        };
        let times = match kind {
            "Date" => Some((Timeline::Dates, 0)),
            "POSIXct" => Some((Timeline::Instants, 0)),
            "microseconds" => Some((Timeline::Instants, -6)),
            "difftime" => Some((Timeline::ClockTimes, 0)),
            _ => None,
        };
        let (name, frame) = (text(&list, "name")?.unwrap_or_default(), text(&list, "frame")?);
        Ok(HeldColumn { name, frame, cells, times })
    }

    pub fn each(list: Sexp) -> Result<Vec<HeldColumn>> {
        ListSexp::try_from(list)?.values_iter().map(HeldColumn::new).collect()
    }

    pub fn lend(&self) -> Column<'_> {
        let (cells, mask) = match &self.cells {
            HeldCells::Integers(cells, mask) => {
                (Cells::Integers(cells.into()), Mask::Missing(mask))
            }
            HeldCells::Floats(cells) => (Cells::Floats(cells.as_slice().into()), Mask::None),
            HeldCells::Labels(labels, codes) => {
                let labels = labels.iter().map(|&label| label.to_owned()).collect();
                (Cells::Labels(labels, Codes::Wide(codes.as_slice().into())), Mask::None)
            }
        };
        let (name, frame) = (self.name.to_owned(), self.frame.map(str::to_owned));
        Column {
            name,
            origin: Origin::Memory { frame, first_row: 1 },
            cells,
            mask,
            times: self.times,
        }
    }
}

fn integers(cells: impl Iterator<Item = i64>, na: i64) -> HeldCells {
    let cells: Vec<i64> = cells.collect();
    let mask = cells.iter().map(|&cell| u8::from(cell == na)).collect();
    HeldCells::Integers(cells, mask)
}
